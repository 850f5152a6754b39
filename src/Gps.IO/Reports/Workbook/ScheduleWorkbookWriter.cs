using System.Drawing;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Gps.IO;

/// <summary>Writes a workbook with a summary, the jobs, the machines' work lists and the answers, a row at a time.</summary>
internal sealed class ScheduleWorkbookWriter(Spreadsheet book, bool showsFractions)
{
    public const string SummaryTitle = "Summary";

    // Excel's limit, less the headings.
    private const int MostRows = 1_048_575;

    // What a cell holds. The bottleneck's sentence, and a list, may have several names.
    private const int LongestText = 32_767;
    private const int LongestName = 8_000;

    // In characters. A heading needs room for its filter button too.
    private const int WidestColumn = 56;
    private const int LabelWidth = 26;
    private const int FilterWidth = 3;
    private const int Padding = 2;

    // In characters: what an upright page holds at about three quarters of the type's size.
    private const int UprightWidth = 130;

    // In points: a line of text, and Excel's limit on a row.
    private const int LineHeight = 15;
    private const int TallestRow = 409;

    // A cell that is formatted as text stays text when someone edits it.
    private static readonly NumberFormat AsText = NumberFormat.Standard(StandardNumberFormat.Text);

    /// <summary>Why no workbook can hold a schedule of this instance, or null if one can.</summary>
    public static string? Obstacle(Core.Instance instance)
    {
        var (jobs, operations) = (instance.JobCount, PlanTables.WorkListRows(instance));
        var names = Enumerable.Range(0, jobs).Select(instance.Id).Concat(instance.MachineNames())
            .Concat(instance.Labels.FamilyNames).Concat(instance.StationNames()?.OfType<string>() ?? []);
        var excess =
            Math.Max(jobs, operations) > MostRows
                ? $"a sheet holds {Number(MostRows)} rows, and the schedule needs {Number(Math.Max(jobs, operations))}"
            : names.Any(name => name.Length > LongestName)
                ? $"a job, family or machine has a name of more than {Number(LongestName)} characters, too long for a workbook"
            : null;
        return excess is null ? null : $"{excess}; write a .csv or .json file instead";
    }

    public static void Write(Report report, Stream stream)
    {
        using var draft = new MemoryStream();

        // The library is asynchronous only. On a pool thread it cannot wait for the caller's own context.
        var sheets = Task.Run(() => WriteAsync(report, draft)).GetAwaiter().GetResult();
        PrintLayout.Apply(draft, sheets, Caption.Stamp(report), stream);
    }

    private static async Task<List<PrintedSheet>> WriteAsync(Report report, Stream stream)
    {
        var options = new SpreadCheetahOptions { PreserveStringWhitespace = true, WriteCellReferenceAttributes = true };
        await using var book = await Spreadsheet.CreateNewAsync(stream, options);
        var writer = new ScheduleWorkbookWriter(book, WorkbookTime.ShowsFractions(report.Instance));
        var tables = Tables(report).ToArray();
        var extents = Array.ConvertAll(tables, writer.Measure);
        var hasLongNumbers = extents.Any(extent => extent.Columns.Any(column => column.HasLongNumbers));
        var notes = tables.Where(table => table.Note is not null).Select(table => ("Note", (PlanValue)$"{table.Title}: {table.Note}"));
        List<PrintedSheet> sheets = [await writer.WriteSummaryAsync(Summary(report, hasLongNumbers).Concat(notes))];
        foreach (var (table, extent) in tables.Zip(extents))
        {
            sheets.Add(await writer.WriteTableAsync(table, extent));
        }

        if (RecordJson.Write(report.Schedule.Instance, isAlone: true) is { } record)
        {
            await writer.WriteRecordAsync(record);
        }

        await book.FinishAsync();
        return sheets;
    }

    private static IEnumerable<PlanTable> Tables(Report report)
    {
        var changes = report.Changes is null ? null : new ChangeReport(report.Changes);
        PlanTable?[] tables =
        [
            PlanTables.Jobs(report.Schedule),
            PlanTables.WorkLists(report.Schedule, isReadBack: true),
            report.Offer?.Promise is { Earliest.Delayed.Count: > 0 } promise ? new PromiseReport(promise).Delays() : null,
            changes is { MoveCount: > 0 } ? changes.Moves() : null,
            changes is { ChangedJobs: > 0, JobCount: <= MostRows } ? changes.Finishes() : null,
            report.Instance.HasDueDates && report.Schedule.LateJobs.Count > 0 ? new ExplanationReport(report.Schedule).Table() : null,
            LoadReport.IfTelling(report.Schedule)?.List(),
        ];
        return tables.OfType<PlanTable>();
    }

    private static IEnumerable<(string Name, PlanValue Value)> Summary(Report report, bool hasLongNumbers)
    {
        if (Caption.OnTime(report.Schedule) is { } share)
        {
            yield return ("On time", share);
        }

        yield return ("Instance", Caption.Size(report));
        yield return Caption.Result(report);
        foreach (var fact in Caption.Proof(report).Concat(PlanFacts.OfLine(report.Schedule.Instance)).Concat(PlanFacts.Of(report)))
        {
            yield return fact;
        }

        if (Bottleneck.Of(report) is { } bottleneck)
        {
            yield return ("Bottleneck", bottleneck.Text);
        }

        foreach (var fact in Caption.Run(report).Concat((report.Solution?.Notes ?? []).Select(note => ("Note", (PlanValue)note))))
        {
            yield return fact;
        }

        if (hasLongNumbers)
        {
            yield return ("Note", "Numbers with more digits than a spreadsheet keeps are stored as text.");
        }
    }

    private Extent Measure(PlanTable table)
    {
        var columns = table.Columns.Select(column => new WorkbookColumn(HeadingWidth(column) + FilterWidth, showsFractions)).ToArray();
        var rows = 0;
        foreach (var row in table.Rows)
        {
            rows++;
            for (var column = 0; column < row.Length; column++)
            {
                columns[column].Fit(row[column]);
            }
        }

        return new(rows, columns);
    }

    // A heading has two lines.
    private static int HeadingWidth(PlanColumn column) =>
        column.Measure is { } measure
            ? Math.Max(column.Heading.Length, Caption.Aside(measure).Length)
            : Math.Max(column.Heading.Split(' ').Max(word => word.Length), (2 * column.Heading.Length / 3) + 1);

    private static string Number(long count) => PlanFormat.Grouped.Number(count);

    private static PlanValue Fitted(PlanValue fact) => fact.Text is { Length: > LongestText } text ? $"{text[..(LongestText - 1)]}…" : fact;

    private async Task<PrintedSheet> WriteSummaryAsync(IEnumerable<(string Name, PlanValue Value)> facts)
    {
        var options = new WorksheetOptions { ShowGridlines = false };
        (options.Column(1).Width, options.Column(2).Width) = (LabelWidth, WidestColumn);
        await book.StartWorksheetAsync(SummaryTitle, options);
        var label = book.AddStyle(new Style { Font = { Bold = true }, Alignment = { Vertical = VerticalAlignment.Top, WrapText = true } });
        foreach (var (name, value) in facts)
        {
            var column = new WorkbookColumn(0, showsFractions);
            column.Fit(value);
            var isText = WorkbookTime.Days(value) is null && WorkbookCell.TextOf(value) is not null;
            var style = book.AddStyle(new Style
            {
                Format = isText ? AsText : NumberFormat.Custom(column.Format),
                Alignment = { Horizontal = HorizontalAlignment.Left, Vertical = VerticalAlignment.Top, WrapText = true },
            });

            // Not every spreadsheet makes room for wrapped text when it opens a file.
            var lines = 1 + Math.Max(name.Length / LabelWidth, (value.Text?.Length ?? 0) / WidestColumn);
            var height = new RowOptions { Height = Math.Min(lines * LineHeight, TallestRow) };
            await book.AddRowAsync([new StyledCell(name, label), WorkbookCell.Of(Fitted(value), style, style)], height);
        }

        return new(SummaryTitle, IsWide: false, Corner: null, Breaks: []);
    }

    // In pieces that a cell holds even where every character needs an escape.
    private async Task WriteRecordAsync(string record)
    {
        await book.StartWorksheetAsync(RecordJson.SheetTitle, new() { Visibility = WorksheetVisibility.Hidden });
        foreach (var piece in record.Chunk(LongestText / "_x0000_".Length))
        {
            await book.AddRowAsync([new DataCell(WorkbookCell.Escape(new(piece)))]);
        }
    }

    private async Task<PrintedSheet> WriteTableAsync(PlanTable table, Extent extent)
    {
        var lastColumn = SpreadsheetUtility.GetColumnName(table.Columns.Count);
        var options = new WorksheetOptions { FrozenRows = 1, AutoFilter = new($"A1:{lastColumn}{extent.Rows + 1}") };
        var widths = Array.ConvertAll(extent.Columns, column => Math.Min(column.Width + Padding, WidestColumn));
        for (var column = 0; column < widths.Length; column++)
        {
            (options.Column(column + 1).Width, options.Column(column + 1).Hidden) = (widths[column], table.Columns[column].IsHidden);
        }

        await book.StartWorksheetAsync(table.Title, options);
        var heading = book.AddStyle(new Style
        {
            Font = { Bold = true },
            Fill = { Color = Color.Gainsboro },
            Alignment = { Horizontal = HorizontalAlignment.Center, Vertical = VerticalAlignment.Top, WrapText = true },
        });
        var headings = table.Columns.Select(column => new StyledCell(WorkbookCell.Escape(column.Heading + Caption.Aside(column.Measure)), heading));
        await book.AddRowAsync(headings.ToArray(), new RowOptions { Height = 2 * LineHeight });

        var (usual, late) = (StylesOf(extent, isLate: false), StylesOf(extent, isLate: true));
        var (breaks, before) = (new List<int>(), default(PlanValue[]));
        foreach (var row in table.Rows)
        {
            if (table.PagedBy is { } key && before is not null && before[key] != row[key])
            {
                breaks.Add(book.NextRowNumber - 1);
            }

            var styles = Array.Exists(row, value => value.IsLate) ? late : usual;
            await book.AddRowAsync(
                row.Select((value, column) => WorkbookCell.Of(Fitted(value), styles.Text, value.IsDay ? styles.Day : styles.Numbers[column])).ToArray());
            before = row;
        }

        return new(table.Title, widths.Where((_, column) => !table.Columns[column].IsHidden).Sum() > UprightWidth, $"${lastColumn}${extent.Rows + 1}", breaks);
    }

    // A late job's row is bold as well as red, since most floors print in black.
    private (StyleId Text, StyleId Day, StyleId[] Numbers) StylesOf(Extent extent, bool isLate)
    {
        StyleId Add(NumberFormat format, Alignment alignment) =>
            book.AddStyle(new Style { Format = format, Alignment = alignment, Font = { Bold = isLate, Color = isLate ? Color.Firebrick : null } });
        return (
            Add(AsText, new() { Horizontal = HorizontalAlignment.Left, Indent = 1 }),
            Add(NumberFormat.Custom(WorkbookTime.DayFormat), new()),
            Array.ConvertAll(extent.Columns, column => Add(NumberFormat.Custom(column.Format), new())));
    }

    /// <summary>What a sheet must know before its first row.</summary>
    private sealed record Extent(int Rows, WorkbookColumn[] Columns);
}

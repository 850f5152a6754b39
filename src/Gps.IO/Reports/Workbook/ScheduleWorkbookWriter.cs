using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Gps.IO;

/// <summary>Writes a workbook with a summary, the jobs, the machines' work lists and what has moved, a row at a time.</summary>
internal sealed class ScheduleWorkbookWriter(Spreadsheet book)
{
    // Excel's limit, less the headings.
    private const int MostRows = 1_048_575;

    // What a cell holds. The bottleneck's sentence, and a list, may have several names.
    private const int LongestText = 32_767;
    private const int LongestName = 8_000;

    // In characters. A heading needs room for its filter button too.
    private const int WidestColumn = 56;
    private const int LabelWidth = 22;
    private const int FilterWidth = 3;
    private const int Padding = 2;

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

    // The library is asynchronous only. On a pool thread it cannot wait for the caller's own context.
    public static void Write(Report report, Stream stream) =>
        Task.Run(() => WriteAsync(report, stream)).GetAwaiter().GetResult();

    private static async Task WriteAsync(Report report, Stream stream)
    {
        var options = new SpreadCheetahOptions { PreserveStringWhitespace = true, WriteCellReferenceAttributes = true };
        await using var book = await Spreadsheet.CreateNewAsync(stream, options);
        var writer = new ScheduleWorkbookWriter(book);
        PlanTable[] tables = [PlanTables.Jobs(report.Schedule), PlanTables.WorkLists(report.Schedule)];
        tables = report.Revision is { Moved.Count: > 0 } revision ? [.. tables, PlanTables.Moves(revision)] : tables;
        var extents = Array.ConvertAll(tables, Measure);
        await writer.WriteSummaryAsync(Summary(report, extents.Any(extent => extent.Columns.Any(column => column.HasLongNumbers))));
        foreach (var (table, extent) in tables.Zip(extents))
        {
            await writer.WriteTableAsync(table, extent);
        }

        await book.FinishAsync();
    }

    private static IEnumerable<(string Name, PlanValue Value)> Summary(Report report, bool hasLongNumbers)
    {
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

    private static Extent Measure(PlanTable table)
    {
        var columns = table.Columns.Select(column => new WorkbookColumn(column.Heading.Length + FilterWidth)).ToArray();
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

    private static string Number(long count) => PlanFormat.Grouped.Number(count);

    private static PlanValue Fitted(PlanValue fact) => fact.Text is { Length: > LongestText } text ? $"{text[..(LongestText - 1)]}…" : fact;

    private async Task WriteSummaryAsync(IEnumerable<(string Name, PlanValue Value)> facts)
    {
        var options = new WorksheetOptions { ShowGridlines = false };
        (options.Column(1).Width, options.Column(2).Width) = (LabelWidth, WidestColumn);
        await book.StartWorksheetAsync("Summary", options);
        var label = book.AddStyle(new Style { Font = { Bold = true }, Alignment = { Vertical = VerticalAlignment.Top } });
        foreach (var (name, value) in facts)
        {
            var column = new WorkbookColumn(0);
            column.Fit(value);
            var isText = WorkbookTime.Days(value) is null && WorkbookCell.TextOf(value) is not null;
            var style = book.AddStyle(new Style
            {
                Format = isText ? AsText : NumberFormat.Custom(column.Format),
                Alignment = { Horizontal = HorizontalAlignment.Left, Vertical = VerticalAlignment.Top, WrapText = true },
            });

            // Not every spreadsheet makes room for wrapped text when it opens a file.
            var lines = 1 + ((value.Text?.Length ?? 0) / WidestColumn);
            var height = new RowOptions { Height = Math.Min(lines * LineHeight, TallestRow) };
            await book.AddRowAsync([new StyledCell(name, label), WorkbookCell.Of(Fitted(value), style, style)], height);
        }
    }

    private async Task WriteTableAsync(PlanTable table, Extent extent)
    {
        var corner = $"{SpreadsheetUtility.GetColumnName(table.Columns.Count)}{extent.Rows + 1}";
        var options = new WorksheetOptions { FrozenRows = 1, AutoFilter = new($"A1:{corner}") };
        for (var column = 0; column < extent.Columns.Length; column++)
        {
            options.Column(column + 1).Width = Math.Min(extent.Columns[column].Width + Padding, WidestColumn);
        }

        await book.StartWorksheetAsync(table.Title, options);
        var heading = book.AddStyle(new Style
        {
            Font = { Bold = true },
            Fill = { Color = System.Drawing.Color.Gainsboro },
            Alignment = { Horizontal = HorizontalAlignment.Center },
        });
        await book.AddHeaderRowAsync(table.Columns.Select(column => column.Heading).ToArray(), heading);

        var text = book.AddStyle(new Style { Format = AsText, Alignment = { Horizontal = HorizontalAlignment.Left, Indent = 1 } });
        var numbers = Array.ConvertAll(extent.Columns, column => book.AddStyle(new Style { Format = NumberFormat.Custom(column.Format) }));
        foreach (var row in table.Rows)
        {
            await book.AddRowAsync(row.Select((value, column) => WorkbookCell.Of(Fitted(value), text, numbers[column])).ToArray());
        }
    }

    /// <summary>What a sheet must know before its first row.</summary>
    private sealed record Extent(int Rows, WorkbookColumn[] Columns);
}

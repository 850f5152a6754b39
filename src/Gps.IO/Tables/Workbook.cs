using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace Gps.IO;

/// <summary>Reads the table in an .xlsx workbook.</summary>
internal sealed partial class Workbook
{
    private readonly Input input;
    private readonly byte[] bytes;
    private readonly ProblemLog log;

    // ExcelDataReader asks for Windows-1252 whatever it reads.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private Workbook(Input input)
    {
        using var copy = new MemoryStream();
        input.OpenBytes().CopyTo(copy);
        (this.input, bytes, log) = (input, copy.ToArray(), input.Log);
    }

    // A day or a year, outside the literal text and the brackets of a number format.
    [GeneratedRegex(
        """\A(?>"[^"]*"|\[[^\]]*\]|\\.|[^dy])*[dy]""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DateFormat { get; }

    /// <summary>The table on the wanted sheet, or on the only sheet that has one with jobs.</summary>
    public static Table OpenInstance(Input input)
    {
        var workbook = new Workbook(input);
        var sheets = workbook.Guard(workbook.ListSheets);
        var wanted = input.Options.Instance;
        return workbook.Open(
            sheets.FindAll(sheet => sheet.Header is { IsSchedule: false }) switch
            {
                [] when wanted is null => throw input.Log.Fatal(
                    default,
                    "no sheet has a header row for jobs, with an 'id' column"),
                [var only] when wanted is null => only,
                _ => sheets[Choice.Pick(sheets.ConvertAll(sheet => sheet.Name), wanted, "sheet", input.Log)],
            });
    }

    /// <summary>The table on the only sheet that has a schedule.</summary>
    public static Table OpenSchedule(Input input)
    {
        var workbook = new Workbook(input);
        var sheets = workbook.Guard(workbook.ListSheets).FindAll(sheet => sheet.Header is { IsSchedule: true });
        return sheets is [var only]
            ? workbook.Open(only)
            : throw input.Log.Fatal(
                default,
                $"one sheet must have the columns id, machine, start and end, but {sheets.Count} do");
    }

    private static void AddCell(Row row, IExcelDataReader reader, int column)
    {
        switch (reader.GetValue(column))
        {
            case double number:
                // Excel shows 15 digits; further ones are the noise of binary fractions, as in 0.1 + 0.2.
                row.Add(
                    number.ToString(double.IsInteger(number) ? "R" : "G15", CultureInfo.InvariantCulture),
                    CellKind.Number);
                break;
            case TimeSpan span:
                row.Add(span.ToString("c"), CellKind.Text);
                break;
            case DateTime time
                when time.Year <= 1904 && !DateFormat.IsMatch(reader.GetNumberFormatString(column) ?? ""):
                // A time of day arrives as a date, counted from the first day of either of Excel's calendars.
                row.Add(
                    (time - (time.Year == 1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 31))).ToString("c"),
                    CellKind.Text);
                break;
            case DateTime date:
                row.Add(
                    date.ToString(date == date.Date ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
                    CellKind.Text);
                break;
            case var other:
                row.Add(Convert.ToString(other, CultureInfo.InvariantCulture).AsSpan().Trim(), CellKind.Text);
                break;
        }
    }

    private Table Open(Sheet sheet)
    {
        log.File += $", sheet {ProblemLog.Quote(sheet.Name)}";
        var header = sheet.Header ?? throw log.Fatal(default, "there is no header row with an 'id' column");
        return new Table(RowsOf(sheet), header.Line, null, input);
    }

    private IExcelDataReader OpenReader() => ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));

    private List<Sheet> ListSheets()
    {
        using var reader = OpenReader();
        var sheets = new List<Sheet>();
        do
        {
            sheets.Add(new Sheet(sheets.Count, reader.Name, HeaderRow.Find(Rows(reader, []))));
        } while (reader.NextResult());
        return sheets;
    }

    private IEnumerable<Row> RowsOf(Sheet sheet)
    {
        using var reader = Guard(OpenReader);
        for (var index = 0; index < sheet.Index; index++)
        {
            Guard(reader.NextResult);
        }

        foreach (var merged in (reader.MergeCells ?? []).Where(range => range.ToRow >= sheet.Header!.Line))
        {
            log.Warn(
                new Place(merged.FromRow + 1, merged.FromColumn + 1),
                "of merged cells, only the first has the value; the others are taken as empty");
        }

        foreach (var row in Rows(reader, Guard(() => ValuelessCells.Find(bytes, sheet.Name))))
        {
            yield return row;
        }
    }

    private IEnumerable<Row> Rows(IExcelDataReader reader, Dictionary<(int Line, int Column), string> valueless)
    {
        var row = new Row();
        for (var line = 1; Guard(reader.Read); line++)
        {
            row.Reset(line);
            for (var column = 0; column < reader.FieldCount; column++)
            {
                if (valueless.TryGetValue((line, column), out var text))
                {
                    row.Add(text, CellKind.Text);
                }
                else
                {
                    AddCell(row, reader, column);
                }
            }

            yield return row;
        }
    }

    // ExcelDataReader meets a damaged file with whichever exception its zip, XML or index code happens to throw.
    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InvalidInputException or OutOfMemoryException))
        {
            throw log.Fatal(default, $"this is not an .xlsx workbook, or it is damaged: {error.Message}");
        }
    }

    private sealed record Sheet(int Index, string Name, HeaderRow? Header);
}

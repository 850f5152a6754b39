namespace Gps.IO;

/// <summary>The header and the data rows of a CSV file or sheet. The rows can be read once.</summary>
internal sealed class Table : IDisposable
{
    private const string BadQuotes =
        "the quotes in this cell do not pair up; put the cell in quotes, and double each quote inside it";

    private readonly IEnumerator<Row> rows;
    private readonly char? separator;

    /// <summary>Reads up to the header. A sheet has no separator.</summary>
    public Table(IEnumerable<Row> source, int headerLine, char? separator, Input input)
    {
        this.separator = separator;
        Log = input.Log;
        Numbers = new NumberCells(input, pointIsUsual: separator is ',' or null);
        rows = source.GetEnumerator();
        while (rows.MoveNext() && rows.Current.Line < headerLine)
        {
            if (rows.Current.ToArray().Count(cell => Numeral.TryParse(cell, out _)) >= 2)
            {
                Log.Warn(new Place(rows.Current.Line), "numbers above the header are ignored");
            }
        }

        Header = rows.Current.BadQuotes is { } column
            ? throw Log.Fatal(rows.Current.PlaceOf(column), BadQuotes)
            : new Header(rows.Current, Log);
    }

    public ProblemLog Log { get; }

    public Header Header { get; }

    public NumberCells Numbers { get; }

    /// <summary>
    /// The rows below the header that hold data and fit it. Others are reported, unless they are empty.
    /// </summary>
    public IEnumerable<Row> Rows()
    {
        while (rows.MoveNext())
        {
            var row = rows.Current;
            if (row.BadQuotes is { } column)
            {
                Log.Error(row.PlaceOf(column), BadQuotes);
            }
            else if (row.Width > Header.Count)
            {
                var advice = separator == ',' ? "; put quotes around a cell that has a comma, a decimal comma too" : "";
                Log.Error(
                    row.PlaceOf(Header.Count),
                    $"the row has {row.Width} cells but the header has {Header.Count}{advice}");
            }
            else if (row.Width > 0 && !IsComment(row))
            {
                WarnIfRagged(row);
                yield return row;
            }
        }
    }

    public void Dispose() => rows.Dispose();

    private static bool IsComment(Row row) =>
        row.Width == 1 && row.KindOf(0) == CellKind.Text && (row[0].StartsWith("# ") || row[0] is "#" or "```");

    // The row may be cut short, or a decimal comma may have pushed its cells to the right.
    private void WarnIfRagged(Row row)
    {
        if (row.Count > Header.Count && separator == ',')
        {
            Log.Warn(
                new Place(row.Line),
                "the row has more commas than the header; the empty cells at its end are ignored");
        }
        else if (row.Count < Header.Count && Header[row.Count].Length > 0)
        {
            Log.Warn(new Place(row.Line), "the row has fewer cells than the header; those missing are taken as empty");
        }
    }
}

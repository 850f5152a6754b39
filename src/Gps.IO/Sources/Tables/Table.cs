namespace Gps.IO;

/// <summary>The header and the data rows of a CSV file or sheet. The rows can be read once.</summary>
internal sealed class Table
{
    private const string BadQuotes =
        "the quotes in this cell do not pair up; put the cell in quotes, and double each quote inside it";

    private readonly Sample body;
    private readonly char? separator;
    private readonly ColumnProfile?[] profiles;
    private readonly List<Finding> findings;

    /// <param name="headings">The header row, which is blank if the table has none.</param>
    /// <param name="rows">The rows below it.</param>
    /// <param name="separator">What separates cells. A sheet has nothing.</param>
    /// <param name="input">The file.</param>
    /// <param name="findings">What has been found in cutting the table out, and will be as its rows go by.</param>
    public Table(Row headings, IEnumerable<Row> rows, char? separator, Input input, List<Finding>? findings = null)
    {
        (this.separator, Input, this.findings) = (separator, input, findings ?? []);
        Numbers = new NumberCells(input, pointIsUsual: separator is ',' or ' ' or null);
        HasHeadings = headings.Width > (headings.IsTransposed ? 1 : 0);
        Header = headings.BadQuotes is { } column
            ? throw Log.Fatal(headings.PlaceOf(column), BadQuotes)
            : new Header(headings, input);
        body = new Sample(rows);
        FirstRows = body.Rows.FindAll(row => row.BadQuotes is null && (separator is null || row.Width <= Header.Count));
        profiles = new ColumnProfile?[Header.Count];
    }

    public Input Input { get; }

    public ProblemLog Log => Input.Log;

    public Header Header { get; }

    public bool HasHeadings { get; }

    public NumberCells Numbers { get; }

    public DateCells Dates => field ??= new(this);

    /// <summary>The rows by which the table's structure is judged: all of them, unless it is large.</summary>
    public List<Row> FirstRows { get; }

    /// <summary>Whether the file is exactly as Gps writes one, so that it means what Gps meant.</summary>
    public bool IsOwn { get; init; }

    /// <summary>What a column holds in the first rows.</summary>
    public ColumnProfile this[int column] => profiles[column] ??= new ColumnProfile(FirstRows, column);

    /// <summary>Another table of the same file.</summary>
    public Table With(Row headings, Func<List<Finding>, IEnumerable<Row>> rows) => new(headings, rows(findings), separator, Input, findings);

    /// <summary>The findings about the rows so far, which the caller is then to report.</summary>
    public List<Finding> TakeFindings()
    {
        var taken = findings.ToList();
        findings.Clear();
        return taken;
    }

    /// <summary>Reports what only all the rows together show.</summary>
    public void Finish()
    {
        Input.Report(TakeFindings());
        Numbers.Finish();
    }

    /// <summary>The rows that fit the header. Others are reported.</summary>
    public IEnumerable<Row> Rows()
    {
        var (hidden, first) = (0, default(Place));
        foreach (var row in body.From(0))
        {
            first = row.IsHidden && hidden++ == 0 ? row.Place : first;
            if (Fits(row))
            {
                yield return row;
            }
        }

        if (hidden > 0 && !Input.IsSchedule)
        {
            var rows = hidden == 1 ? "this row is" : $"this row and {ProblemLog.Count(hidden - 1)} more are";
            Log.Warn(first, $"{rows} hidden, by a filter or by hand, but planned with the others; delete what should not count");
        }
    }

    /// <summary>A cell as the name of a job, a family or a machine. A spreadsheet's error in its place is reported.</summary>
    public string NameIn(Row row, int column, string what, string? jobId = null)
    {
        if (!IsOwn && row.IsError(column))
        {
            Log.Error(row.PlaceOf(column, jobId), NumberCells.Fault(row[column], what, "is a spreadsheet's error; correct the cell"));
        }

        return CsvText.Decode(row[column]).ToString();
    }

    private bool Fits(Row row)
    {
        if (row.BadQuotes is { } column)
        {
            Log.Error(row.PlaceOf(column), BadQuotes);
            return false;
        }

        return row.Count == Header.Count || row.IsTransposed || FitsRagged(row);
    }

    // The row may be cut short, or a decimal comma may have pushed its cells to the right.
    private bool FitsRagged(Row row)
    {
        var first = HasHeadings ? "the header" : "the first row";
        if (separator is null)
        {
            if (row.Width > Header.Count && Input.HoldsRules)
            {
                Log.Error(row.PlaceOf(row.Width - 1), "this cell has no heading; give its column one, or delete it");
            }
            else if (row.Width > Header.Count)
            {
                Input.Ignore(row.PlaceOf(row.Width - 1), "a cell to the right of the table");
            }
        }
        else if (row.Width > Header.Count || separator == ' ' || (!HasHeadings && row.Count < Header.Count))
        {
            var advice = separator switch
            {
                ',' when row.Width > Header.Count => "; put quotes around a cell that has a comma, a decimal comma too",
                ' ' => "; separate cells with commas or tabs if some are empty or have spaces",
                _ => "",
            };
            Log.Error(
                row.PlaceOf(Math.Min(row.Count, Header.Count)),
                $"the row has {row.Width} cells but {first} has {Header.Count}{advice}");
            return false;
        }
        else if (row.Count > Header.Count && separator == ',')
        {
            Log.Warn(row.Place, $"the row has more commas than {first}; the empty cells at its end are ignored");
        }
        else if (row.Count < Header.Count && !Header.IsBlank(row.Count))
        {
            Log.Warn(row.Place, "the row has fewer cells than the header; those missing are taken as empty");
        }

        return true;
    }
}

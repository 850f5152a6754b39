namespace Gps.IO;

/// <summary>
/// The first rows of a table, held so that its structure can be studied before all are streamed, once.
/// </summary>
internal sealed class Sample : IDisposable
{
    // Enough that no pattern is chance. A wide table gives fewer rows, so that a sample stays a few megabytes.
    public const int MostRows = 1000;
    private const int FewRows = 60;
    private const int LeastRows = 4;
    private const int MostCells = 20_000;
    private const int MostCellsInFewRows = 200_000;

    private readonly IEnumerator<Row> source;

    public Sample(IEnumerable<Row> rows)
    {
        source = rows.GetEnumerator();
        var cells = 0;
        while (Rows.Count < LeastRows
            || (Rows.Count < MostRows && cells < (Rows.Count < FewRows ? MostCellsInFewRows : MostCells)))
        {
            if (!source.MoveNext())
            {
                IsWhole = true;
                break;
            }

            Rows.Add(source.Current.Copy());
            cells += source.Current.Count;
        }
    }

    public List<Row> Rows { get; } = [];

    /// <summary>Whether no rows follow.</summary>
    public bool IsWhole { get; }

    /// <summary>
    /// The rows that hold something other than a comment or a rule, between the lines that are wanted.
    /// </summary>
    public static Sample OfFilled(IEnumerable<Row> rows, int? firstLine = null, int? lastLine = null) =>
        new(Filled(rows, firstLine ?? 0, lastLine ?? int.MaxValue));

    /// <summary>The held rows from an index on, and then the rest.</summary>
    public IEnumerable<Row> From(int index)
    {
        for (; index < Rows.Count; index++)
        {
            yield return Rows[index];
        }

        while (!IsWhole && source.MoveNext())
        {
            yield return source.Current;
        }
    }

    public void Dispose() => source.Dispose();

    private static IEnumerable<Row> Filled(IEnumerable<Row> rows, int firstLine, int lastLine)
    {
        var isAfterGap = false;
        foreach (var row in rows)
        {
            if (row.Line > lastLine)
            {
                yield break;
            }

            if (row.Width == 0 && row.BadQuotes is null)
            {
                isAfterGap = true;
            }
            else if (row.Line >= firstLine && !IsComment(row) && !IsRule(row))
            {
                (row.FollowsGap, isAfterGap) = (row.FollowsGap || isAfterGap, false);
                yield return row;
            }
        }
    }

    private static bool IsComment(Row row) =>
        row.Width == 1 && row.KindOf(0) == CellKind.Text && (row[0].StartsWith("# ") || row[0] is "#" or "```");

    // As under the header of a Markdown table.
    private static bool IsRule(Row row) =>
        row[row.Width - 1] is ['-' or ':' or '+' or ' ', ..] and var last
        && last.Contains("--", StringComparison.Ordinal)
        && Array.TrueForAll(row.ToArray(), cell => !cell.AsSpan().ContainsAnyExcept("-:+ "));
}

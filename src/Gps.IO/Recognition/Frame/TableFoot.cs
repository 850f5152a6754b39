namespace Gps.IO;

/// <summary>
/// Takes totals and notes out of a table's rows. A row that may be one is held back until the next job, or the end,
/// shows what it is.
/// </summary>
internal sealed class TableFoot
{
    // A longer run of such rows is no foot, and holding it would cost memory.
    private const int MostHeld = 100;

    private readonly OptionNames option;
    private readonly List<Finding> findings;
    private readonly Row header;
    private readonly bool isOwn;
    private readonly Predicate<Row> isSettled;
    private readonly RowKinds kinds;
    private readonly List<(Row Row, RowKind Kind)> held = [];
    private int lastJobLine;
    private bool hasAsked;

    private TableFoot(RowKinds kinds, Row header, bool isOwn, Predicate<Row> isSettled, OptionNames option, List<Finding> findings) =>
        (this.kinds, this.header, this.isOwn, this.isSettled, this.option, this.findings) = (kinds, header, isOwn, isSettled, option, findings);

    /// <summary>The rows that are jobs.</summary>
    /// <param name="rows">The rows below the header.</param>
    /// <param name="header">The header.</param>
    /// <param name="isOwn">Whether the file is exactly as Gps writes one.</param>
    /// <param name="isSettled">Whether the caller has said that a row in doubt is a job.</param>
    /// <param name="option">How advice names the caller's options.</param>
    /// <param name="findings">Takes what is found as the rows go by. They end at the first question.</param>
    public static IEnumerable<Row> Trim(
        IEnumerable<Row> rows,
        Row header,
        bool isOwn,
        Predicate<Row> isSettled,
        OptionNames option,
        List<Finding> findings)
    {
        var sample = new Sample(rows);
        var foot = new TableFoot(new RowKinds(sample, header), header, isOwn, isSettled, option, findings);
        return foot.Trim(sample.From(foot.DropsTop(sample) ? 1 : 0));
    }

    private static string NameOf(Row row) =>
        row.ValueOf(row.Filled().First()) is null
            ? $"{(row.IsTransposed ? "column" : "row")} {ProblemLog.Quote(row.Label())}"
            : $"{(row.IsTransposed ? "column" : "line")} {row.Line}";

    private IEnumerable<Row> Trim(IEnumerable<Row> rows)
    {
        foreach (var row in rows)
        {
            var kind = kinds.Next(row);
            if (kind != RowKind.Job && held.Count < MostHeld)
            {
                held.Add((row.Copy(), kind));
                continue;
            }

            if (held.Count > 0)
            {
                foreach (var job in held.Where(entry => !hasAsked && IsJobAmidJobs(entry)))
                {
                    yield return job.Row;
                }

                if (hasAsked)
                {
                    yield break;
                }

                held.Clear();
            }

            lastJobLine = row.Line;
            yield return row;
        }

        foreach (var (row, _) in held.Where((_, index) => !hasAsked && IsJobAtEnd(index)))
        {
            lastJobLine = row.Line;
            yield return row;
        }
    }

    // Some tables have their totals on top.
    private bool DropsTop(Sample sample)
    {
        var kind = isOwn ? RowKind.Job : kinds.OfTop(sample);
        var isTotal = kind == RowKind.Total || (kind == RowKind.Sum && !isSettled(sample.Rows[0]));
        return isTotal && !Drop(sample.Rows[0], "the total of the others");
    }

    private bool IsJobAmidJobs((Row Row, RowKind Kind) entry)
    {
        var (row, kind) = entry;
        var isHeader =
            kind == RowKind.Words
            && !row.IsTransposed
            && row.Filled().Count() > 2
            && (row.FollowsGap || held[0].Row.FollowsGap || row.ToArray().SequenceEqual(header.ToArray()));
        if (isHeader && lastJobLine > 0 && row.Count(CellType.Faulty) == 0)
        {
            return Stop(
                row.Place,
                $"another table seems to start here; read the one above with {option.LastLineAt(lastJobLine)}, "
                    + $"or this one with {option.HeaderAt(row.Line)}");
        }

        return kind switch
        {
            RowKind.Total when !IsAsWritten(row) => Drop(row, "a total of the rows above"),
            RowKind.Total or RowKind.Labelled => Keep(row, "sounds like a summary of other rows"),
            _ => true,
        };
    }

    private bool IsJobAtEnd(int index)
    {
        var (row, kind) = held[index];
        var isBelowTotal = !isOwn && held.Take(index).Any(above => above.Kind == RowKind.Total);
        var isAboveSum = held.Skip(index + 1).Any(below => below.Kind >= RowKind.WeakSum);
        return kind switch
        {
            RowKind.Words
                when lastJobLine == 0 || !IsNote(row, held.Take(index + 1).Any(above => above.Row.FollowsGap)) => true,
            RowKind.Words => Drop(row, "a note"),
            RowKind.Total when !IsAsWritten(row) => Drop(row, "the total of the others"),
            _ when isBelowTotal => Drop(row, "below the total"),
            RowKind.Sum or RowKind.WeakSum or RowKind.Apart or RowKind.Unlike when isAboveSum => true,
            RowKind.Sum when !isSettled(row) && !IsAsWritten(row) => Drop(
                row,
                "the total of the others",
                KeepAdvice(row)),
            RowKind.Apart when row.Label().EndsWith(':') => Drop(row, "a note"),
            RowKind.Apart => Ask(row, "stands apart from the table, and may be a note"),
            RowKind.Unlike => Ask(row, "has the mean of the others, or about their sum or more, and may be a summary"),
            RowKind.Labelled => Ask(row, "looks like totals or another summary, but is not the sum of the others"),
            _ => Ask(row, "is the sum of the others, and may be a total"),
        };
    }

    // A job without times is an error, so a note must show itself: by the gap above it, its place or its sentence.
    private bool IsNote(Row row, bool isBelowGap)
    {
        var (first, text) = (row.Filled().First(), row.Label());
        var isSentence =
            text.Count(' ') >= 2 || text.Contains(':') || text[0] is '*' or '(' or '#' || text.Contains('：');
        var inside = row.Filled().Where(column => column < header.Count && column != first).ToList();
        return !row.IsTransposed
            && inside.TrueForAll(column => row.TypeOf(column) != CellType.Faulty)
            && (
                first > kinds.FirstJob?.Filled().First()
                || (isBelowGap && (isSentence || inside.Count < 2))
                || (isSentence && (inside.Count < header.Filled().Count() - 1 || row.Width > header.Count))
                || Vocabulary.MeaningOf(text) is Meaning.Note or Meaning.Total);
    }

    // Gps puts the id of a job named Total in quotes.
    private bool IsAsWritten(Row row) => isOwn && (row.KindOf(0) == CellKind.Quoted || !CsvText.IsTotal(row[0]));

    private string KeepAdvice(Row row) =>
        "if it is none, say "
        + (row.IsTransposed ? option.ColumnIs($"@{row.Line}", ColumnRole.Time) : option.LastLineAt(row.Line));

    private string DropAdvice(Row row) =>
        row.IsTransposed
            ? option.ColumnIs($"@{row.Line}", ColumnRole.Ignored)
            : option.LastLineAt(Math.Max(lastJobLine, header.Line));

    private bool Drop(Row row, string reason, string? advice = null)
    {
        findings.Add(Finding.Omission(row.Place, NameOf(row), reason, advice));
        return false;
    }

    private bool Keep(Row row, string doubt, string advice = "")
    {
        findings.Add(new(row.Place, $"{NameOf(row)} is read like the others, but {doubt}{advice}"));
        return true;
    }

    private bool Stop(Place place, string question)
    {
        findings.Add(Finding.Question(place, question));
        hasAsked = true;
        return false;
    }

    private bool Ask(Row row, string doubt) =>
        isSettled(row) || IsAsWritten(row)
            ? Keep(row, doubt, $"; leave it out with {DropAdvice(row)}")
            : Stop(
                row.Place,
                $"{NameOf(row)} {doubt}; leave it out with {DropAdvice(row)}, or {KeepAdvice(row)}");
}

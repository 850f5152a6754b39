namespace Gps.IO;

/// <summary>
/// Takes totals and notes out of a table's rows. A row that may be one is held back until the next job, or the end,
/// shows what it is.
/// </summary>
internal sealed class TableFoot
{
    // Sums in this many columns are evidence enough, and in a large table two are.
    private const int MostSummed = 12;
    private const int MostSummedWhenLarge = 2;

    // Two small numbers add up to a third by chance, but three rows do not in two columns at once.
    private const int RowsBeyondChance = 3;
    private const int MostHeld = 100;

    private readonly Input input;
    private readonly Row header;
    private readonly bool isOwn;
    private readonly Predicate<Row> isSettled;
    private readonly int[] columns;
    private readonly double[] values;
    private readonly RunningSums all;
    private readonly List<(Row Row, Kind Kind)> held = [];
    private RunningSums section;
    private int fewestNumbers = int.MaxValue;
    private bool hasGaps;
    private Row? firstJob;
    private int lastJobLine;

    private TableFoot(Sample sample, Row header, bool isOwn, Predicate<Row> isSettled, Input input)
    {
        (this.input, this.header, this.isOwn, this.isSettled) = (input, header, isOwn, isSettled);
        var numeric = Enumerable
            .Range(0, header.Count)
            .Where(column => sample.Rows.Exists(row => row.ValueOf(column) > 0));
        columns =
        [
            .. sample.IsWhole ? numeric.Take(MostSummed) : numeric.Take(MostSummed).TakeLast(MostSummedWhenLarge),
        ];
        (values, all, section) = (new double[columns.Length], new(columns), new(columns));
    }

    private enum Kind
    {
        Job,

        /// <summary>It has no number.</summary>
        Words,

        /// <summary>It stands below an empty row, and has fewer numbers than any job.</summary>
        Apart,

        /// <summary>Its numbers are means, or too large for a job's.</summary>
        Unlike,

        /// <summary>Its label is a word such as Total or Average, but it is no sum.</summary>
        Labelled,

        /// <summary>It is a sum, perhaps by chance.</summary>
        WeakSum,

        /// <summary>It is a sum beyond chance, or one without a label.</summary>
        Sum,

        /// <summary>It is a sum, and its label says so.</summary>
        Total,
    }

    /// <summary>The rows that are jobs.</summary>
    /// <param name="rows">The rows below the header.</param>
    /// <param name="header">The header.</param>
    /// <param name="isOwn">Whether the file is exactly as Gps writes one.</param>
    /// <param name="isSettled">Whether the caller has said that a row in doubt is a job.</param>
    /// <param name="input">The file.</param>
    public static IEnumerable<Row> Trim(
        IEnumerable<Row> rows,
        Row header,
        bool isOwn,
        Predicate<Row> isSettled,
        Input input)
    {
        var sample = new Sample(rows);
        var foot = new TableFoot(sample, header, isOwn, isSettled, input);
        return foot.Trim(sample.From(foot.DropsTop(sample) ? 1 : 0));
    }

    private static string LabelOf(Row row) => row[row.Filled().First()].ToString();

    private static string NameOf(Row row) =>
        row.ValueOf(row.Filled().First()) is null
            ? $"{(row.IsTransposed ? "column" : "row")} {ProblemLog.Quote(LabelOf(row))}"
            : $"{(row.IsTransposed ? "column" : "line")} {row.Line}";

    private IEnumerable<Row> Trim(IEnumerable<Row> rows)
    {
        foreach (var row in rows)
        {
            var kind = Classify(row);
            if (kind != Kind.Job && held.Count < MostHeld)
            {
                held.Add((row.Copy(), kind));
                continue;
            }

            if (held.Count > 0)
            {
                foreach (var job in held.Where(IsJobAmidJobs))
                {
                    yield return job.Row;
                }

                held.Clear();
            }

            lastJobLine = row.Line;
            yield return row;
        }

        foreach (var (row, _) in held.Where((_, index) => IsJobAtEnd(index)))
        {
            lastJobLine = row.Line;
            yield return row;
        }
    }

    // Some tables have their totals on top.
    private bool DropsTop(Sample sample)
    {
        if (isOwn || sample is not { IsWhole: true, Rows: [var top, _, _, ..] })
        {
            return false;
        }

        var rest = new RunningSums(columns);
        sample.Rows.Skip(1).ToList().ForEach(row => rest.Add(ValuesOf(row)));
        ValuesOf(top);
        var isTotal = KindOfSum(top, rest, sample.Rows[1]) switch
        {
            Kind.Total => true,
            Kind.Sum => !isSettled(top),
            _ => false,
        };
        return isTotal && !Drop(top, "the total of the others");
    }

    private double[] ValuesOf(Row row)
    {
        for (var index = 0; index < columns.Length; index++)
        {
            values[index] = row.ValueOf(columns[index]) ?? double.NaN;
        }

        return values;
    }

    private Kind Classify(Row row)
    {
        var numbers = 0;
        foreach (var value in ValuesOf(row))
        {
            numbers += double.IsNaN(value) ? 0 : 1;
        }

        if (row.BadQuotes is not null)
        {
            return Kind.Job;
        }

        if (numbers == 0 && !row.HasNumber(header.Count))
        {
            return Kind.Words;
        }

        var kind = KindOfSum(row, all, firstJob);
        if (kind == Kind.Labelled && KindOfSum(row, section, firstJob) == Kind.Total || kind == Kind.Total)
        {
            section = new(columns);
            return Kind.Total;
        }

        var isBelowGap =
            all.RowCount > 0 && (row.FollowsGap || (held.Count > 0 && held.Exists(other => other.Row.FollowsGap)));
        if (kind == Kind.Job && isBelowGap && !hasGaps && all.RowCount > 1 && 2 * numbers <= fewestNumbers)
        {
            return Kind.Apart;
        }

        if (kind != Kind.Labelled)
        {
            all.Add(values);
            section.Add(values);
            firstJob ??= row.Copy();
            fewestNumbers = Math.Min(fewestNumbers, numbers);
            hasGaps |= isBelowGap && kind == Kind.Job;
        }

        return kind;
    }

    private Kind KindOfSum(Row row, RunningSums sums, Row? job)
    {
        var (equal, other) = sums.Compare(row, values);
        var isSum = equal > 0 && (other == 0 || (equal >= 2 * other && sums.RowCount >= RowsBeyondChance));
        if (!isSum && !MayHaveSummaryLabel(row))
        {
            return Kind.Job;
        }

        if (Vocabulary.MeaningOf(LabelOf(row)) is (Meaning.Total or Meaning.Statistic) and var meaning)
        {
            return meaning == Meaning.Total && (equal > 0 || (other == 0 && sums.RowCount > 0))
                ? Kind.Total
                : Kind.Labelled;
        }

        var label = job?.Filled().First() ?? 0;
        return job is null ? Kind.Job
            : !isSum
                ? (
                    !Series.AreOfOne($"{job[label]}", $"{row[label]}") && sums.Summarises(row, values)
                        ? Kind.Unlike
                        : Kind.Job)
            : row.IsBlank(label) && job.ValueOf(label) is null ? Kind.Sum
            : job.ValueOf(label) is null && Series.AreOfOne($"{job[label]}", $"{row[label]}") ? Kind.Job
            : row.ValueOf(label) is not null
            && job.ValueOf(label) is { } number
            && (other > 0 || row.ValueOf(label) == number + sums.RowCount)
                ? Kind.Job
            : equal > 1 && sums.RowCount >= RowsBeyondChance ? Kind.Sum
            : equal > 1 || sums.RowCount >= RowsBeyondChance ? Kind.WeakSum
            : Kind.Job;
    }

    // Looking a label up is slow. Most ids have digits, and far down a table the sums find a total.
    private bool MayHaveSummaryLabel(Row row)
    {
        var column = 0;
        while (column < row.Width && row.IsBlank(column))
        {
            column++;
        }

        return all.RowCount < Sample.MostRows
            ? !row[column].ContainsAnyInRange('0', '9')
            : CsvText.IsTotal(row[column]);
    }

    private bool IsJobAmidJobs((Row Row, Kind Kind) entry)
    {
        var (row, kind) = entry;
        var isHeader =
            kind == Kind.Words
            && !row.IsTransposed
            && row.Filled().Count() > 2
            && (row.FollowsGap || held[0].Row.FollowsGap || row.ToArray().SequenceEqual(header.ToArray()));
        if (isHeader && lastJobLine > 0 && row.Count(CellType.Faulty) == 0)
        {
            throw input.Log.Fatal(
                row.Place,
                $"another table seems to start here; read the one above with --last-line {lastJobLine}, "
                    + $"or this one with --header {row.Line}");
        }

        return kind switch
        {
            Kind.Total when !IsAsWritten(row) => Drop(row, "a total of the rows above"),
            Kind.Total or Kind.Labelled => Keep(row, "sounds like a summary of other rows"),
            _ => true,
        };
    }

    private bool IsJobAtEnd(int index)
    {
        var (row, kind) = held[index];
        var isBelowTotal = !isOwn && held.Take(index).Any(above => above.Kind == Kind.Total);
        var isAboveSum = held.Skip(index + 1).Any(below => below.Kind >= Kind.WeakSum);
        return kind switch
        {
            Kind.Words when lastJobLine == 0 || !IsNote(row, held.Take(index + 1).Any(above => above.Row.FollowsGap)) =>
                true,
            Kind.Words => Drop(row, "a note"),
            Kind.Total when !IsAsWritten(row) => Drop(row, "the total of the others"),
            _ when isBelowTotal => Drop(row, "below the total"),
            Kind.Sum or Kind.WeakSum or Kind.Apart or Kind.Unlike when isAboveSum => true,
            Kind.Sum when !isSettled(row) && !IsAsWritten(row) => Drop(row, "the total of the others", KeepAdvice(row)),
            Kind.Apart when LabelOf(row).EndsWith(':') => Drop(row, "a note"),
            Kind.Apart => Ask(row, "stands apart from the table, and may be a note"),
            Kind.Unlike => Ask(row, "has the mean of the others, or about their sum or more, and may be a summary"),
            Kind.Labelled => Ask(row, "looks like totals or another summary, but is not the sum of the others"),
            _ => Ask(row, "is the sum of the others, and may be a total"),
        };
    }

    // A job without times is an error, so a note must show itself: by the gap above it, its place or its sentence.
    private bool IsNote(Row row, bool isBelowGap)
    {
        var (first, text) = (row.Filled().First(), LabelOf(row));
        var isSentence =
            text.Count(' ') >= 2 || text.Contains(':') || text[0] is '*' or '(' or '#' || text.Contains('：');
        var inside = row.Filled().Where(column => column < header.Count && column != first).ToList();
        return !row.IsTransposed
            && inside.TrueForAll(column => row.TypeOf(column) != CellType.Faulty)
            && (
                first > firstJob?.Filled().First()
                || (isBelowGap && (isSentence || inside.Count < 2))
                || (isSentence && (inside.Count < header.Filled().Count() - 1 || row.Width > header.Count))
                || Vocabulary.MeaningOf(text) is Meaning.Note or Meaning.Total);
    }

    // Gps puts the id of a job named Total in quotes.
    private bool IsAsWritten(Row row) => isOwn && (row.KindOf(0) == CellKind.Quoted || !CsvText.IsTotal(row[0]));

    private string KeepAdvice(Row row) =>
        $"if it is none, say {(row.IsTransposed ? $"--column \"@{row.Line}=time\"" : $"--last-line {row.Line}")}";

    private string DropAdvice(Row row) =>
        row.IsTransposed ? $"--ignore \"@{row.Line}\"" : $"--last-line {Math.Max(lastJobLine, header.Line)}";

    private bool Drop(Row row, string reason, string? advice = null)
    {
        input.Ignore(row.Place, NameOf(row), reason, advice);
        return false;
    }

    private bool Keep(Row row, string doubt, string advice = "")
    {
        input.Log.Warn(row.Place, $"{NameOf(row)} is read like the others, but {doubt}{advice}");
        return true;
    }

    private bool Ask(Row row, string doubt) =>
        isSettled(row) || IsAsWritten(row)
            ? Keep(row, doubt, $"; leave it out with {DropAdvice(row)}")
            : throw input.Log.Fatal(
                row.Place,
                $"{NameOf(row)} {doubt}; leave it out with {DropAdvice(row)}, or {KeepAdvice(row)}");
}

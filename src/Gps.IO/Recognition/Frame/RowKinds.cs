namespace Gps.IO;

/// <summary>What a row below the header looks like.</summary>
internal enum RowKind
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

/// <summary>Judges each row of a table by those above it.</summary>
internal sealed class RowKinds
{
    // Sums in this many columns are evidence enough, and in a large table two are.
    private const int MostSummed = 12;
    private const int MostSummedWhenLarge = 2;

    // Two small numbers add up to a third by chance, but three rows do not in two columns at once.
    private const int RowsBeyondChance = 3;

    private readonly int width;
    private readonly int[] columns;
    private readonly double[] values;
    private readonly RunningSums all;

    // Until the first total, these would be the same as all.
    private RunningSums? sinceTotal;
    private int fewestNumbers = int.MaxValue;
    private bool isBelowGap;
    private bool hasGapsAmidJobs;

    public RowKinds(Sample sample, Row header)
    {
        width = header.Count;
        var numeric = Enumerable
            .Range(0, width)
            .Where(column => sample.Rows.Exists(row => row.ValueOf(column) > 0))
            .Take(MostSummed);
        columns = [.. sample.IsWhole ? numeric : numeric.TakeLast(MostSummedWhenLarge)];
        (values, all) = (new double[columns.Length], new(columns));
    }

    public Row? FirstJob { get; private set; }

    /// <summary>The first row, judged by those below it, if the sample has them all.</summary>
    public RowKind OfTop(Sample sample)
    {
        if (sample is not { IsWhole: true, Rows: [var top, var second, _, ..] })
        {
            return RowKind.Job;
        }

        var rest = new RunningSums(columns);
        foreach (var row in sample.Rows.Skip(1))
        {
            Load(row);
            rest.Add(values);
        }

        Load(top);
        return Compare(top, rest, second);
    }

    public RowKind Next(Row row)
    {
        var numbers = Load(row);
        isBelowGap |= row.FollowsGap && all.RowCount > 0;
        if (row.BadQuotes is not null || (numbers == 0 && !row.HasNumber(width)))
        {
            return row.BadQuotes is null ? RowKind.Words : RowKind.Job;
        }

        var kind = Compare(row, all, FirstJob);
        if (kind == RowKind.Total || (kind == RowKind.Labelled && Compare(row, sinceTotal ?? all, FirstJob) == RowKind.Total))
        {
            sinceTotal = new(columns);
            return RowKind.Total;
        }

        if (kind == RowKind.Job && isBelowGap && !hasGapsAmidJobs && all.RowCount > 1 && 2 * numbers <= fewestNumbers)
        {
            return RowKind.Apart;
        }

        if (kind != RowKind.Labelled)
        {
            all.Add(values);
            sinceTotal?.Add(values);
            FirstJob ??= row.Copy();
            fewestNumbers = Math.Min(fewestNumbers, numbers);
            hasGapsAmidJobs |= isBelowGap && kind == RowKind.Job;
        }

        return kind;
    }

    // Takes a row's values in the columns that are summed, and counts those that it has.
    private int Load(Row row)
    {
        var numbers = 0;
        for (var index = 0; index < columns.Length; index++)
        {
            values[index] = row.ValueOf(columns[index]) ?? double.NaN;
            numbers += double.IsNaN(values[index]) ? 0 : 1;
        }

        return numbers;
    }

    private RowKind Compare(Row row, RunningSums sums, Row? job)
    {
        var (equal, other) = sums.Compare(row, values);
        var isSum = equal > 0 && (other == 0 || (equal >= 2 * other && sums.RowCount >= RowsBeyondChance));
        if (!isSum && !MayHaveSummaryLabel(row))
        {
            return RowKind.Job;
        }

        var meaning = Vocabulary.MeaningOf(row.Label());
        if (meaning is Meaning.Total or Meaning.Statistic)
        {
            var addsUp = equal > 0 || (other == 0 && sums.RowCount > 0);
            return meaning == Meaning.Total && addsUp ? RowKind.Total : RowKind.Labelled;
        }

        var label = job?.Filled().First() ?? 0;
        var hasWordIds = job?.ValueOf(label) is null;
        if (job is null || (hasWordIds && Series.AreOfOne($"{job[label]}", $"{row[label]}")))
        {
            return RowKind.Job;
        }

        if (!isSum)
        {
            // Where jobs are in columns, the last row may well be a slow machine or their due dates.
            var isExplained = meaning is Meaning.Process or Meaning.Due or Meaning.Release or Meaning.Earliest or Meaning.Lag;
            return !isExplained && sums.Summarises(row, values) ? RowKind.Unlike : RowKind.Job;
        }

        // A total has no job's number, though 3 is the sum of 1 and 2.
        if (!hasWordIds && row.ValueOf(label) is { } id && (other > 0 || id == job.ValueOf(label) + sums.RowCount))
        {
            return RowKind.Job;
        }

        var (hasColumns, hasRows) = (equal > 1, sums.RowCount >= RowsBeyondChance);
        return (hasColumns && hasRows) || (hasWordIds && row.IsBlank(label)) ? RowKind.Sum
            : hasColumns || hasRows ? RowKind.WeakSum
            : RowKind.Job;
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
}

namespace Gps.IO;

/// <summary>Sums a few columns as the rows go by, so that a row of totals is known without holding the table.</summary>
internal sealed class RunningSums(int[] columns)
{
    // Binary fractions drift by far less than this share of their sum.
    private const double Drift = 1e-9;

    // No job is nearly as long as this many others together, on machine after machine.
    private const int TermsBeyondAJob = 4;
    private const double NearlyAll = 0.8;

    private readonly double[] sums = new double[columns.Length];
    private readonly int[] terms = new int[columns.Length];
    private bool areAllAlike = true;

    public int RowCount { get; private set; }

    /// <summary>Whether a sum shown in a cell is that of terms which were each rounded as it was.</summary>
    public static bool Agree(double shown, double sum, int terms, double rounding) =>
        Math.Abs(shown - sum) <= (Drift * sum) + (rounding * Math.Sqrt(terms + 1) * 1.2);

    /// <summary>Adds a row's values, which are NaN where it has none.</summary>
    public void Add(double[] values)
    {
        RowCount++;
        for (var index = 0; index < values.Length; index++)
        {
            if (values[index] > 0)
            {
                areAllAlike &= Math.Abs(sums[index] - (terms[index] * values[index])) <= Drift * sums[index];
                sums[index] += values[index];
                terms[index]++;
            }
        }
    }

    /// <summary>Whether a row has, in every column, the mean of several rows, or about their sum or more.</summary>
    public bool Summarises(Row row, double[] values)
    {
        var (isMean, isLarge) = (values.Length > 1, values.Length > 1);
        for (var index = 0; index < values.Length && (isMean || isLarge); index++)
        {
            var (value, sum, count) = (values[index], sums[index], terms[index]);
            isLarge &= count >= TermsBeyondAJob && value >= NearlyAll * sum;
            isMean &= count > 2 && Agree(value, sum / count, terms: 0, row.RoundingOf(columns[index]));
        }

        // Whole numbers may be the mean by chance, and jobs that are all alike always are.
        return isLarge || (isMean && !Array.TrueForAll(values, double.IsInteger) && !areAllAlike);
    }

    /// <summary>In how many columns a row has the sum of two or more rows, and in how many another number.</summary>
    public (int Equal, int Other) Compare(Row row, double[] values)
    {
        var (equal, other) = (0, 0);
        for (var index = 0; index < values.Length; index++)
        {
            var (value, sum) = (values[index], sums[index]);
            if (value > 0)
            {
                var isSum = 2 * value > sum && Agree(value, sum, terms[index], row.RoundingOf(columns[index]));
                (equal, other) = (equal + (isSum && terms[index] > 1 ? 1 : 0), other + (isSum ? 0 : 1));
            }
        }

        return (equal, other);
    }
}

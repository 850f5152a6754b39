namespace Gps.IO;

/// <summary>Finds the columns that are sums of others.</summary>
internal static class ColumnSums
{
    // A subtotal covers a few neighbours. Trying more would cost the square of the width.
    private const int MostInSubtotal = 12;

    /// <summary>
    /// In how many different rows a column is the sum of two or more of the others; 0 if it is not in all.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="column">The column that may be a total.</param>
    /// <param name="terms">The columns that may be machines, from left to right.</param>
    /// <param name="triesNeighbours">Whether the sum may be of only the nearest columns on one side.</param>
    public static int Evidence(Table table, int column, List<int> terms, bool triesNeighbours)
    {
        var (left, right) = (terms.FindAll(term => term < column), terms.FindAll(term => term > column));
        var sets = new List<List<int>> { ([.. left, .. right]) };
        for (var count = 2; triesNeighbours && count <= MostInSubtotal; count++)
        {
            sets.AddRange(
                [
                    [.. left.TakeLast(count)],
                    [.. right.Take(count)],
                ]);
        }

        return sets.Max(set => Evidence(table, column, set));
    }

    private static int Evidence(Table table, int column, List<int> terms)
    {
        var (sums, shown) = (new List<double>(), table[column].Values);
        for (var row = 0; row < shown.Length; row++)
        {
            var (sum, count) = (0.0, 0);
            foreach (var term in terms)
            {
                (sum, count) = table[term].Values[row] is > 0 and var value ? (sum + value, count + 1) : (sum, count);
            }

            if (
                !RunningSums.Agree(
                    double.IsNaN(shown[row]) ? 0 : shown[row],
                    sum,
                    count,
                    table.FirstRows[row].RoundingOf(column)))
            {
                return 0;
            }

            if (count > 1)
            {
                sums.Add(sum);
            }
        }

        return sums.Count == 0 ? 0 : sums.Distinct().Count();
    }
}

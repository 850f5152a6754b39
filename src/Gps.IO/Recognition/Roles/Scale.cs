namespace Gps.IO;

/// <summary>
/// Tells numbers that are too large to be times beside the others: quantities, due dates and serial numbers.
/// </summary>
internal static class Scale
{
    /// <summary>So many columns show the size of a table's times.</summary>
    public const int MostCompared = 30;

    // A slow machine may take twice the usual time. A due date must cover all of a job's machines, and its wait.
    private const double SlowFactor = 2;
    private const double Factor = 2.5;

    // And it must clear the longest time of any machine, which a run of long times does only narrowly.
    private const double Clearance = 1.5;

    // With few rows or one other machine, only a far larger factor is no chance.
    private const int FewRows = 3;
    private const int FewCells = 6;
    private const double FactorForFew = 8;

    // A spreadsheet's day numbers, and dates such as 20240301, are out of all proportion even in one row.
    private const double FactorOfDates = 100;

    /// <summary>
    /// The columns whose numbers are larger than all of the rest, each with whether they are so by far.
    /// </summary>
    public static Dictionary<int, bool> Outliers(Table table, List<int> columns)
    {
        var medians = columns.ConvertAll(column => table[column].Median);
        var sorted = medians.FindAll(median => median > 0);
        sorted.Sort();
        var isFew = table.FirstRows.Count <= FewRows || sorted.Count == 2;
        var usual = sorted.Count == 0 ? 0 : sorted[(sorted.Count - 1) / 2];
        var least = (isFew ? Factor : SlowFactor) * usual;
        if (sorted.Count < 2 || sorted[^1] < least)
        {
            return [];
        }

        var longest = columns.Where((_, index) => medians[index] < least).Max(column => table[column].Values.Max());
        var far = Math.Max((isFew ? FactorForFew : Factor) * usual, Clearance * longest);
        var outliers = new Dictionary<int, bool>();
        foreach (var (column, median) in columns.Zip(medians).Where(column => column.Second >= least))
        {
            // Uneven times overlap those of other machines, and an oven takes equally long for every job.
            var values = table[column].Values.Where(value => value > 0).ToList();
            var isTelling = values.Distinct().Count() > 1 && table.FirstRows.Count * sorted.Count > FewCells;
            if (4 * values.Count(value => value > longest) >= 3 * values.Count && (isTelling || median >= far))
            {
                outliers[column] = median >= (isTelling ? far : FactorOfDates * longest);
            }
        }

        return outliers;
    }

    /// <summary>
    /// Whether different numbers of three or more digits lie close together, as 4711 and 4802 do, and far above every
    /// time.
    /// </summary>
    public static bool AreSerialNumbers(IReadOnlyCollection<double> numbers, IEnumerable<double> times) =>
        numbers.Distinct().Count() == numbers.Count
        && numbers.Min() >= Math.Max(100, Factor * times.DefaultIfEmpty().Max())
        && numbers.Max() < SlowFactor * numbers.Min();
}

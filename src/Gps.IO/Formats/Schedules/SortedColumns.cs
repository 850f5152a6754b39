namespace Gps.IO;

/// <summary>Watches for a column by which the rows of each machine are sorted, up or down.</summary>
internal sealed class SortedColumns(Header header, int machine)
{
    // Fewer steps in one direction are often chance.
    private const int LeastSteps = 4;

    private readonly (int Up, int Down)[] steps = new (int, int)[header.Count];
    private Row? previous;

    /// <summary>The heading of such a column.</summary>
    public string? Heading =>
        Array.FindIndex(steps, own => Math.Min(own.Up, own.Down) == 0 && Math.Max(own.Up, own.Down) >= LeastSteps) is >= 0 and var column ? header[column] : null;

    public void Add(Row row)
    {
        for (var column = 0; column < steps.Length && previous is not null && previous[machine].SequenceEqual(row[machine]); column++)
        {
            // A spreadsheet puts blank cells last, whichever way it sorts.
            if (steps[column] is (0, _) or (_, 0) && !row.IsBlank(column) && !previous.IsBlank(column))
            {
                var order = row.ValueOf(column) is { } value && previous.ValueOf(column) is { } before
                    ? value.CompareTo(before)
                    : row[column].CompareTo(previous[column], StringComparison.OrdinalIgnoreCase);
                steps[column] = (steps[column].Up + (order > 0 ? 1 : 0), steps[column].Down + (order < 0 ? 1 : 0));
            }
        }

        previous = row.Copy();
    }
}

namespace Gps.IO;

/// <summary>
/// The line of a file in which one entry, such as a column, may stand for several machines. Entries are numbered from 1,
/// as the file's paths have them.
/// </summary>
internal sealed class StationLine
{
    private readonly Dictionary<LineMachine, int> numbers;
    private readonly int[][] entries;

    /// <param name="entries">The machines of each entry.</param>
    /// <param name="machines">All machines in line order, if that is not just the entries' own.</param>
    public StationLine(IReadOnlyList<LineMachine[]> entries, IEnumerable<LineMachine>? machines = null)
    {
        Plant = new Plant(machines ?? entries.SelectMany(entry => entry));
        numbers = Plant.Machines.Index().ToDictionary(machine => machine.Item, machine => machine.Index + 1);
        this.entries = [.. entries.Select(NumbersOf)];
    }

    public Plant Plant { get; }

    public int EntryCount => entries.Length;

    public int[] NumbersOf(IEnumerable<LineMachine> machines) => [.. machines.Select(machine => numbers[machine])];

    public int[] NumbersOf(int entry) => entries[entry - 1];

    public int? EntryOf(int? machine) => Array.FindIndex(entries, entry => entry.Contains(machine ?? 0)) is >= 0 and var index ? index + 1 : null;

    /// <summary>Whether two machines, by number, share a station.</summary>
    public bool AreOfOneStation(int one, int other) => Plant.Machines[one - 1].Stage == Plant.Machines[other - 1].Stage;

    /// <summary>
    /// A time on a machine of its own speed, rounded up: to whole seconds that the unit can write, or without a unit to
    /// two more decimal places.
    /// </summary>
    public decimal TimeOn(int machine, decimal time, TimeSpan? unit)
    {
        // A time this large is refused later; a speed such as 0.333333333333333 must not cost a further step.
        const decimal TooLarge = 1e18m;
        const int MostPlaces = 6;
        var speed = Plant.Machines[machine - 1].Speed;
        if (speed == 1 || time is <= 0 or > TooLarge)
        {
            return time;
        }

        var step = unit?.TotalMinutes switch
        {
            <= 1.0 / 60 => 1,
            1 => 0.05m,
            60 => 0.0025m,
            24 * 60 => 0.000625m,
            _ => new decimal(1, 0, 0, false, (byte)Math.Min(time.Scale + 2, MostPlaces)),
        };
        return Math.Max(1, Math.Ceiling(decimal.Round(time / speed / step, MostPlaces))) * step;
    }

    /// <summary>The number of machines that a path over entries would span.</summary>
    public int SpanOf(JobPath path) => path.Span > 0 && EndsOf(path) is var (first, last) ? last - first + 1 : 0;

    /// <summary>A path over entries as one over machines. Its lists must be as long as it is, and it must end on the line.</summary>
    public JobPath Expand(JobPath path, TimeSpan? unit = null)
    {
        if (path.Span == 0)
        {
            return path;
        }

        var used = new ArraySegment<int[]>(entries, path.First - 1, path.Span);
        var (first, last) = EndsOf(path);
        T[] Spread<T>(Func<int, int, T> valueOf)
        {
            var values = new T[last - first + 1];
            for (var step = 0; step < used.Count; step++)
            {
                foreach (var machine in used[step])
                {
                    values[machine - first] = valueOf(step, machine);
                }
            }

            return values;
        }

        T[]? Along<T>(IReadOnlyList<T>? list) => list is null ? null : Spread((step, _) => list[step]);

        return new JobPath(first, Spread((step, machine) => TimeOn(machine, path.Times?[step] ?? path.Time, unit)))
        {
            IsReverse = path.IsReverse,
            Lags = Along(path.Lags),
            Earliest = Along(path.Earliest),
            Families = Along(path.Families),
        };
    }

    private (int First, int Last) EndsOf(JobPath path)
    {
        var used = new ArraySegment<int[]>(entries, path.First - 1, path.Span);
        return (used.Min(entry => entry[0]), used.Max(entry => entry[^1]));
    }
}

namespace Gps.IO;

/// <summary>
/// The most that a reading takes, for files that come from strangers. Reading stops where a limit is passed, with a problem of
/// the kind <see cref="ProblemKind.TooLarge"/>. Each is at first the most that Gps takes; to set it above that, or below 0,
/// throws <see cref="ArgumentOutOfRangeException"/>.
/// </summary>
public sealed record ReadLimits
{
    /// <summary>The bytes of each file. A workbook counts as it is unpacked, and again by the text that its cells show.</summary>
    public long Bytes { get; init => field = Checked(value, long.MaxValue); } = long.MaxValue;

    /// <summary>
    /// The cells of each workbook, with the merged ones and the empty ones before a row's last. It also limits the cells of
    /// the routings, counted once for each order.
    /// </summary>
    public long Cells { get; init => field = Checked(value, long.MaxValue); } = long.MaxValue;

    /// <summary>The jobs of an instance.</summary>
    public int Jobs { get; init => field = Checked(value, Core.Limits.maxJobs); } = Core.Limits.maxJobs;

    /// <summary>The machines of an instance.</summary>
    public int Machines { get; init => field = Checked(value, Core.Limits.maxMachines); } = Core.Limits.maxMachines;

    /// <summary>The operations of an instance, where every machine from a job's first to its last counts; and those of a plan.</summary>
    public int Operations { get; init => field = Checked(value, Core.Limits.maxOperations); } = Core.Limits.maxOperations;

    /// <summary>The families that the jobs have.</summary>
    public int Families { get; init => field = Checked(value, int.MaxValue); } = int.MaxValue;

    /// <summary>
    /// The machines' rules, such as downtimes and shifts, each counted once for every machine that is given it; and the holidays.
    /// A table of changeovers counts as one rule.
    /// </summary>
    public long Rules { get; init => field = Checked(value, long.MaxValue); } = long.MaxValue;

    internal static ReadLimits Highest { get; } = new();

    private static T Checked<T>(T value, T most)
        where T : struct, IComparable<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, default);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, most);
        return value;
    }
}

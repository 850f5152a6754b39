namespace Gps.IO;

/// <summary>A job's machines as a file gives them, with one time for all or else a time for each.</summary>
internal readonly record struct JobPath(int First, int Last, decimal Time, IReadOnlyList<decimal>? Times = null)
{
    public JobPath(int first, IReadOnlyList<decimal> times)
        : this(first, first + times.Count - 1, 0, times) { }

    /// <summary>Stands in for a path that could not be read, so that the job's id is still checked.</summary>
    public static JobPath StandIn => new(1, 1, 0);

    /// <summary>The number of its machines; 0 if it is on no line, for which the core has the better message.</summary>
    public int Span => First >= 1 && First <= Last && Last <= Core.Limits.maxMachines ? Last - First + 1 : 0;
}

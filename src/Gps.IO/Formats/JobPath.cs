namespace Gps.IO;

/// <summary>A job's machines as a file gives them, with one time for all or else a time for each.</summary>
internal readonly record struct JobPath(int First, int Last, decimal Time, IReadOnlyList<decimal>? Times = null)
{
    public JobPath(int first, IReadOnlyList<decimal> times)
        : this(first, first + times.Count - 1, 0, times) { }

    /// <summary>Stands in for a path that could not be read, so that the job's id is still checked.</summary>
    public static JobPath StandIn => new(1, 1, 0);

    public bool IsReverse { get; init; }

    /// <summary>The lag before each machine, in line order, if the file gives any.</summary>
    public IReadOnlyList<TimeValue>? Lags { get; init; }

    /// <summary>The earliest start on each machine, in line order, if the file gives any.</summary>
    public IReadOnlyList<TimeValue>? Earliest { get; init; }

    /// <summary>The family on each machine, in line order, if the file gives them so.</summary>
    public IReadOnlyList<string?>? Families { get; init; }

    /// <summary>The number of its machines; 0 if it is on no line, for which the core has the better message.</summary>
    public int Span => First >= 1 && First <= Last && Last <= Core.Limits.maxMachines ? Last - First + 1 : 0;

    /// <summary>The path with one lag between all its operations.</summary>
    public JobPath WithLag(decimal lag, StationLine? stations)
    {
        if (lag == 0 || Span == 0)
        {
            return this;
        }

        var (lags, start) = (new TimeValue[Span], default(int?));
        for (var step = 0; step < lags.Length; step++)
        {
            var index = IsReverse ? lags.Length - 1 - step : step;
            if ((Times?[index] ?? Time) > 0)
            {
                start ??= index;
                lags[index] = index == start || stations?.AreOfOneStation(First + start.Value, First + index) is true ? 0 : lag;
            }
        }

        return this with { Lags = lags };
    }

    /// <summary>The path with times of its own, where a reader uses one list for job after job.</summary>
    public JobPath Copy() => this with { Times = Times?.ToArray() };
}

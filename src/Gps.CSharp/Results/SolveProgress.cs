namespace Gps;

/// <summary>The best value and bound at a moment of a run.</summary>
/// <param name="Elapsed">The time since the run began.</param>
/// <param name="Value">The value of the best schedule.</param>
/// <param name="LowerBound">The best lower bound.</param>
public readonly record struct SolveProgress(TimeSpan Elapsed, decimal Value, decimal LowerBound)
{
    /// <summary>Value / lower bound - 1: 0 when they meet, and infinite if only the bound is 0.</summary>
    public double Gap => Value == LowerBound ? 0 : (double)(Value - LowerBound) / (double)LowerBound;

    internal Lazy<Schedule>? Best { get; init; }

    /// <summary>
    /// The schedule that has this value. It is made and verified only when it is asked for, which any thread may do at any
    /// time. It is null unless this was reported during a run: a <see cref="Solution.Trace"/> keeps no schedules.
    /// </summary>
    public Schedule? GetSchedule() => Best?.Value;

    /// <summary>Whether the time, the value and the bound are the same.</summary>
    public bool Equals(SolveProgress other) => (Elapsed, Value, LowerBound) == (other.Elapsed, other.Value, other.LowerBound);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Elapsed, Value, LowerBound);

    internal static SolveProgress From(Core.Instance instance, Core.Objective objective, Core.Progress progress) => new(
        TimeSpan.FromSeconds(progress.Seconds),
        instance.ToValue(objective, progress.Value),
        instance.ToValue(objective, progress.Bound));
}

namespace Gps;

/// <summary>The best value and bound at a moment of a run.</summary>
/// <param name="Elapsed">The time since the run began.</param>
/// <param name="Value">The value of the best schedule.</param>
/// <param name="LowerBound">The best lower bound.</param>
public readonly record struct SolveProgress(TimeSpan Elapsed, decimal Value, decimal LowerBound)
{
    /// <summary>Value / lower bound - 1: 0 when they meet, and infinite if only the bound is 0.</summary>
    public double Gap => Value == LowerBound ? 0 : (double)(Value - LowerBound) / (double)LowerBound;

    internal static SolveProgress From(Core.Instance instance, Core.Objective objective, Core.Progress progress) => new(
        TimeSpan.FromSeconds(progress.Seconds),
        instance.ToValue(objective, progress.Value),
        instance.ToValue(objective, progress.Bound));
}

namespace Gps;

/// <summary>A verified schedule with what the run has proved about it. It is immutable.</summary>
public sealed class Solution
{
    internal Solution(Instance instance, Core.Solution inner)
    {
        Inner = inner;
        Schedule = new Schedule(instance, inner.Schedule);
        Bottleneck = new Bound(instance.Inner, inner.Objective, inner.Bound);
        Counts = inner.Counts.ToReadOnlyDictionary();
        Notes = [.. inner.Notes];
    }

    /// <summary>The instance that was solved.</summary>
    public Instance Instance => Schedule.Instance;

    /// <summary>The schedule.</summary>
    public Schedule Schedule { get; }

    /// <inheritdoc cref="Schedule.Jobs"/>
    public IReadOnlyList<ScheduledJob> Jobs => Schedule.Jobs;

    /// <inheritdoc cref="Schedule.Machines"/>
    public IReadOnlyList<ScheduledMachine> Machines => Schedule.Machines;

    /// <summary>What was minimised.</summary>
    public Objective Objective => Inner.Objective.ToFacade();

    /// <summary>The algorithm that was asked for. <see cref="Route"/> says what it did.</summary>
    public Algorithm Algorithm => (Algorithm)Inner.Algorithm;

    /// <summary><see cref="SolveStatus.Optimal"/> exactly when the value equals the lower bound.</summary>
    public SolveStatus Status => Inner.IsOptimal ? SolveStatus.Optimal : SolveStatus.Feasible;

    /// <summary>The schedule's value under the objective.</summary>
    public decimal Value => Instance.Inner.ToValue(Inner.Objective, Inner.Value);

    /// <summary>A value that no schedule can beat.</summary>
    public decimal LowerBound => Bottleneck.Value;

    /// <summary>Where the lower bound comes from.</summary>
    public Bound Bottleneck { get; }

    /// <summary>Value / lower bound - 1: 0 when optimal, and infinite if only the bound is 0.</summary>
    public double Gap => Inner.Gap;

    /// <summary>The least ratio to the optimum that this run has proved, by theorem or by its bound, if any.</summary>
    public double? Guarantee => Inner.Guarantee.ToNullable();

    /// <summary>The ratio to the optimum that a theorem gives for this run, whatever the bound, if any.</summary>
    public double? TheoremRatio => Inner.TheoremRatio.ToNullable();

    /// <summary>Why the run ended.</summary>
    public StopReason StopReason => (StopReason)Inner.Stop;

    /// <summary>The method that produced the schedule. Any shortcut or fallback shows here.</summary>
    public string Route => Inner.Route;

    /// <summary>What the algorithm counted, such as outlines or columns.</summary>
    public IReadOnlyDictionary<string, long> Counts { get; }

    /// <summary>
    /// Anything else that the caller should know, such as a solver that could not be loaded, or a job that fits only after
    /// its machine's last downtime.
    /// </summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>How long the run took, verification included.</summary>
    public TimeSpan Elapsed => TimeSpan.FromSeconds(Inner.Seconds);

    /// <summary>Each improvement of value or bound, in order.</summary>
    public IReadOnlyList<SolveProgress> Trace =>
        field ??= [.. Inner.Trace.Select(progress => SolveProgress.From(Instance.Inner, Inner.Objective, progress))];

    internal Core.Solution Inner { get; }

    /// <summary>The objective, status, value, bound and gap.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Objective} {Value} ({Status}), lower bound {LowerBound}, gap {Rounding.Gap(Value, LowerBound)}");
}

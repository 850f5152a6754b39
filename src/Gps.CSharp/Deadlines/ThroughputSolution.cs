namespace Gps;

/// <summary>The jobs chosen for a deadline, with a true upper bound on their number. It is immutable.</summary>
public sealed class ThroughputSolution
{
    private readonly Core.ThroughputSolution inner;

    internal ThroughputSolution(Instance instance, decimal deadline, Core.ThroughputSolution inner, string[] notes)
    {
        this.inner = inner;
        Deadline = deadline;
        Selection = new Selection(instance, inner.Schedule);
        Notes = [.. notes, .. inner.Notes];
    }

    /// <summary>The deadline, in the instance's unit.</summary>
    public decimal Deadline { get; }

    /// <summary>The chosen jobs, their schedule and the jobs left out.</summary>
    public Selection Selection { get; }

    /// <inheritdoc cref="Selection.Count"/>
    public int Count => Selection.Count;

    /// <inheritdoc cref="Selection.Schedule"/>
    public Schedule Schedule => Selection.Schedule;

    /// <inheritdoc cref="Selection.LeftOut"/>
    public IReadOnlyList<Job> LeftOut => Selection.LeftOut;

    /// <summary>No schedule completes more jobs by the deadline.</summary>
    public int UpperBound => inner.UpperBound;

    /// <summary><see cref="SolveStatus.Optimal"/> exactly when the deadline is kept and the count equals the bound.</summary>
    public SolveStatus Status => inner.IsOptimal ? SolveStatus.Optimal : SolveStatus.Feasible;

    /// <summary>The makespan divided by the deadline, or 1 if the deadline is kept.</summary>
    public double Stretch => Deadlines.Stretch(Schedule.Makespan, Deadline);

    /// <summary>The approximation's limit on <see cref="Stretch"/>, at most H_m + 3, if it produced the schedule.</summary>
    public double? StretchGuarantee => inner.Factor.ToNullable();

    /// <inheritdoc cref="Solution.StopReason"/>
    public StopReason StopReason => (StopReason)inner.Stop;

    /// <inheritdoc cref="Solution.Route"/>
    public string Route => inner.Route;

    /// <inheritdoc cref="Solution.Notes"/>
    public IReadOnlyList<string> Notes { get; }

    /// <inheritdoc cref="Solution.Elapsed"/>
    public TimeSpan Elapsed => TimeSpan.FromSeconds(inner.Seconds);

    /// <summary>The count, makespan, status and bound.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Count} jobs by {Schedule.Makespan} ({Status}), at most {UpperBound} by {Deadline}");
}

namespace Gps;

/// <summary>A new plan, and how it differs from the old one. It is immutable.</summary>
public sealed class RevisedPlan
{
    internal RevisedPlan(Core.Revision revision, SituationReading situation)
    {
        var (solution, instance, old) = (revision.Solution, revision.Solution.Schedule.Instance, situation.Old);
        Solution = new Solution(situation.WithDates(instance), solution);
        Now = Solution.Instance.Now!.Value;
        KeptOrderValue = revision.KeptOrderValue is { } ticks ? instance.ToValue(solution.Objective, ticks.Value) : null;
        Changes = old.ChangesIn(Schedule);
        var changes = Changes.Inner;
        Kept = [.. changes.KeptAt.Select(kept => Operation.Of(Schedule.Inner, kept.Item1, kept.Item2))];
        Moved = [.. changes.MovedAt.Select(moved => new Move(old[moved.Item1], Operation.Of(Schedule.Inner, moved.Item2, moved.Item3)))];
    }

    /// <summary>The whole new plan, kept work included. Its value and bound are given what is kept.</summary>
    public Solution Solution { get; }

    /// <inheritdoc cref="Solution.Schedule"/>
    public Schedule Schedule => Solution.Schedule;

    /// <summary>
    /// The value of the best plan found that reorders nothing. It is null after a freeze, without an old plan, where the old
    /// order can no longer be kept, and if the run was cancelled before it had such a plan.
    /// </summary>
    public decimal? KeptOrderValue { get; }

    /// <summary>The time of replanning.</summary>
    public decimal Now { get; }

    /// <summary>The operations that keep their times: those that had started, and under <see cref="Flow.NoWait"/> the rest of their jobs.</summary>
    public IReadOnlyList<Operation> Kept { get; }

    /// <summary>The operations of both plans that now start earlier or later, or on another machine, job by job.</summary>
    public IReadOnlyList<Move> Moved { get; }

    /// <summary>Each job's old and new finish, and what was reordered apart from what only shifted.</summary>
    public PlanChanges Changes { get; }

    /// <inheritdoc cref="PlanChanges.Added"/>
    public IReadOnlyList<Job> Added => Changes.Added;

    /// <inheritdoc cref="PlanChanges.Dropped"/>
    public IReadOnlyList<string> Dropped => Changes.Dropped;

    /// <summary>How much was kept, moved, added and dropped.</summary>
    public override string ToString() =>
        $"Operations: {Kept.Count} kept, {Moved.Count} moved. Jobs: {Added.Count} added, {Dropped.Count} dropped.";
}

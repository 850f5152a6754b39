namespace Gps;

/// <summary>
/// How a plan differs from an older one, which may belong to another instance. Jobs are matched by id and machines by
/// name, and times go by their dates if the plans have them. It is immutable.
/// </summary>
public sealed class PlanChanges
{
    private readonly IReadOnlyList<Operation> old;

    internal PlanChanges(Core.PlanChanges inner, IReadOnlyList<Operation> old, Schedule schedule) =>
        (Inner, this.old, Schedule) = (inner, old, schedule);

    /// <summary>The new plan.</summary>
    public Schedule Schedule { get; }

    /// <summary>The old and new finish of every job of both plans, in the new instance's order.</summary>
    public IReadOnlyList<FinishChange> Finishes => field ??= Wrap(Inner.Finishes);

    /// <summary>The jobs of both plans that are late now and were not.</summary>
    public IReadOnlyList<FinishChange> NewlyLate => field ??= Wrap(Inner.NewlyLate);

    /// <summary>The jobs of both plans that were late and no longer are.</summary>
    public IReadOnlyList<FinishChange> NewlyOnTime => field ??= Wrap(Inner.NewlyOnTime);

    /// <summary>
    /// The operations that have not started and either change machine, or are among the fewest that must leave their
    /// machine's list for the rest to stand in the old order. They come job by job.
    /// </summary>
    public IReadOnlyList<Move> Reordered => field ??= Wrap(Inner.ReorderedAt);

    /// <summary>The others that have not started, and now start earlier or later.</summary>
    public IReadOnlyList<Move> Shifted => field ??= Wrap(Inner.ShiftedAt);

    /// <summary>The jobs with work that the old plan did not have.</summary>
    public IReadOnlyList<Job> Added => field ??= [.. Inner.Added.Select(job => Schedule.Instance.Jobs[job])];

    /// <summary>The ids of the old plan's jobs that the new instance does not have.</summary>
    public IReadOnlyList<string> Dropped => field ??= [.. Inner.Dropped];

    internal Core.PlanChanges Inner { get; }

    /// <summary>How many jobs and operations have changed.</summary>
    public override string ToString() =>
        $"Jobs: {NewlyLate.Count} newly late, {NewlyOnTime.Count} newly on time, {Added.Count} added, {Dropped.Count} dropped. "
        + $"Operations: {Reordered.Count} reordered, {Shifted.Count} shifted.";

    internal static PlanChanges Since(Core.Instance source, IEnumerable<Operation> old, Schedule schedule)
    {
        Operation[] operations = [.. old.Select(operation => operation with { Source = source })];
        (DateTimeOffset, DateTimeOffset)[] dates =
            source.Calendar() is null ? [] : [.. operations.Select(operation => (operation.StartsAt!.Value, operation.EndsAt!.Value))];
        var earlier = new Core.EarlierPlan(source, Array.ConvertAll(operations, operation => operation.ToCore()), dates);
        return new(Core.PlanChangesModule.since(earlier, schedule.Inner).OrThrow(), operations, schedule);
    }

    private FinishChange[] Wrap(IEnumerable<Core.FinishChange> finishes) => [.. finishes.Select(finish => new FinishChange(Schedule, finish))];

    private ListView<Move> Wrap(IReadOnlyList<(int Place, int Job, int Machine)> moves) => new(
        moves.Count, index => new Move(old[moves[index].Place], Operation.Of(Schedule.Inner, moves[index].Job, moves[index].Machine)));
}

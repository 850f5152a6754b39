namespace Gps;

/// <summary>Operations that come with all that their plan carries for the next one.</summary>
internal interface IRecordedPlan
{
    /// <summary>The plan as an instance counts, with an entry for each operation in their order.</summary>
    Core.PlanRecord RecordFor(Core.Instance instance);
}

/// <summary>An earlier plan, on the clock and the machines of the instance that is planned now.</summary>
internal sealed class OldPlan
{
    private readonly Core.Instance instance;
    private readonly Operation[] given;

    public OldPlan(Instance instance, IEnumerable<Operation> operations)
    {
        this.instance = instance.Inner;
        given = [.. operations];
        Record = operations is IRecordedPlan recorded ? recorded.RecordFor(this.instance) : RecordOf(given);
    }

    public Core.PlanRecord Record { get; }

    public Operation this[int place] => Restated(given[place], Record.Entries[place].Timed);

    // The old plan's own instance knows its due dates, and dates that today's working hours may not hold.
    public PlanChanges ChangesIn(Schedule revised) =>
        given.Select(operation => operation.Source).Distinct().ToArray() is [{ } source] && source.Clock.Form == instance.Clock.Form
            ? PlanChanges.Since(source, given, revised)
            : PlanChanges.Since(instance, [.. given.Select((_, place) => this[place])], revised);

    private Operation Restated(Operation operation, Core.TimedOperation timed) =>
        operation with { Machine = timed.Machine, Start = timed.Start, End = timed.End, Source = instance };

    // An operation that comes from no schedule already counts as the instance does.
    private Core.PlanRecord RecordOf(Operation[] operations) =>
        operations is [{ Source: { } source }, ..] && operations.All(operation => operation.Source == source)
            ? Core.OldPlan.align(source, instance, Core.PlanRecordModule.within(source, operations.Select(operation => operation.ToCore()))).OrThrow()
            : Core.PlanRecordModule.ofOperations(operations.Select(operation =>
                operation.Source is { } own ? Core.OldPlan.restate(own, instance, operation.ToCore()).OrThrow() : operation.ToCore()));
}

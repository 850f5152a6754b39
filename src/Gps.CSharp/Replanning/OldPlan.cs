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
    private readonly FiledPlan? file;

    /// <param name="instance">The instance that is planned now.</param>
    /// <param name="operations">The earlier plan.</param>
    /// <param name="happenedUntil">The time up to which that is taken to have happened, if it is.</param>
    public OldPlan(Instance instance, IEnumerable<Operation> operations, TimeValue? happenedUntil = null)
    {
        operations = operations is IRecordedPlan or IPlanSource or FiledPlan ? operations : operations.ToArray();
        file = FiledPlan.Of(operations);
        Instance = file?.InFlow(instance) ?? instance;
        this.instance = Instance.Inner;
        if (file is not null)
        {
            var until = happenedUntil is { } now && Core.ClockModule.timeOf(now.ToCore(), this.instance.Clock) is { IsOk: true } time ? time.ResultValue : default(decimal?);
            (given, Record) = file.AsOldPlan(this.instance, until);
            return;
        }

        given = [.. operations];
        Record = operations is IRecordedPlan recorded ? recorded.RecordFor(this.instance) : RecordOf(given);
    }

    /// <summary>The instance, under the flow of the plan's file if it states none itself.</summary>
    public Instance Instance { get; }

    public Core.PlanRecord Record { get; }

    /// <summary>The operations on today's machines, with the dates that a file has given them.</summary>
    public IEnumerable<Operation> Operations => given.Select((_, place) => this[place]);

    public Operation this[int place] => Restated(given[place], Record.Entries[place].Timed);

    public Problem Locate(Problem problem) => file?.Locate(problem) ?? problem;

    // The old plan's own instance knows its due dates, and dates that today's working hours may not hold.
    public PlanChanges ChangesIn(Schedule revised) =>
        given.Select(operation => operation.Source).Distinct<Core.Instance?>(ReferenceEqualityComparer.Instance).ToArray() is [{ } source] && source.Clock.Form == instance.Clock.Form
            ? PlanChanges.Since(source, given, revised)
            : PlanChanges.Since(instance, [.. Operations], revised);

    private Operation Restated(Operation operation, Core.TimedOperation timed) =>
        operation with { Machine = timed.Machine, Start = timed.Start, End = timed.End, Source = instance };

    // An operation that comes from no schedule already counts as the instance does.
    private Core.PlanRecord RecordOf(Operation[] operations) =>
        operations is [{ Source: { } source }, ..] && operations.All(operation => operation.Source == source)
            ? Core.OldPlan.align(source, instance, Core.PlanRecordModule.within(source, operations.Select(operation => operation.ToCore()))).OrThrow()
            : Core.PlanRecordModule.ofOperations(operations.Select(operation =>
                operation.Source is { } own ? Core.OldPlan.restate(own, instance, operation.ToCore()).OrThrow() : operation.ToCore()));
}

namespace Gps;

/// <summary>An earlier plan's operations, on the clock and the machines of the instance that is planned now.</summary>
internal sealed class OldPlan
{
    private readonly Core.Instance instance;
    private readonly Operation[] given;
    private readonly Operation[] operations;

    public OldPlan(Instance instance, IEnumerable<Operation> operations)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(operations);
        this.instance = instance.Inner;
        given = [.. operations];
        this.operations = Array.ConvertAll(given, Restate);
    }

    private IEnumerable<Core.TimedOperation> InCore => operations.Select(operation => operation.ToCore());

    public Operation this[int place] => operations[place];

    public Instance Keep(TimeValue now) => new(Core.Replanning.keepGiven(now.ToCore(), InCore, instance).OrThrow());

    public Schedule FollowIn(Instance kept) => Schedule.Verified(kept, Core.Replanning.follow(InCore, kept.Inner));

    // The old plan's own instance knows its due dates, and dates that today's working hours may not hold.
    public PlanChanges ChangesIn(Schedule revised) =>
        given.Select(operation => operation.Source).Distinct().ToArray() is [{ } source] && source.Clock.Form == instance.Clock.Form
            ? PlanChanges.Since(source, given, revised)
            : PlanChanges.Since(instance, operations, revised);

    // An operation that comes from no schedule already counts as the instance does.
    private Operation Restate(Operation operation)
    {
        var restated = operation.Source is { } source ? Core.OldPlan.restate(source, instance, operation.ToCore()).OrThrow() : operation.ToCore();
        return operation with { Machine = restated.Machine, Start = restated.Start, End = restated.End, Source = instance };
    }
}

namespace Gps;

/// <summary>An earlier plan's operations, on the clock and the machines of the instance that is planned now.</summary>
internal sealed class OldPlan
{
    private readonly Instance instance;

    public OldPlan(Instance instance, IEnumerable<Operation> operations)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(operations);
        this.instance = instance;
        Operation[] all = [.. operations.Select(Restate)];
        JobIds = [.. all.Select(operation => operation.JobId).Distinct()];
        Operations = Array.FindAll(all, operation => !IsHistory(operation));
    }

    public string[] JobIds { get; }

    public Operation[] Operations { get; }

    /// <summary>The instance in which the work that has started keeps its times.</summary>
    public Instance Keep(TimeValue now)
    {
        var (clock, inner) = (instance.Clock, instance.Inner);
        var time = clock.TimeOf(now);

        // A reading of the clock has digits that would only make every tick finer.
        time = now.IsDate ? Math.Round(time, inner.TimeDecimals, MidpointRounding.ToPositiveInfinity) : time;
        if (time < 0 && clock.Form != TimeForm.Number || !clock.Holds(time))
        {
            throw new InvalidInputException(
                "now", time < 0 ? $"the time of replanning is before the plan's start, {clock.FormatEnd(0)}" : "the time of replanning lies beyond the calendar");
        }

        if (clock.Start is not null && Array.FindAll(Operations, operation => operation.Start < 0) is [_, ..] early)
        {
            throw new InvalidInputException(early.Select(StartsTooEarly));
        }

        var kept = Core.Replanning.keep(time, InCore(), inner);
        return kept.IsOk
            ? InputTimes.Of(inner).Attach(kept.ResultValue)
            : throw new InvalidInputException(kept.ErrorValue.Select(Problem.From).Select(InClockTime));
    }

    public Schedule FollowIn(Instance kept) => Schedule.Verified(kept, Core.Replanning.follow(InCore(), kept.Inner));

    private IEnumerable<Core.TimedOperation> InCore() => Operations.Select(operation => operation.ToCore());

    private Problem InClockTime(Problem problem) => problem with { Message = CoreMessages.InForm(problem.Message, instance.Clock) };

    private Problem StartsTooEarly(Operation operation) =>
        new($"its kept work on machine {operation.MachineName} starts at {instance.Clock.FormatStart(operation.Start)}, before the plan does; "
            + "start the plan earlier, or leave out work that was over by its start")
        {
            JobId = operation.JobId,
            Machine = operation.Machine,
            Field = "keep",
        };

    // Work that was over before a later start is no part of the new plan, unless the instance still lists it.
    private bool IsHistory(Operation operation) =>
        instance.Clock.Start is not null
        && operation is { Start: < 0, End: <= 0 }
        && !(instance.FindJob(operation.JobId)?.TimeOn(operation.Machine) > 0);

    private Operation Restate(Operation operation)
    {
        if (operation.Source is not { } source)
        {
            return operation with { Source = instance.Inner };
        }

        var (before, clock) = (InputTimes.Of(source).Clock, instance.Clock);
        var machine = source.HasMachineNames && instance.HasMachineNames ? instance.FindMachine(operation.MachineName) : null;
        var restated = operation with { Machine = machine ?? operation.Machine, Source = instance.Inner };
        return before == clock || before.Start is null || clock.Start is null
            ? restated
            : restated with { Start = TimeOf(before.StartAt(operation.Start), before), End = TimeOf(before.EndAt(operation.End), before) };
    }

    private decimal TimeOf(DateTimeOffset moment, Clock before) =>
        instance.Clock.TimeOf(before.HasOffsets && instance.Clock.HasOffsets ? (TimeValue)moment : (TimeValue)moment.DateTime);
}

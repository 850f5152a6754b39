namespace Gps;

/// <summary>
/// A report from the floor on one operation. It is a fact, and is never checked against standard times, changeovers,
/// downtime or hours. One with an end is done, and so are its job's earlier operations, reported or not.
/// </summary>
/// <param name="JobId">The job's id. It may be one that the instance no longer has.</param>
/// <param name="Machine">The machine that has run it.</param>
/// <param name="Start">When it really started.</param>
/// <param name="End">When it really ended; null while it is running.</param>
/// <param name="Remaining">The work that a running operation has left; null for its time less the open time that it has had, or 0.</param>
public readonly record struct Booking(string JobId, MachineId Machine, TimeValue Start, TimeValue? End = null, TimeValue? Remaining = null)
{
    /// <exception cref="InvalidInputException">The line has no such machine, or its clock cannot take a time.</exception>
    internal Core.Booking ToCore(Core.Instance instance, int index)
    {
        var id = JobId ?? "";
        InvalidInputException Refusal(string message) => new([new Problem(message) { Field = "progress", JobId = id, JobIndex = index }]);
        decimal Count(TimeValue time) =>
            Core.ClockModule.timeOf(time.ToCore(), instance.Clock) is var counted && counted.IsOk
                ? counted.ResultValue
                : throw Refusal(counted.ErrorValue.Head.Message);

        var machine = Machine.Name is { } name
            ? instance.FindMachine(name)?.Value ?? throw Refusal($"the line has no machine '{name}'")
            : Machine.Number;
        return Remaining is { IsDate: true }
            ? throw Refusal("its remaining work is a date, and must be a length of time")
            : new(id, machine, Count(Start), End is { } end ? new(Count(end)) : null, Remaining is { } left ? new(Count(left)) : null);
    }
}

using System.Text;

namespace Gps;

/// <summary>One job's stay on one machine. Another may start at the very moment that it frees the machine.</summary>
/// <param name="JobId">The job's id.</param>
/// <param name="Machine">The machine's number, from 1: at a station, the one that was chosen.</param>
/// <param name="Start">When the operation starts.</param>
/// <param name="End">When it ends, with its pauses while the machine is closed.</param>
public readonly record struct Operation(string JobId, int Machine, decimal Start, decimal End)
{
    /// <summary>The machine's name, if it has one and the operation comes from a schedule; otherwise its number.</summary>
    public string MachineName =>
        Machine >= 1 && Machine <= Source?.MachineCount ? Source.MachineName(Machine) : Origin?.GoneMachine ?? ((MachineId)Machine).ToString();

    /// <summary>The date and time of the start, if the operation comes from a schedule or a file with dates.</summary>
    public DateTimeOffset? StartsAt
    {
        get => GivenStart?.Time == Start ? GivenStart.Date : Source?.Calendar()?.StartAt(Start);
        internal init => GivenStart = value is { } date ? new(Start, date) : null;
    }

    /// <summary>The date and time of the end, in the same way.</summary>
    public DateTimeOffset? EndsAt
    {
        get => GivenEnd?.Time == End ? GivenEnd.Date : Source?.Calendar()?.EndAt(End);
        internal init => GivenEnd = value is { } date ? new(End, date) : null;
    }

    /// <summary>
    /// When the job frees the machine: at its end, or in a schedule with <see cref="Flow.Blocking"/> when it starts on
    /// its next one.
    /// </summary>
    public decimal HeldUntil => Hold == 0 ? End : End + Hold;

    /// <summary>For how long it pauses while its machine is closed, if it comes from a schedule.</summary>
    public decimal PausedTime { get; private init; }

    /// <summary>Whether it comes from a revised plan that has kept its times, or has them from progress.</summary>
    public bool IsKept => State is OperationState.Kept or OperationState.Done or OperationState.Running;

    /// <summary>What replanning has settled about it, if it comes from a revised plan.</summary>
    public OperationState State { get; internal init; }

    /// <summary>The instance that gives it names and dates. It is no part of the operation's value.</summary>
    internal Core.Instance? Source { get; init; }

    /// <summary>Leads to all else that its plan's file carries, if it comes from one. It is no part of its value either.</summary>
    internal IPlanSource? Origin { get; init; }

    private decimal Hold { get; init; }

    private GivenDate? GivenStart { get; init; }

    private GivenDate? GivenEnd { get; init; }

    /// <summary>Whether the job, the machine and the times are the same.</summary>
    public bool Equals(Operation other) => (JobId, Machine, Start, End) == (other.JobId, other.Machine, other.Start, other.End);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(JobId, Machine, Start, End);

    internal static Operation Of(Core.Schedule schedule, int job, int machine)
    {
        var instance = schedule.Instance;
        var start = schedule.Start(job, machine);
        var end = schedule.End(job, machine);
        var state = (OperationState)Core.Past.stateOf(job, machine, instance);
        return new Operation(instance.Id(job), machine, instance.ToTime(start), instance.ToTime(end))
        {
            Source = instance,
            State = state,
            PausedTime = instance.ToTime(schedule.Paused(job, machine)),
            Hold = instance.ToTime(schedule.HeldUntil(job, machine) - end),
        };
    }

    internal Core.TimedOperation ToCore() => new(JobId, Machine, Start, End);

    private bool PrintMembers(StringBuilder text)
    {
        text.Append($"JobId = {JobId}, Machine = {Machine}, Start = {Start}, End = {End}");
        return true;
    }

    /// <summary>A file's date, which today's working hours may not hold. It counts until the time is changed.</summary>
    private sealed record GivenDate(decimal Time, DateTimeOffset Date);
}

namespace Gps;

/// <summary>One job's way through a <see cref="Schedule"/>.</summary>
public sealed class ScheduledJob
{
    private readonly Core.Schedule schedule;
    private readonly int index;

    internal ScheduledJob(Core.Schedule schedule, int index)
    {
        this.schedule = schedule;
        this.index = index;
    }

    /// <summary>The job as the instance has it.</summary>
    public Job Job => new(Instance, index);

    /// <summary>The job's id.</summary>
    public string Id => Instance.Id(index);

    /// <summary>
    /// When its first operation starts. A job with no work starts and ends at its release, or with the last job that it follows.
    /// </summary>
    public decimal Start => Occupied().FirstOrDefault() is > 0 and var machine ? Instance.ToTime(schedule.Start(index, machine)) : End;

    /// <summary>When its last operation ends: its completion time.</summary>
    public decimal End => Instance.ToTime(schedule.Completion(index));

    /// <summary>The date and time of its start, if the plan has dates.</summary>
    public DateTimeOffset? StartsAt => Job.TotalTime == 0 ? EndsAt : Instance.Calendar()?.StartAt(Start);

    /// <summary>The date and time of its end, if the plan has dates.</summary>
    public DateTimeOffset? EndsAt => Instance.Calendar()?.EndAt(End);

    /// <summary>Its end less its due date, if it has one: negative if it is early.</summary>
    public decimal? Lateness => End - Job.Due;

    /// <summary>The time by which it ends after its due date: 0 if it is on time or has none.</summary>
    public decimal Tardiness => Instance.ToTime(Core.ScheduleModule.tardiness(index, schedule));

    /// <summary>Whether it ends after its due date.</summary>
    public bool IsLate => Tardiness > 0;

    /// <summary>The sum of its times on the machines that were chosen for it, without pauses.</summary>
    public decimal WorkTime => Instance.ToTime(schedule.Assigned.Length(index));

    /// <summary>
    /// The time from its release to its end in which it is not worked on, without its lags, its pauses, and the time
    /// until an operation's earliest start or until the jobs that it follows are complete.
    /// </summary>
    public decimal WaitingTime => Instance.ToTime(Core.Waiting.ofJob(index, schedule));

    /// <summary>Its operations in the order in which it runs them, without the machines that it only passes.</summary>
    public IReadOnlyList<Operation> Operations => field ??= ListOperations();

    private Core.Instance Instance => schedule.Instance;

    /// <summary>The id, start and end.</summary>
    public override string ToString() => FormattableString.Invariant($"{Id}: {Start} to {End}");

    private IEnumerable<int> Occupied() =>
        Enumerable.Range(0, Instance.Span(index))
            .Select(step => Instance.MachineAt(index, step))
            .Where(machine => schedule.Assigned.Time(index, machine) > 0);

    private ListView<Operation> ListOperations()
    {
        var machines = Occupied().ToArray();
        return new(machines.Length, step => Operation.Of(schedule, index, machines[step]));
    }
}

namespace Gps;

/// <summary>
/// A line of machines and its jobs: validated, immutable and safe to share between threads. Make one with
/// <see cref="InstanceBuilder"/>. All times are in the unit of the input, or seconds if it had
/// <see cref="TimeSpan"/>s, dates or a unit: see <see cref="Clock"/>.
/// </summary>
public sealed class Instance
{
    internal Instance(Core.Instance inner)
    {
        Inner = inner;
        Clock = new Clock(inner.Clock);
        Jobs = new ListView<Job>(inner.JobCount, index => new Job(inner, index));
    }

    /// <summary>The jobs, in input order.</summary>
    public IReadOnlyList<Job> Jobs { get; }

    /// <summary>The number of machines. They are numbered from 1.</summary>
    public int MachineCount => Inner.MachineCount;

    /// <summary>The number of machines on each job's path, summed over the jobs.</summary>
    public long OperationCount => Inner.OperationCount;

    /// <summary>Whether the machines were given names.</summary>
    public bool HasMachineNames => Inner.HasMachineNames;

    /// <summary>Whether any job has a due date.</summary>
    public bool HasDueDates => Inner.HasDueDates;

    /// <summary>The names of the jobs' <see cref="Gps.Job.Attributes"/>, in the order in which they first appear.</summary>
    public IReadOnlyList<string> AttributeNames => field ??= Inner.Labels.Attributes.Count == 0
        ? []
        : [.. Enumerable.Range(0, Inner.JobCount).SelectMany(Inner.Attributes).Select(pair => pair.Item1).Distinct()];

    /// <summary>How jobs may move from one machine to the next.</summary>
    public Flow Flow => Inner.Flow.ToFacade();

    /// <summary>The time of replanning, if this instance keeps work that has started.</summary>
    public decimal? Now => Inner.Now is { } now ? Inner.ToTime(now.Value) : null;

    /// <summary>What the instance's times mean, and how to show and read them in the form that the input used.</summary>
    public Clock Clock { get; }

    internal Core.Instance Inner { get; }

    /// <summary>Whether its flow was chosen, and is not free only for want of another.</summary>
    internal bool StatesFlow { get => field || Flow != Flow.Free || Now is not null; init; }

    /// <summary>The dates of its progress, if it is replanned.</summary>
    internal BookedDates? Booked { get; init; }

    /// <summary>The same machines and jobs under another flow.</summary>
    /// <exception cref="InvalidInputException">The flow takes no reverse jobs and there are some, it is no-wait and a machine has closed hours, or the instance keeps work.</exception>
    public Instance WithFlow(Flow flow) => new(Core.InstanceModule.withFlow(flow.ToCore(), Inner).OrThrow()) { StatesFlow = true, Booked = Booked };

    /// <summary>The same instance with one job changed, as in <c>WithJob("gate", job => job.WithWeight(5))</c>.</summary>
    /// <exception cref="KeyNotFoundException">There is no such job, or no machine that the change names.</exception>
    /// <exception cref="InvalidInputException">The changed job is invalid, or the instance keeps work.</exception>
    public Instance WithJob(string id, Func<JobEdit, JobEdit> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        var given = new JobEdit(this, Job(id).Index);
        return change(given) is { } changed && changed.IsOf(given)
            ? new(changed.Apply()) { StatesFlow = StatesFlow }
            : throw new ArgumentException("The change must give back the job that it was given.", nameof(change));
    }

    /// <summary>The job with this id.</summary>
    /// <exception cref="KeyNotFoundException">There is no such job.</exception>
    public Job Job(string id)
    {
        ArgumentNullException.ThrowIfNull(id);
        return Inner.FindJob(id) is { } index ? Jobs[index.Value] : throw NotFound($"There is no job '{id}'.");
    }

    /// <summary>A machine's name, or its number if it has none.</summary>
    /// <exception cref="KeyNotFoundException">There is no such machine.</exception>
    public string MachineName(int machine) => Inner.MachineName(MachineNumber(machine));

    /// <summary>A machine's number, from 1.</summary>
    /// <exception cref="KeyNotFoundException">There is no such machine.</exception>
    public int MachineNumber(MachineId machine)
    {
        var number = machine.Name is null ? machine.Number : Inner.FindMachine(machine.Name)?.Value ?? 0;
        return number >= 1 && number <= MachineCount
            ? number
            : throw NotFound($"There is no machine '{machine}'.");
    }

    /// <summary>A machine's downtime from time 0 on, in order and with overlapping intervals joined.</summary>
    /// <exception cref="KeyNotFoundException">There is no such machine.</exception>
    public IReadOnlyList<Downtime> Downtime(MachineId machine) =>
        [.. Inner.Downtime(MachineNumber(machine)).Select(down => new Downtime(Inner.ToTime(down.Item1), Inner.ToTime(down.Item2)))];

    /// <summary>The name of a machine's station, if it is in one.</summary>
    /// <exception cref="KeyNotFoundException">There is no such machine.</exception>
    public string? Station(MachineId machine) => Described(machine).Station?.Value;

    /// <summary>The numbers of a station's machines, in line order.</summary>
    /// <exception cref="KeyNotFoundException">There is no such station.</exception>
    public IReadOnlyList<int> MachinesOf(string station) =>
        Enumerable.Range(1, MachineCount).Where(machine => Station(machine) is { } own && own == station).ToArray() is [_, ..] machines
            ? machines
            : throw NotFound($"There is no station '{station}'.");

    /// <summary>A machine's own working hours, if it has some. The line's holidays close it too.</summary>
    /// <exception cref="KeyNotFoundException">There is no such machine.</exception>
    public WorkingHours? Hours(MachineId machine) => Described(machine).Hours is { } hours ? new(hours.Value) : null;

    /// <summary>The intervals that begin before a time and in which a machine is closed, in order. Working time has none.</summary>
    /// <exception cref="KeyNotFoundException">There is no such machine.</exception>
    public IReadOnlyList<(decimal Start, decimal End)> Closed(MachineId machine, decimal until) =>
    [
        .. Inner.Closed(MachineNumber(machine), Inner.ToTicks(until) + 1)
            .Select(closed => (Start: Inner.ToTime(closed.Item1), End: Inner.ToTime(closed.Item2)))
            .Where(closed => closed.Start < until),
    ];

    /// <summary>Whether an operation that has started on a machine runs on while it is closed.</summary>
    /// <exception cref="KeyNotFoundException">There is no such machine.</exception>
    public bool IsUnattended(MachineId machine) => Described(machine).IsUnattended;

    /// <summary>The family that a machine has at the plan's start, if that is known.</summary>
    /// <exception cref="KeyNotFoundException">There is no such machine.</exception>
    public string? SetUpFor(MachineId machine) => Described(machine).SetUpFor?.Value;

    /// <summary>The time that a machine needs between a job of one family and a job of another, or of the same.</summary>
    /// <exception cref="KeyNotFoundException">There is no such machine, or its matrix lacks one of the families.</exception>
    public decimal Changeover(MachineId machine, string from, string to)
    {
        var given = Described(machine).Changeovers;
        string Known(string family) => given.Knows(family) ? family : throw NotFound($"Machine '{machine}' has no changeovers for the family '{family}'.");

        return given.Lists.IsEmpty ? (from == to ? 0 : given.Longest) : given.Time(Known(from), Known(to));
    }

    /// <inheritdoc cref="Equals"/>
    public static bool operator ==(Instance? left, Instance? right) => Equals(left, right);

    /// <summary>Whether they differ.</summary>
    public static bool operator !=(Instance? left, Instance? right) => !Equals(left, right);

    /// <summary>Whether the other has equal jobs in the same order, and the same machines, flow, clock and kept work. The unit of the input does not count.</summary>
    public override bool Equals(object? obj) => obj is Instance other && Inner.Equals(other.Inner);

    /// <inheritdoc/>
    public override int GetHashCode() => Inner.GetHashCode();

    /// <summary>The numbers of jobs and machines.</summary>
    public override string ToString() => $"{Jobs.Count} jobs on {MachineCount} machines";

    private static KeyNotFoundException NotFound(string message) => new(Core.Printable.text(message));

    private Core.Machine Described(MachineId machine) => Inner.Machine(MachineNumber(machine));
}

namespace Gps;

// The flow, and the rules of jobs and of machines.
public sealed partial class InstanceBuilder
{
    private readonly List<(MachineId Machine, Action<MachineDraft> Apply)> machineRules = [];
    private readonly Dictionary<int, List<string>> links = [];
    private readonly Dictionary<(int Number, string? Name), ChangeDraft> changes = [];
    private long changeCount;
    private Flow? flow;
    private bool allowsFinishedJobs;

    /// <summary>Is told for how many machines each rule is, before it is stored. A holiday of the line counts as one.</summary>
    internal Action<long>? OnRule { get; set; }

    /// <summary>Sets how jobs may move from one machine to the next. The default is <see cref="Flow.Free"/>.</summary>
    public InstanceBuilder SetFlow(Flow flow)
    {
        this.flow = flow;
        return this;
    }

    /// <summary>
    /// Makes the job that was added last run from its last machine to its first. Its path, times, lags and earliest
    /// times are still given in line order.
    /// </summary>
    /// <exception cref="InvalidOperationException">No job has been added.</exception>
    public InstanceBuilder InReverse() => ChangeLastJob(job => job with { Job = Core.JobModule.reversed(job.Job) });

    /// <summary>
    /// Gives the job that was added last the least time from the end of each operation to the start of its next, as for
    /// transport or cooling.
    /// </summary>
    /// <param name="lags">
    /// The lag before each machine of its path, in line order: 0 for its first operation, and where it takes no time.
    /// </param>
    /// <exception cref="InvalidOperationException">No job has been added.</exception>
    public InstanceBuilder WithLags(IEnumerable<TimeValue> lags)
    {
        ArgumentNullException.ThrowIfNull(lags);
        return ChangeLastJob(job => job.WithLags([.. UpToLimit(lags)]));
    }

    /// <summary>Gives each operation of the job that was added last its own release time, as a timetable does.</summary>
    /// <param name="times">A moment for each machine of its path, in line order: 0 for none, and where it takes no time.</param>
    /// <exception cref="InvalidOperationException">No job has been added.</exception>
    public InstanceBuilder WithEarliest(IEnumerable<TimeValue> times)
    {
        ArgumentNullException.ThrowIfNull(times);
        return ChangeLastJob(job => job.WithEarliest([.. UpToLimit(times)]));
    }

    /// <summary>Gives the job that was added last a due date, which may lie before the plan's start.</summary>
    /// <exception cref="InvalidOperationException">No job has been added.</exception>
    public InstanceBuilder WithDue(TimeValue due) => ChangeLastJob(job => job.WithDue(due));

    /// <summary>The same for a value that may be null, such as a <c>DateTime?</c>. Null is no due date.</summary>
    /// <exception cref="InvalidOperationException">No job has been added.</exception>
    public InstanceBuilder WithDue(TimeValue? due) => due is { } given ? WithDue(given) : ChangeLastJob(job => job.WithoutDue());

    /// <summary>Puts the job that was added last into a family, such as a colour, which decides its changeovers.</summary>
    /// <exception cref="InvalidOperationException">No job has been added.</exception>
    public InstanceBuilder WithFamily(string family)
    {
        ArgumentNullException.ThrowIfNull(family);
        return ChangeLastJob(job => job with { Job = Core.JobModule.withFamily(family, job.Job) });
    }

    /// <summary>Gives the job that was added last a text to be shown under a name, such as its customer. It changes no schedule.</summary>
    /// <exception cref="InvalidOperationException">No job has been added.</exception>
    public InstanceBuilder WithAttribute(string name, string text)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(text);
        return ChangeLastJob(job => job with { Job = Core.JobModule.withAttribute(name, text, job.Job) });
    }

    /// <summary>Lets the job that was added last start only once the jobs with these ids are complete. They may be added later.</summary>
    /// <exception cref="InvalidOperationException">No job has been added.</exception>
    public InstanceBuilder After(params IEnumerable<string> ids)
    {
        ArgumentNullException.ThrowIfNull(ids);
        ChangeLastJob(job => job);
        links[jobs.Count - 1] = [.. links.GetValueOrDefault(jobs.Count - 1) ?? [], .. ids.Take(Core.Limits.maxJobs + 1)];
        return this;
    }

    /// <summary>
    /// Takes a job that <see cref="After"/> names, but that is not added, to be finished or cancelled. Without this it is an
    /// error, as it should be unless the instance is replanned.
    /// </summary>
    public InstanceBuilder AllowFinishedJobs()
    {
        allowsFinishedJobs = true;
        return this;
    }

    /// <summary>Sets the family that a machine or station has at the plan's start. Its first changeover counts from then.</summary>
    public InstanceBuilder SetUpFor(MachineId machine, string family)
    {
        ArgumentNullException.ThrowIfNull(family);
        return AddRule(machine, draft => draft.SetUpFor(family));
    }

    /// <summary>
    /// Sets the time that a machine needs for any change of family that has no time of its own. A changeover may pass
    /// before the next job arrives, and during downtime. There is none next to a job without a family.
    /// </summary>
    public InstanceBuilder SetChangeover(MachineId machine, TimeValue time) => AddRule(machine, draft => draft.SetAnyChange(time));

    /// <summary>
    /// Sets the time that a machine needs from one family to another, in that direction. Every change between the
    /// families that use the machine then needs a time, or else the machine needs one for any change.
    /// </summary>
    public InstanceBuilder SetChangeover(MachineId machine, string from, string to, TimeValue time)
    {
        ArgumentNullException.ThrowIfNull(from);
        ArgumentNullException.ThrowIfNull(to);
        if (!changes.TryGetValue((machine.Number, machine.Name), out var draft))
        {
            AddChangeovers(machine, changes[(machine.Number, machine.Name)] = draft = new());
        }

        draft.Set(from, to, time, ++changeCount);
        return this;
    }

    /// <summary>Sets a machine's changeovers from a matrix.</summary>
    /// <param name="machine">The machine.</param>
    /// <param name="families">The families, in the order of the rows and of the columns.</param>
    /// <param name="times">A row for each family before, with a time for each family after.</param>
    public InstanceBuilder SetChangeovers(MachineId machine, IEnumerable<string> families, IEnumerable<IEnumerable<TimeValue>> times)
    {
        ArgumentNullException.ThrowIfNull(families);
        ArgumentNullException.ThrowIfNull(times);
        string[] names = [.. UpToLimit(families)];
        TimeValue[][] rows = [.. UpToLimit(times).Select(row => UpToLimit(row).ToArray())];
        return AddChangeovers(machine, new ChangeDraft(names, rows));
    }

    /// <summary>Stops a machine from one moment until another. No operation overlaps that time.</summary>
    public InstanceBuilder AddDowntime(MachineId machine, TimeValue from, TimeValue until) =>
        AddCalendarRule(machine, draft => draft.AddDowntime(from, until));

    /// <summary>Gives a machine changeovers that others may have too, at no further cost.</summary>
    internal InstanceBuilder AddChangeovers(MachineId machine, ChangeDraft times) => AddRule(machine, draft => draft.AddChanges(times));

    internal void WithAttributes(KeyValuePair<string, string>[] texts) =>
        ChangeLastJob(job => job with { Job = Core.JobModule.withAttributes(texts.Select(text => Tuple.Create(text.Key, text.Value)), job.Job) });

    private void CountRule(MachineId machine) => OnRule?.Invoke(line.Find(machine).Count);

    private InstanceBuilder AddRule(MachineId machine, Action<MachineDraft> apply)
    {
        CountRule(machine);
        machineRules.Add((machine, apply));
        return this;
    }

    private InstanceBuilder ChangeLastJob(Func<JobDraft, JobDraft> change)
    {
        var last = jobs.Count > 0 ? jobs[^1] : throw new InvalidOperationException("Add a job first.");
        jobs[^1] = change(last);
        return this;
    }

    private Core.Machine[] BuildMachines(Core.Job[] built, TimeConverter times, List<Problem> found)
    {
        var machines = line.Build(line.Count ?? built.Select(job => job.Last).Append(line.LastInStation).Max());
        BuildCalendars(machines, times, found);
        var drafts = new SortedDictionary<int, MachineDraft>();
        foreach (var (machine, apply) in machineRules)
        {
            foreach (var number in MachinesOf(machine, machines.Length, found))
            {
                apply(drafts.GetValueOrDefault(number) ?? (drafts[number] = new MachineDraft(number, machines[number - 1], times, found)));
            }
        }

        var changeLists = new Dictionary<ChangeDraft, Core.ChangeList>();
        foreach (var (number, draft) in drafts)
        {
            machines[number - 1] = draft.Build(changeLists);
        }

        return machines;
    }
}

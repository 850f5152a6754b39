namespace Gps;

// Due dates, families, changeovers and downtime.
public sealed partial class InstanceBuilder
{
    private readonly List<(MachineId Machine, Action<MachineDraft> Apply)> machineRules = [];

    /// <summary>Gives the job that was added last a due date, which may lie before the plan's start.</summary>
    /// <exception cref="InvalidOperationException">No job has been added.</exception>
    public InstanceBuilder WithDue(TimeValue due) => ChangeLastJob(job => job.WithDue(due));

    /// <summary>Puts the job that was added last into a family, such as a colour, which decides its changeovers.</summary>
    /// <exception cref="InvalidOperationException">No job has been added.</exception>
    public InstanceBuilder WithFamily(string family)
    {
        ArgumentNullException.ThrowIfNull(family);
        return ChangeLastJob(job => job with { Job = Core.JobModule.withFamily(family, job.Job) });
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
        return AddRule(machine, draft => draft.SetChange(from, to, time));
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
        return AddRule(machine, draft => draft.SetMatrix(names, rows));
    }

    /// <summary>Stops a machine from one moment until another. No operation overlaps that time.</summary>
    public InstanceBuilder AddDowntime(MachineId machine, TimeValue from, TimeValue until) =>
        AddRule(machine, draft => draft.AddDowntime(from, until));

    private InstanceBuilder AddRule(MachineId machine, Action<MachineDraft> apply)
    {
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
        var count = machineNames?.Length ?? machineCount ?? built.Select(job => job.Last).DefaultIfEmpty().Max();
        var machines = machineNames?.Select(name => Core.MachineModule.named(name ?? "")).ToArray()
            ?? [.. Enumerable.Repeat(Core.MachineModule.unnamed, Math.Clamp(count, 0, Core.Limits.maxMachines + 1))];
        var drafts = new SortedDictionary<int, MachineDraft>();
        foreach (var (machine, apply) in machineRules)
        {
            var number = machine.Name is null ? machine.Number : machineNumbers.GetValueOrDefault(machine.Name);
            if (number < 1 || number > machines.Length)
            {
                found.Add(new Problem($"machine '{machine}' has a changeover or downtime, but is not on the line") { Field = "machines" });
                continue;
            }

            drafts.TryAdd(number, new MachineDraft(number, machines[number - 1], times, found));
            apply(drafts[number]);
        }

        foreach (var (number, draft) in drafts)
        {
            machines[number - 1] = draft.Build(built);
        }

        return machines;
    }
}

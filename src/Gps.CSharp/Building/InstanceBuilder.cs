namespace Gps;

/// <summary>
/// Collects jobs for an <see cref="Instance"/>. Nothing is checked until <see cref="Build"/>, which reports the
/// problems of all jobs together. A builder is for one thread at a time.
/// </summary>
public sealed partial class InstanceBuilder
{
    private readonly List<JobDraft> jobs = [];
    private readonly List<Problem> problems = [];

    /// <summary>A line that ends at the last machine that a job uses.</summary>
    public InstanceBuilder()
    {
    }

    /// <summary>A line of machines numbered from 1.</summary>
    public InstanceBuilder(int machineCount) => SetMachines(machineCount);

    /// <summary>A line of machines with these names, in order. They keep their numbers too.</summary>
    public InstanceBuilder(params IEnumerable<string> machineNames) => SetMachines(machineNames);

    /// <summary>Adds a job that takes the same time on each machine of its path.</summary>
    /// <param name="id">A name that no other job has.</param>
    /// <param name="first">The first machine or station of the path.</param>
    /// <param name="last">The last machine or station of the path, inclusive.</param>
    /// <param name="time">The time on each machine.</param>
    /// <param name="release">The earliest time at which the job may start.</param>
    /// <param name="weight">The job's factor in the objectives that are sums.</param>
    public InstanceBuilder AddJob(
        string id, MachineId first, MachineId last, TimeValue time, TimeValue release = default, decimal weight = 1)
    {
        // An unknown name is reported once; its stand-in must not cause a second problem.
        var from = NumberOf(id, "first", first) ?? 1;
        var to = NumberOf(id, "last", last) ?? from;
        return Add(Core.JobModule.create(id, from, to, time.Amount), time, release, weight);
    }

    /// <summary>Adds a job with its own time on each machine of its path.</summary>
    /// <param name="id">A name that no other job has.</param>
    /// <param name="first">The first machine of the path.</param>
    /// <param name="times">The times from that machine on. The job passes a machine whose time is 0.</param>
    /// <param name="release">The earliest time at which the job may start.</param>
    /// <param name="weight">The job's factor in the objectives that are sums.</param>
    public InstanceBuilder AddJob(
        string id, MachineId first, IEnumerable<decimal> times, TimeValue release = default, decimal weight = 1) =>
        AddRow(id, first, times, areTimeSpans: false, release, weight);

    /// <inheritdoc cref="AddJob(string, MachineId, IEnumerable{decimal}, TimeValue, decimal)"/>
    public InstanceBuilder AddJob(
        string id, MachineId first, IEnumerable<long> times, TimeValue release = default, decimal weight = 1) =>
        AddRow(id, first, times?.Select(time => (decimal)time), areTimeSpans: false, release, weight);

    /// <inheritdoc cref="AddJob(string, MachineId, IEnumerable{decimal}, TimeValue, decimal)"/>
    public InstanceBuilder AddJob(
        string id, MachineId first, IEnumerable<int> times, TimeValue release = default, decimal weight = 1) =>
        AddRow(id, first, times?.Select(time => (decimal)time), areTimeSpans: false, release, weight);

    /// <inheritdoc cref="AddJob(string, MachineId, IEnumerable{decimal}, TimeValue, decimal)"/>
    public InstanceBuilder AddJob(
        string id, MachineId first, IEnumerable<TimeSpan> times, TimeValue release = default, decimal weight = 1) =>
        AddRow(id, first, times?.Select(time => ((TimeValue)time).Amount), areTimeSpans: true, release, weight);

    /// <summary>The instance of the jobs added so far. The builder can be used further without changing it.</summary>
    /// <exception cref="InvalidInputException">The machines or jobs are invalid, or past the size limits.</exception>
    public Instance Build()
    {
        var times = new TimeConverter(BuildClock(), precision);
        List<Problem> found = [.. problems];
        var built = new Core.Job[jobs.Count];
        for (var index = 0; index < built.Length; index++)
        {
            built[index] = jobs[index].Build(index, times, found);
        }

        var known = allowsFinishedJobs && links.Count > 0 ? built.Select(job => job.Id).ToHashSet() : null;
        foreach (var (index, ids) in links)
        {
            built[index] = Core.JobModule.after(ids.Where(id => id is null || known?.Contains(id) is not false), built[index]);
        }

        var machines = machineRules.Count + calendarRules.Count > 0 || line.HasStations || line.HasNames ? BuildMachines(built, times, found) : null;
        var result = Core.InstanceModule.onClock(
            times.FinalClock, times.DueDates.ToOption(), (machines?.Length ?? line.Count).ToOption(), machines ?? [], built);
        if (result.IsOk && flow is not (null or Flow.Free))
        {
            result = Core.InstanceModule.withFlow(flow.Value.ToCore(), result.ResultValue);
        }

        if (result.IsError)
        {
            found.AddRange(result.ErrorValue.Select(Problem.From));
        }

        return found.Count == 0
            ? new Instance(result.ResultValue) { StatesFlow = flow is not null }
            : throw new InvalidInputException(found.OrderBy(problem => problem.JobIndex));
    }

    // One item past the limit is enough for the core to refuse a sequence, which may never end.
    private static IEnumerable<T> UpToLimit<T>(IEnumerable<T> items) =>
        items is ICollection<T> { Count: var count } && count <= Core.Limits.maxMachines
            ? items
            : [.. items.Take(Core.Limits.maxMachines + 1)];

    private InstanceBuilder AddRow(
        string id, MachineId first, IEnumerable<decimal>? times, bool areTimeSpans, TimeValue release, decimal weight)
    {
        ArgumentNullException.ThrowIfNull(times);
        var row = UpToLimit(times);
        var job = Core.JobModule.perMachine(id, NumberOf(id, "first", first) ?? 1, row);
        var sample = JobDraft.SampleTime(job);
        return Add(job, areTimeSpans ? (TimeValue)sample.ToTimeSpan() : sample, release, weight);
    }

    private InstanceBuilder Add(Core.Job job, TimeValue time, TimeValue release, decimal weight)
    {
        jobs.Add(new JobDraft(job, time, release, weight));
        return this;
    }

    private int? NumberOf(string id, string field, MachineId machine)
    {
        if (machine.Name is null)
        {
            return machine.Number;
        }

        if (line.Find(machine) is [_, ..] numbers)
        {
            return field == "last" ? numbers[^1] : numbers[0];
        }

        Report(id, field, $"its {field} machine, '{machine.Name}', {line.FaultOf(machine)}");
        return null;
    }

    private void Report(string id, string field, string message) =>
        problems.Add(new Problem(message) { JobIndex = jobs.Count, JobId = id, Field = field });
}

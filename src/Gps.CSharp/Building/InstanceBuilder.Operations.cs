namespace Gps;

// Jobs that are described machine by machine, or station by station.
public sealed partial class InstanceBuilder
{
    /// <summary>Adds a job by its times on machines or stations, as in <c>[("Saw", 25), ("Drill", 10)]</c>.</summary>
    /// <param name="id">A name that no other job has.</param>
    /// <param name="times">
    /// Its times, in any order; it passes the other machines. A machine's time goes before its station's, so a 0 keeps the
    /// job off that machine.
    /// </param>
    /// <param name="release">The earliest time at which the job may start.</param>
    /// <param name="weight">The job's factor in the objectives that are sums.</param>
    public InstanceBuilder AddJob(
        string id, IEnumerable<(MachineId Machine, TimeValue Time)> times, TimeValue release = default, decimal weight = 1)
    {
        ArgumentNullException.ThrowIfNull(times);
        var given = UpToLimit(times).Select(entry => (Machines: PathOf(id, "time", entry.Machine), entry.Time)).ToList();
        var kinds = given.Where(entry => entry.Time.Amount != 0).Select(entry => entry.Time.Kind).Distinct().ToList();
        if (kinds is not ([] or [TimeKind.Number or TimeKind.Duration]))
        {
            Report(id, "time", "its times must all be numbers, or all TimeSpans");
        }

        var row = new SortedDictionary<int, (decimal Time, int Sharers)>();
        foreach (var (machines, time) in given.OrderByDescending(entry => entry.Machines.Count))
        {
            if (machines is [var first, ..] && row.TryGetValue(first, out var earlier) && earlier.Sharers == machines.Count)
            {
                Report(id, "time", "it has two times for one machine, but can visit it only once");
            }

            foreach (var machine in machines)
            {
                row[machine] = (time.Amount, machines.Count);
            }
        }

        var (from, to) = (row.Keys.FirstOrDefault(1), row.Keys.LastOrDefault(Math.Min(given.Count, 1)));
        var path = Enumerable.Range(from, to - from + 1).Select(machine => row.GetValueOrDefault(machine).Time);
        return AddRow(id, from, path, kinds is [TimeKind.Duration], release, weight);
    }

    /// <summary>Gives the job that was added last a lag before its operation on one machine or station.</summary>
    /// <exception cref="InvalidOperationException">No job has been added.</exception>
    public InstanceBuilder WithLag(MachineId machine, TimeValue lag) =>
        ChangeLastJob(job => job.WithLags(Changed(job, job.Lags, "lag", machine, lag)));

    /// <summary>Gives the job that was added last a time before which it may not start on one machine or station.</summary>
    /// <exception cref="InvalidOperationException">No job has been added.</exception>
    public InstanceBuilder WithEarliest(MachineId machine, TimeValue time) =>
        ChangeLastJob(job => job.WithEarliest(Changed(job, job.Earliest, "earliest", machine, time)));

    /// <summary>Gives the job that was added last a family on one machine or station. Elsewhere it keeps what it has so far.</summary>
    /// <exception cref="InvalidOperationException">No job has been added.</exception>
    public InstanceBuilder WithFamily(MachineId machine, string family)
    {
        ArgumentNullException.ThrowIfNull(family);
        return ChangeLastJob(job => job.WithFamilies(Changed(job, job.Families, "family", machine, family)));
    }

    /// <summary>Gives the job that was added last a family, or null, for each machine of its path, in line order.</summary>
    /// <exception cref="InvalidOperationException">No job has been added.</exception>
    public InstanceBuilder WithFamilies(IEnumerable<string?> families)
    {
        ArgumentNullException.ThrowIfNull(families);
        return ChangeLastJob(job => job.WithFamilies(UpToLimit(families)));
    }

    private IReadOnlyList<int> PathOf(string id, string field, MachineId machine)
    {
        if (line.Find(machine) is [>= 1 and var first, ..] numbers && first <= Core.Limits.maxMachines)
        {
            return numbers;
        }

        Report(id, field, $"its machine '{machine}' {line.FaultOf(machine)}");
        return [];
    }

    // One of the last job's lists in line order, with a value on those of the machines that can take the job.
    private T[] Changed<T>(JobDraft draft, T[]? list, string field, MachineId machine, T value)
    {
        var (job, changed) = (draft.Job, list is null ? new T[draft.Span] : [.. list]);
        var meant = line.Find(machine);
        var places = meant.Where(number => job.TimeOn(number) > 0).Select(number => (long)number - job.First).ToList();
        places.RemoveAll(place => place >= changed.Length);
        places.ForEach(place => changed[place] = value);
        if (places.Count == 0)
        {
            var fault = meant.Count == 0 ? $"that {line.FaultOf(machine)}" : "takes no time there";
            var what = field == "earliest" ? "an earliest time" : $"a {field}";
            problems.Add(new Problem($"it has {what} on '{machine}', but {fault}") { JobIndex = jobs.Count - 1, JobId = job.Id, Field = field });
        }

        return changed;
    }
}

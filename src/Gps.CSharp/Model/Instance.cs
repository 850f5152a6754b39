namespace Gps;

/// <summary>
/// A line of machines and its jobs: validated, immutable and safe to share between threads. Make one with
/// <see cref="InstanceBuilder"/>. All times are in the unit of the input, or seconds for <see cref="TimeSpan"/>s.
/// </summary>
public sealed class Instance
{
    private readonly Lazy<Dictionary<string, int>> jobIndices;
    private readonly Lazy<Dictionary<string, int>> machineNumbers;

    internal Instance(Core.Instance inner)
    {
        Inner = inner;
        Jobs = new ListView<Job>(inner.JobCount, index => new Job(inner, index));
        jobIndices = new(() => Enumerable.Range(0, inner.JobCount).ToDictionary(inner.Id));
        machineNumbers = new(() => Enumerable.Range(1, inner.MachineCount).ToDictionary(inner.MachineName));
    }

    /// <summary>The jobs, in input order.</summary>
    public IReadOnlyList<Job> Jobs { get; }

    /// <summary>The number of machines. They are numbered from 1.</summary>
    public int MachineCount => Inner.MachineCount;

    /// <summary>The number of machines on each job's path, summed over the jobs.</summary>
    public long OperationCount => Inner.OperationCount;

    /// <summary>Whether the machines were given names.</summary>
    public bool HasMachineNames => Inner.HasMachineNames;

    internal Core.Instance Inner { get; }

    /// <summary>The job with this id.</summary>
    /// <exception cref="KeyNotFoundException">There is no such job.</exception>
    public Job Job(string id) =>
        jobIndices.Value.TryGetValue(id, out var index)
            ? Jobs[index]
            : throw new KeyNotFoundException($"There is no job '{id}'.");

    /// <summary>A machine's name, or its number if it has none.</summary>
    /// <exception cref="KeyNotFoundException">There is no such machine.</exception>
    public string MachineName(int machine) => Inner.MachineName(MachineNumber(machine));

    /// <summary>A machine's number, from 1.</summary>
    /// <exception cref="KeyNotFoundException">There is no such machine.</exception>
    public int MachineNumber(MachineId machine)
    {
        var number = machine.Name is null ? machine.Number : machineNumbers.Value.GetValueOrDefault(machine.Name);
        return number >= 1 && number <= MachineCount
            ? number
            : throw new KeyNotFoundException($"There is no machine '{machine}'.");
    }

    /// <summary>The numbers of jobs and machines.</summary>
    public override string ToString() => $"{Jobs.Count} jobs on {MachineCount} machines";
}

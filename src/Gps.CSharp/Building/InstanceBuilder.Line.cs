namespace Gps;

// The machines and their stations.
public sealed partial class InstanceBuilder
{
    private LineDraft line = new();

    /// <summary>Replaces the line with machines numbered from 1. Jobs added so far keep their machines' numbers.</summary>
    public InstanceBuilder SetMachines(int machineCount)
    {
        line = new LineDraft { Count = machineCount };
        return this;
    }

    /// <summary>Replaces the line with machines of these names. Jobs added so far keep their machines' numbers.</summary>
    public InstanceBuilder SetMachines(IEnumerable<string> machineNames)
    {
        ArgumentNullException.ThrowIfNull(machineNames);
        line = LineDraft.Named(UpToLimit(machineNames));
        return this;
    }

    /// <summary>Adds a machine at the end of the line.</summary>
    public InstanceBuilder AddMachine(string name)
    {
        line.Add(name);
        return this;
    }

    /// <summary>Adds a station of so many machines at the end of the line: for "Test", they are "Test 1", "Test 2" and so on.</summary>
    /// <inheritdoc cref="SetStation" path="/remarks"/>
    public InstanceBuilder AddStation(string name, int count) =>
        AddStation(name, Enumerable.Range(1, Math.Max(count, 0)).Select(number => $"{name} {number}"));

    /// <summary>Adds a station of machines with these names at the end of the line.</summary>
    /// <inheritdoc cref="SetStation" path="/remarks"/>
    public InstanceBuilder AddStation(string name, params IEnumerable<string> machineNames)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(machineNames);
        var before = line.Count ?? 0;
        foreach (var machine in UpToLimit(machineNames))
        {
            line.SetStation(line.Add(machine), name);
        }

        if ((line.Count ?? 0) == before)
        {
            problems.Add(new Problem($"the station '{name}' has no machines") { Field = "station" });
        }

        return this;
    }

    /// <summary>Puts a machine of the line into a station, whose machines must be neighbours.</summary>
    /// <remarks>
    /// A job visits a station once, on any one of its machines on which it has a time above 0. From now on, the
    /// station's name stands for all its machines wherever the builder takes a <see cref="MachineId"/>.
    /// </remarks>
    public InstanceBuilder SetStation(MachineId machine, string station)
    {
        ArgumentNullException.ThrowIfNull(station);
        foreach (var number in MachinesOf(machine, line.Count ?? Core.Limits.maxMachines, problems))
        {
            line.SetStation(number, station);
        }

        return this;
    }

    private int[] MachinesOf(MachineId machine, int count, List<Problem> found)
    {
        int[] numbers = [.. line.Find(machine).Where(number => number >= 1 && number <= count)];
        if (numbers.Length == 0)
        {
            var problem = new Problem($"machine '{machine}' has a rule, but {line.FaultOf(machine)}") { Field = "machines" };
            found.AddRange(found.Contains(problem) ? [] : [problem]);
        }

        return numbers;
    }
}

namespace Gps.IO;

/// <summary>Neighbouring machines that are shown as one: a station, or a single machine.</summary>
internal readonly record struct MachineGroup(int First, int Last, string Name)
{
    public int Count => Last - First + 1;

    public IEnumerable<int> Machines => Enumerable.Range(First, Count);

    public static MachineGroup Single(Core.Instance instance, int machine) => new(machine, machine, instance.MachineName(machine));

    /// <summary>A machine's station, or the machine itself if it stands alone.</summary>
    public static MachineGroup Around(Core.Instance instance, int machine) =>
        AreIn(instance) && instance.StationOf(machine) is var (first, last) && first < last
            ? new(first, last, instance.Machine(machine).Station.Value)
            : Single(instance, machine);

    /// <summary>Whether some station has several machines.</summary>
    public static bool AreIn(Core.Instance instance) => instance.Table.Stations.Length > 0;

    /// <summary>The whole line, station by station.</summary>
    public static IEnumerable<MachineGroup> All(Core.Instance instance)
    {
        for (var machine = 1; machine <= instance.MachineCount;)
        {
            var group = Around(instance, machine);
            yield return group;
            machine = group.Last + 1;
        }
    }
}

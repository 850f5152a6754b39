namespace Gps;

/// <summary>The machines and stations that a builder knows so far.</summary>
internal sealed class LineDraft
{
    private readonly Dictionary<string, int> numbers = [];
    private readonly Dictionary<string, List<int>> members = [];
    private readonly Dictionary<int, string> stations = [];
    private List<string>? names;

    /// <summary>The number of machines, unless the jobs are to show it.</summary>
    public int? Count { get => names?.Count ?? field; init; }

    public bool HasNames => names is not null;

    public bool HasStations => stations.Count > 0;

    public int LastInStation => stations.Keys.DefaultIfEmpty().Max();

    public static LineDraft Named(IEnumerable<string> names)
    {
        var line = new LineDraft { names = [] };
        foreach (var name in names)
        {
            line.Add(name);
        }

        return line;
    }

    /// <summary>Adds a machine at the end, and gives its number. Those without names are named by their numbers.</summary>
    public int Add(string? name)
    {
        names ??= [.. Enumerable.Range(1, Math.Clamp(Count ?? 0, 0, Core.Limits.maxMachines)).Select(number => $"{number}")];
        names.Add(name ?? "");
        numbers.TryAdd(name ?? "", names.Count);
        return names.Count;
    }

    public void SetStation(int machine, string station)
    {
        if (stations.TryGetValue(machine, out var old))
        {
            members[old].Remove(machine);
        }

        stations[machine] = station;
        members.TryAdd(station, []);
        members[station].Insert(~members[station].BinarySearch(machine), machine);
    }

    /// <summary>The machines that are meant, in order. There are none for a name that is unknown, or has two meanings.</summary>
    public IReadOnlyList<int> Find(MachineId machine) =>
        machine.Name is not { } name ? machine.Group ?? [machine.Number]
        : !numbers.TryGetValue(name, out var number) ? members.GetValueOrDefault(name) ?? []
        : members.TryGetValue(name, out var station) && station.Exists(other => other != number) ? []
        : [number];

    /// <summary>Why nothing was found, in words that follow the name.</summary>
    public string FaultOf(MachineId machine) =>
        machine.Name is { } name && numbers.ContainsKey(name) ? "is the name of both a machine and a station; rename one"
        : machine.Name is null || HasNames ? "is not on the line"
        : "is not on the line; give the machines' names to the builder's constructor";

    /// <summary>So many machines, with their names and stations.</summary>
    public Core.Machine[] Build(int count) =>
    [
        .. Enumerable.Range(1, Math.Clamp(count, 0, Core.Limits.maxMachines + 1)).Select(number =>
        {
            var machine = names is null ? Core.MachineModule.unnamed : Core.MachineModule.named(names[number - 1]);
            return stations.TryGetValue(number, out var station) ? Core.MachineModule.inStation(station, machine) : machine;
        }),
    ];
}

namespace Gps.IO;

/// <summary>Machines in stations, which are found by their own names, by those of their equals, or by their stations'.</summary>
internal sealed class Plant
{
    private readonly MachineNames names;
    private readonly List<LineMachine[]> meanings;

    public Plant(IEnumerable<LineMachine> machines)
    {
        Machines = [.. machines];
        var called = Machines.GroupBy(machine => machine.Stage)
            .Concat(Machines.GroupBy(machine => machine.Group))
            .Concat(Machines.GroupBy(machine => machine.Name))
            .GroupBy(group => group.Key, group => group.ToArray())
            .ToList();
        names = new MachineNames(called.ConvertAll(name => name.Key));
        meanings = called.ConvertAll(name => name.All(name.First().SequenceEqual) ? name.First() : []);
    }

    public IReadOnlyList<LineMachine> Machines { get; }

    /// <summary>Every name that can be found, the stations' first.</summary>
    public IReadOnlyList<string> Names => names.Names;

    /// <summary>The names of the stations and of the machines that stand alone, in order.</summary>
    public IEnumerable<string> Stages => Machines.Select(machine => machine.Stage).Distinct();

    /// <summary>The machines of this name: null if it is unknown, and none if it has two meanings. "A/B" is a choice within a station.</summary>
    public LineMachine[]? Find(ReadOnlySpan<char> name) => names.Find(name) is { } number ? meanings[number - 1] : FindChoice(MachineChoices.Parts($"{name}"));

    private LineMachine[]? FindChoice(string[] parts) =>
        parts.Length > 1 && parts.All(part => names.Find(part) is not null)
        && parts.SelectMany(part => meanings[names.Find(part)!.Value - 1]).Distinct().ToArray() is [var first, ..] machines
        && machines.All(machine => machine.Stage == first.Stage)
            ? machines
            : null;
}

namespace Gps.IO;

/// <summary>A machine of a file that has stations. Each is equal only to itself.</summary>
internal sealed class LineMachine(string name, string? station)
{
    public string Name { get; } = name;

    public string? Station => station;

    /// <summary>What the file calls it together with its equals, or else its own name.</summary>
    public string Group { get; private init; } = name;

    /// <summary>What a job's time is divided by.</summary>
    public decimal Speed { get; private init; } = 1;

    /// <summary>The name of its station, or its own if it stands alone.</summary>
    public string Stage => station ?? Name;

    /// <summary>So many equal machines: "Test 1", "Test 2" and so on, or just "Test".</summary>
    public static LineMachine[] Equal(string name, int count, string? station = null, decimal speed = 1) => count == 1
        ? [new(name, station) { Speed = speed }]
        : [.. Enumerable.Range(1, count).Select(number => new LineMachine($"{name} {number}", station ?? name) { Group = name, Speed = speed })];
}

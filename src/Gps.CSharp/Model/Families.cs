namespace Gps;

/// <summary>Seeded random instances, for trials and benchmarks.</summary>
public static class Families
{
    /// <summary>Each family's name, and a few words on it.</summary>
    public static IReadOnlyDictionary<string, string> All { get; } = Core.Families.all.ToReadOnlyDictionary();

    /// <summary>An instance with jobs j1, j2, and so on. The same arguments give the same instance.</summary>
    /// <exception cref="InvalidInputException">There is no such family, or the size is past the limits.</exception>
    public static Instance Generate(string family, int jobs, int machines, long seed = 0) =>
        new(Core.Families.generate(family, jobs, machines, seed).OrThrow());
}

using System.Text.RegularExpressions;

namespace Gps.IO;

/// <summary>Recognises a choice of machines in a long table, as in "Press 1/Press 2". Those machines are then a station.</summary>
internal static partial class MachineChoices
{
    [GeneratedRegex(@"\s*(?:[/|]|\s(?:or|oder)\s)\s*", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Or();

    [GeneratedRegex(@"\s*(?:[/|,;+&]|\s(?:or|oder|and)\s)\s*", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AnyJoint();

    public static string[] Parts(string name) => Or().Split(name);

    /// <summary>Whether a name is made of several, of which one also stands alone or which are numbered alike. "Wash/Dry" may be one machine.</summary>
    public static bool NamesSeveral(string name, MachineNames all) =>
        AnyJoint().Split(name) is [var first, _, ..] parts
        && (parts.Any(part => all.Find(part) is not null) || (Series.Of(first) is { Stem.Length: > 0 } && parts.All(part => Series.AreOfOne(first, part))));

    /// <summary>The stations that the first rows show, or null if no row has a choice.</summary>
    public static Plant? PlantOf(Reading reading)
    {
        var names = reading.Has(ColumnRole.MachineName) ? reading.Table[reading[ColumnRole.MachineName]].Texts.Where(name => name.Length > 0).Distinct().ToList() : [];
        var all = new MachineNames(names);
        bool IsChoice(string name) =>
            Parts(name) is [var first, _, ..] parts && parts.All(part => all.Find(part) is not null || !name.AsSpan().ContainsAny('/', '|') || (Series.Of(first) is { Stem.Length: > 0 } && parts.All(other => Series.AreOfOne(first, other))));
        if (!names.Exists(IsChoice))
        {
            return null;
        }

        var stations = new List<List<string>>();
        foreach (var machines in names.Select(name => IsChoice(name) ? Parts(name) : [name]))
        {
            var met = stations.FindAll(station => station.Exists(one => machines.Any(other => MachineNames.AreAlike(one, other))));
            var place = met.Count > 0 ? stations.IndexOf(met[0]) : stations.Count;
            stations.RemoveAll(met.Contains);
            stations.Insert(place, [.. met.SelectMany(station => station).Concat(machines).DistinctBy(MachineNames.Loosen)]);
        }

        return new Plant(stations.SelectMany(station => station.Select(name => new LineMachine(name, station.Count > 1 ? string.Join('/', station) : null))));
    }
}

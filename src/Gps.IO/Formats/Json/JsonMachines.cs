using System.Text.Json;

namespace Gps.IO;

/// <summary>Reads a JSON instance's list of machines, with their stations and rules.</summary>
internal sealed class JsonMachines(JsonTokens json, JsonValues values, JsonVersion version, JsonClock clock, JobList jobs, ProblemLog log)
{
    private static readonly string[] FirstKeys = ["name", "changeover", "down"];
    private static readonly string[] Keys = [.. FirstKeys, "station", "count", "setUpFor", "closed", "workingHours", "stops", "holidays", "unattended"];

    private readonly List<LineMachine[]> entries = [];
    private readonly JsonChangeovers changeovers = new(json, values, version, jobs, log);
    private int machineCount;
    private long counted;

    /// <summary>The name of each entry, or else its number.</summary>
    public List<string> Names { get; } = [];

    public bool HasNames { get; private set; }

    /// <summary>Whether an entry stands for several machines.</summary>
    public bool HasCounts => machineCount > entries.Count;

    public void Read()
    {
        while (json.NextItem())
        {
            if (json.Type == JsonTokenType.StartObject)
            {
                version.Require(2, "a machine with rules");
                ReadMachine();
            }
            else
            {
                Add(json.Name("a machine's name"), null, 1);
            }
        }
    }

    /// <summary>The line, if it has stations.</summary>
    /// <param name="names">The caller's names, for machines that the file does not name.</param>
    public StationLine? Stations(IReadOnlyList<string>? names) =>
        !entries.Exists(entry => entry[0].Station is not null) ? null
        : HasNames || names?.Count != entries.Count ? new(entries)
        : new([.. entries.Zip(names, (entry, name) => LineMachine.Equal(name, 1, entry[0].Station))]);

    private void Add(string? name, string? station, int count)
    {
        SizeLimit.CheckCounted(counted += count > 1 ? count : 0, json.Place, log);
        SizeLimit.CheckMachines((long)machineCount + count, json.Place, log);
        HasNames |= name is not null;
        Names.Add(name ?? $"{machineCount + 1}");
        entries.Add(LineMachine.Equal(Names[^1], count, station));
        machineCount += count;
    }

    private void ReadMachine()
    {
        var (name, station, count, start) = (default(string), default(string), 1, json.Place);
        var rules = new List<(string Field, Place Place, Action<int[]>? Apply)>();
        string Called() => name is null ? $"machine {machineCount + 1}" : $"machine {ProblemLog.Quote(name)}";
        foreach (var key in values.Keys(Called, Keys))
        {
            version.Require(FirstKeys.Contains(key) ? 2 : 3, $"a machine's key '{key}'");
            var place = json.Place;
            if (key == "name")
            {
                name = json.Name("a machine's name");
            }
            else if (key == "count")
            {
                count = ReadCount(Called());
            }
            else if (key == "station")
            {
                station = json.Name("a machine's station");
                rules.Add((key, place, null));
            }
            else
            {
                var field = key switch { "setUpFor" => "set-up-for", "workingHours" or "stops" or "holidays" => "working-hours", _ => key };
                rules.Add((field, place, ReadRule(key, Called())));
            }
        }

        if (count > 1 && (name ??= station) is null)
        {
            log.Error(start, $"{Called()} has a \"count\", so it needs a \"name\"");
        }

        Add(name, station, count);
        int[] numbers = [.. Enumerable.Range(machineCount - count + 1, count)];
        foreach (var (field, place, apply) in rules)
        {
            Array.ForEach(numbers, number => jobs.PlaceRule(field, number, place));
            apply?.Invoke(numbers);
        }
    }

    private int ReadCount(string called)
    {
        var count = json.Whole($"the count of {called}") ?? 1;
        if (count < 1)
        {
            log.Error(json.Place, $"the count of {called} must be 1 or more");
        }

        return Math.Max(count, 1);
    }

    // The machines' numbers are known only once the count is.
    private Action<int[]>? ReadRule(string key, string called)
    {
        var builder = jobs.Builder;
        switch (key)
        {
            case "changeover":
                jobs.OwnRules.Add(RuleKind.Changeovers);
                var change = changeovers.Read(called);
                return machines => Array.ForEach(machines, change);
            case "down":
                return ReadIntervals($"the downtime of {called}", builder.AddDowntime);
            case "closed":
                return ReadIntervals($"the closed time of {called}", builder.AddClosed);
            case "setUpFor":
                return json.Name($"\"setUpFor\" of {called}") is { } family ? machines => builder.SetUpFor(MachineId.Of(machines), family) : null;
            case "unattended":
                return values.IsTrue(key) ? machines => builder.SetUnattended(MachineId.Of(machines)) : null;
            default:
                var hours = clock.ReadHours(key);
                return machines => hours.ForEach(rule => rule.Apply(builder, MachineId.Of(machines)));
        }
    }

    private Action<int[]> ReadIntervals(string what, Func<MachineId, TimeValue, TimeValue, InstanceBuilder> add)
    {
        var intervals = new List<(TimeValue From, TimeValue Until)>();
        values.ForEach(what, () =>
        {
            var (place, ends) = (json.Place, new List<TimeValue?>());
            if (values.ForEach($"each interval in {what}", () => ends.Add(values.Moment(what, isEnd: ends.Count == 1))) && ends.Count != 2)
            {
                log.Error(place, $"each interval in {what} has a start and an end, as in [60, 90]");
            }
            else if (ends is [{ } from, { } until])
            {
                intervals.Add((from, until));
            }
        });
        return machines => intervals.ForEach(interval => add(MachineId.Of(machines), interval.From, interval.Until));
    }
}

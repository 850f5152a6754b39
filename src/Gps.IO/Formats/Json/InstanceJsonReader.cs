using System.Text.Json;

namespace Gps.IO;

/// <summary>Reads the JSON instance format, whose keys may come in any order.</summary>
internal sealed class InstanceJsonReader
{
    /// <summary>The key of a plan that says what a replanned instance keeps.</summary>
    public const string KeptKey = "replanned";

    // The optional keys, each with the version that it came with.
    private static readonly (string Key, int Version)[] LineKeys =
    [
        ("machines", 1), ("flow", 2), ("start", 2), ("timeZone", 2), ("workingHours", 2), ("holidays", 2), ("unit", 2), ("realTime", 3), ("stops", 3),
        (KeptKey, 3),
    ];

    private static readonly (string Key, int Version)[] JobKeys =
    [
        ("release", 1), ("weight", 1), ("due", 2), ("family", 2), ("lags", 2), ("earliest", 2), ("reverse", 2), ("families", 3), ("after", 3),
        ("attributes", 3),
    ];

    private readonly JsonTokens json;
    private readonly JobList jobs;
    private readonly ProblemLog log;
    private readonly JsonValues values;
    private readonly JsonVersion version;
    private readonly JsonClock clock;
    private readonly HashSet<string> keys = [];
    private readonly HashSet<string> jobKeys = [];
    private readonly List<decimal> times = [];
    private IReadOnlyList<string>? names;
    private int? machineCount;
    private bool hasCounts;
    private string? kept;

    public InstanceJsonReader(Input input)
    {
        (json, jobs, log, names) = (new(input), new(input), input.Log, input.Options.Machines);
        (values, version) = (new(json, log), new(json, log));
        clock = new(json, values, version, jobs, log);
    }

    public Instance Read()
    {
        if (json.Next() != JsonTokenType.StartObject)
        {
            throw log.Fatal(json.Place, "an instance is an object with \"version\" and \"jobs\"");
        }

        while (json.NextValue(keys, null) is { } key)
        {
            switch (key)
            {
                case "version":
                    version.Read();
                    break;
                case "machines":
                    ReadMachines();
                    break;
                case "jobs":
                    ReadJobs();
                    break;
                case "$schema":
                    json.Skip();
                    break;
                case var _ when !Allows(LineKeys, key):
                    break;
                case "flow":
                    ReadFlow();
                    break;
                case KeptKey:
                    kept = json.Expect(JsonTokenType.StartObject, $"\"{KeptKey}\"") ? json.Capture() : null;
                    break;
                case var _ when VersionOf(LineKeys, key) > 1:
                    clock.Read(key);
                    break;
                default:
                    Ignore(key, null, LineKeys);
                    break;
            }
        }

        foreach (var missing in new[] { "version", "jobs" }.Except(keys))
        {
            log.Error(
                default,
                $"\"{missing}\" is missing; "
                    + $"an instance is {{ \"version\": 1, \"jobs\": [...] }}");
        }

        version.Finish();

        // Anything after the object is a syntax error, which shows only once it is read.
        json.Next();
        var instance = jobs.Build(names, machineCount);
        return kept is null ? instance : WithKept(instance, kept);
    }

    private Instance WithKept(Instance instance, string result)
    {
        var bytes = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(result));
        using var plan = new SavedPlan(new Input(bytes, $"{log.File}, \"{KeptKey}\"", new() { Limits = log.Limits }, isSchedule: true), instance);
        return plan.Head.Now.IsGiven && (plan.Head.Flow?.Flow ?? Flow.Free) == instance.Flow
            ? plan.Load(instance).Restore(instance, withOrder: true)
            : throw log.Fatal(default, $"\"{KeptKey}\" must be a revised plan under the instance's flow");
    }

    private static int VersionOf((string Key, int Version)[] optional, string key)
    {
        foreach (var (name, since) in optional)
        {
            if (name.Equals(key, StringComparison.OrdinalIgnoreCase))
            {
                return since;
            }
        }

        return 1;
    }

    private bool Allows((string Key, int Version)[] optional, string key) => version.Allows(VersionOf(optional, key), key);

    private void Ignore(string key, string? jobId, (string Key, int Version)[] optional)
    {
        // Until the version is known, a key must not be refused that version 2 has always passed over.
        var known = optional.Where(name => name.Version <= (version.Number ?? 2)).Select(name => name.Key);
        if (known.FirstOrDefault(name => FieldOf(name).Resembles(Field.KeyOf(key))) is { } name)
        {
            log.Error(
                json.Place with
                {
                    JobId = jobId,
                },
                $"is the key {ProblemLog.Quote(key)} meant to be '{name}'? Rename it");
        }
        else
        {
            log.Warn(json.Place, $"the key {ProblemLog.Quote(key)} is ignored");
        }

        json.Skip();
    }

    private static Field FieldOf(string key) =>
        key == "machines" ? Field.Machine : Field.All.FirstOrDefault(field => field.Name == key) ?? new Field(key.ToLowerInvariant(), default);

    private void ReadMachines()
    {
        if (json.Type != JsonTokenType.StartArray)
        {
            machineCount = json.Whole("the number of machines");
            return;
        }

        var place = json.Place;
        var machines = new JsonMachines(json, values, version, clock, jobs, log);
        machines.Read();
        var (listed, hasNames) = (machines.Names, machines.HasNames);
        (jobs.Stations, hasCounts) = (machines.Stations(names), machines.HasCounts);
        if (hasCounts && keys.Contains("jobs"))
        {
            throw log.Fatal(place, "where a machine has a \"count\", \"machines\" must come before \"jobs\"");
        }

        if (hasNames && names is { Count: > 0 } && !names.SequenceEqual(listed))
        {
            log.Error(place, $"the file names other machines than {log.Option.Machines} does");
        }

        (names, machineCount) = (hasNames ? listed : names, listed.Count);
    }

    private void ReadJobs()
    {
        if (!json.Expect(JsonTokenType.StartArray, "\"jobs\""))
        {
            return;
        }

        while (json.NextItem())
        {
            if (json.Expect(JsonTokenType.StartObject, "a job"))
            {
                ReadJob(json.Place);
            }
        }
    }

    private void ReadJob(Place place)
    {
        var (id, first, last) = (default(string), default(int?), default(int?));
        var (time, details) = (0m, JobDetails.Default);
        var (isReverse, lags, earliest) = (false, default(List<TimeValue>), default(List<TimeValue>));
        List<string?>? families = null;
        jobKeys.Clear();
        while (json.NextValue(jobKeys, id) is { } key)
        {
            switch (key)
            {
                case "id":
                    id = json.Name("a job's id");
                    break;
                case "first":
                    first = json.Whole("its first machine", id);
                    break;
                case "last":
                    last = json.Whole("its last machine", id);
                    break;
                case "time":
                    time = json.Number("its time", id) ?? 0;
                    break;
                case "times":
                    ReadTimes(id);
                    break;
                case "release":
                    details = details with { Release = ReadRelease(id) };
                    break;
                case "weight":
                    details = details with { Weight = json.Number("its weight", id) ?? 1 };
                    break;
                case var _ when !Allows(JobKeys, key):
                    break;
                case "due":
                    details = details with { Due = values.Moment("its due date", id, isEnd: true) };
                    break;
                case "family":
                    details = details with { Family = json.Name("a job's family") };
                    break;
                case "families":
                    families = ReadFamilies(id);
                    break;
                case "after":
                    details = details with { After = ReadAfter(id) };
                    break;
                case "attributes":
                    details = details with { Attributes = ReadAttributes(id) };
                    break;
                case "lags":
                    lags = ReadLags(id);
                    break;
                case "earliest":
                    earliest = ReadEarliest(id);
                    break;
                case "reverse":
                    isReverse = values.IsTrue(key, id);
                    break;
                case "operations":
                    throw log.Fatal(json.Place, "this is a schedule, not an instance");
                default:
                    Ignore(key, id, JobKeys);
                    break;
            }
        }

        if (families is not null && details.Family is not null)
        {
            log.Error(place with { JobId = id }, "it has both \"family\" and \"families\"; give one or the other");
        }

        var path = ToPath(place with { JobId = id }, first, last, time) is { } read
            ? read with { IsReverse = isReverse, Lags = lags, Earliest = earliest, Families = families }
            : JobPath.StandIn;
        if (hasCounts)
        {
            jobs.HoldOnStations(place, id ?? "", OverEntries(path, jobs.Stations!, place with { JobId = id }), details);
        }
        else
        {
            jobs.Add(place, id ?? "", path, details);
        }
    }

    private JobPath OverEntries(JobPath path, StationLine line, Place place)
    {
        var fault =
            path.Span == 0 ? null
            : path.Last > line.EntryCount ? $"its last machine is {path.Last}, but the line has {line.EntryCount}"
            : new[] { path.Lags?.Count, path.Earliest?.Count, path.Families?.Count }.Any(count => (count ?? path.Span) != path.Span)
                ? $"each of its lists must have an item for each of the {path.Span} machines of its path"
            : null;
        if (fault is null)
        {
            return path;
        }

        log.Error(place, $"{fault}; a machine with a \"count\" is one place in a path");
        return JobPath.StandIn;
    }

    private TimeValue ReadRelease(string? id) =>
        version.Number == 1 ? json.Number("its release", id) ?? 0 : values.Moment("its release", id) ?? 0;

    private List<string?>? ReadFamilies(string? id) => ReadList("families", id, () => json.Name("a job's family"));

    private string[] ReadAfter(string? id)
    {
        var ids = new List<string?>();
        values.ForEach("\"after\"", () => ids.Add(json.Name("an id in \"after\"")), id);
        return [.. ids.OfType<string>()];
    }

    private KeyValuePair<string, string>[] ReadAttributes(string? id)
    {
        var (attributes, isObject) = (new OrderedDictionary<string, string>(), json.Expect(JsonTokenType.StartObject, "\"attributes\"", id));
        while (isObject && json.NextKey())
        {
            var name = json.Text();
            if (json.Next() != JsonTokenType.Null && !attributes.TryAdd(name, json.Name("an attribute") ?? ""))
            {
                log.Error(json.Place with { JobId = id }, $"the attribute {ProblemLog.Quote(name)} appears twice");
            }
        }

        return [.. attributes];
    }

    private void ReadFlow()
    {
        if (json.Name("the flow") is not { } name)
        {
            return;
        }

        var flows = Enum.GetValues<Flow>();
        var words = Array.ConvertAll(flows, flow => JsonText.Word(flow));
        if (Array.IndexOf(words, name) is >= 0 and var index)
        {
            jobs.Builder.SetFlow(flows[index]);
        }
        else
        {
            log.Error(json.Place, $"the flow {ProblemLog.Quote(name)} is not one of {string.Join(", ", words)}");
        }
    }

    private List<T?>? ReadList<T>(string key, string? id, Func<T> read)
    {
        if (!json.Expect(JsonTokenType.StartArray, $"\"{key}\"", id))
        {
            return null;
        }

        var list = new List<T?>();
        while (json.NextItem())
        {
            list.Add(json.Type == JsonTokenType.Null ? default : read());
            SizeLimit.CheckMachines(list.Count, json.Place with { JobId = id }, log);
        }

        return list;
    }

    private List<TimeValue>? ReadLags(string? id) => ReadList<TimeValue>("lags", id, () => json.Number("its lag", id) ?? 0);

    private List<TimeValue>? ReadEarliest(string? id) => ReadList("earliest", id, () => values.Moment("its earliest time", id) ?? 0);

    private void ReadTimes(string? id)
    {
        times.Clear();
        var isList = json.Expect(JsonTokenType.StartArray, "\"times\"", id);
        while (isList && json.NextItem())
        {
            if (json.Type == JsonTokenType.Null)
            {
                log.Warn(
                    json.Place with
                    {
                        JobId = id,
                    },
                    "a null in \"times\" is read as 0, so the job skips that machine; write 0 if that is meant");
            }

            times.Add(json.Type == JsonTokenType.Null ? 0 : json.Number("its time", id) ?? 0);
            if (times.Count > log.Limits.Machines)
            {
                SizeLimit.CheckMachines(times.Count, json.Place with { JobId = id }, log);
            }
        }
    }

    private JobPath? ToPath(Place place, int? first, int? last, decimal time)
    {
        var hasTimes = jobKeys.Contains("times");
        var fault =
            !jobKeys.Contains("first") ? "\"first\" is missing"
            : hasTimes == jobKeys.Contains("time") ? "it needs either \"time\" or \"times\""
            : !hasTimes && !jobKeys.Contains("last") ? "\"last\" is missing"
            : first > last && last >= 1
                ? $"its first machine, {first}, comes after its last, {last}; give a path left to right, and mark a job that runs back with \"reverse\": true"
            : hasTimes && (long?)last - first + 1 is { } span && span != times.Count
                ? $"its path has {span} machines, but it has {times.Count} times"
            : null;
        if (fault is not null)
        {
            log.Error(place, fault);
        }

        return (fault, first, last) switch
        {
            (null, { } from, _) when hasTimes && from <= Core.Limits.maxMachines => new JobPath(from, times),
            (null, { } from, _) when hasTimes => new JobPath(from, from, 0),
            (null, { } from, { } to) => new JobPath(from, to, time),
            _ => null,
        };
    }
}

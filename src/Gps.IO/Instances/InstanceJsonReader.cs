using System.Text.Json;

namespace Gps.IO;

/// <summary>Reads the JSON instance format, whose keys may come in any order.</summary>
internal sealed class InstanceJsonReader(Input input)
{
    private static readonly string[] JobRuleKeys = ["due", "family", "lags", "earliest", "reverse"];

    private readonly JsonTokens json = new(input);
    private readonly JobList jobs = new(input);
    private readonly ProblemLog log = input.Log;
    private readonly HashSet<string> jobKeys = [];
    private readonly List<decimal> times = [];
    private IReadOnlyList<string>? names = input.Options.Machines;
    private int? machineCount;
    private int? version;
    private (Place Place, string What)? firstRule;

    private JsonRules Rules => field ??= new(json, jobs, log);

    public Instance Read()
    {
        if (json.Next() != JsonTokenType.StartObject)
        {
            throw log.Fatal(json.Place, "an instance is an object with \"version\" and \"jobs\"");
        }

        var keys = new HashSet<string>();
        while (json.NextValue(keys, null) is { } key)
        {
            switch (key)
            {
                case "version":
                    version = json.RequireVersion(InstanceJsonWriter.Version);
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
                case var _ when (key == "flow" || JsonRules.ClockKeys.Contains(key)) && !AllowsRule(key):
                    break;
                case "flow":
                    ReadFlow();
                    break;
                case var _ when JsonRules.ClockKeys.Contains(key):
                    Rules.ReadClock(key);
                    break;
                default:
                    Ignore(key, null, "machines", "flow", "start", "timeZone", "workingHours", "holidays", "unit");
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

        if (version == 1 && firstRule is var (place, what))
        {
            log.Error(place, $"{what} needs \"version\": 2");
        }

        // Anything after the object is a syntax error, which shows only once it is read.
        json.Next();
        return jobs.Build(names, machineCount);
    }

    // Version 1 has always passed over these keys with a warning, and such files keep their meaning.
    private bool AllowsRule(string key)
    {
        if (version == 1)
        {
            log.Warn(json.Place, $"the key {ProblemLog.Quote(key)} is ignored; it needs \"version\": 2");
            json.Skip();
            return false;
        }

        firstRule ??= (json.Place, $"the key {ProblemLog.Quote(key)}");
        return true;
    }

    private void Ignore(string key, string? jobId, params string[] optional)
    {
        var known = version == 1 ? optional.Intersect(["machines", "release", "weight"]) : optional;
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
        key == "machines" ? Field.Machine : Field.All.FirstOrDefault(field => field.Name == key) ?? new Field(key.ToLowerInvariant(), null);

    private void ReadMachines()
    {
        if (json.Type != JsonTokenType.StartArray)
        {
            machineCount = json.Whole("the number of machines");
            return;
        }

        var place = json.Place;
        var listed = new List<string>();
        var hasNames = false;
        while (json.NextItem() && listed.Count <= Core.Limits.maxMachines)
        {
            var isObject = json.Type == JsonTokenType.StartObject;
            firstRule ??= isObject ? (json.Place, "a machine with rules") : null;
            var name = isObject ? Rules.ReadMachine(listed.Count + 1) : json.Name("a machine's name");
            hasNames |= name is not null;
            listed.Add(name ?? $"{listed.Count + 1}");
        }

        SizeLimit.CheckMachines(listed.Count, place, log);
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
                case var _ when JobRuleKeys.Contains(key) && !AllowsRule(key):
                    break;
                case "due":
                    details = details with { Due = Rules.ReadMoment("its due date", id, isEnd: true) };
                    break;
                case "family":
                    details = details with { Family = json.Name("a job's family") };
                    break;
                case "lags":
                    lags = ReadLags(id);
                    break;
                case "earliest":
                    earliest = ReadEarliest(id);
                    break;
                case "reverse":
                    isReverse = ReadReverse(id);
                    break;
                case "operations":
                    throw log.Fatal(json.Place, "this is a schedule, not an instance");
                default:
                    Ignore(key, id, ["release", "weight", .. JobRuleKeys]);
                    break;
            }
        }

        var path = ToPath(place with { JobId = id }, first, last, time);
        jobs.Add(place, id ?? "", path is { } read ? read with { IsReverse = isReverse, Lags = lags, Earliest = earliest } : JobPath.StandIn, details);
    }

    private TimeValue ReadRelease(string? id) =>
        version == 1 ? json.Number("its release", id) ?? 0 : Rules.ReadMoment("its release", id) ?? 0;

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

    private bool ReadReverse(string? id)
    {
        var type = json.Type;
        if (type is not (JsonTokenType.True or JsonTokenType.False))
        {
            log.Error(json.Place with { JobId = id }, $"\"reverse\" must be true or false, not {ProblemLog.Quote(json.Text())}");
            json.Skip();
        }

        return type == JsonTokenType.True;
    }

    private List<TimeValue>? ReadList(string key, string? id, Func<TimeValue?> read)
    {
        if (!json.Expect(JsonTokenType.StartArray, $"\"{key}\"", id))
        {
            return null;
        }

        var list = new List<TimeValue>();
        while (json.NextItem())
        {
            list.Add(json.Type == JsonTokenType.Null ? 0 : read() ?? 0);
            SizeLimit.CheckMachines(list.Count, json.Place with { JobId = id }, log);
        }

        return list;
    }

    private List<TimeValue>? ReadLags(string? id) => ReadList("lags", id, () => json.Number("its lag", id));

    private List<TimeValue>? ReadEarliest(string? id) => ReadList("earliest", id, () => Rules.ReadMoment("its earliest time", id));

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
            if (times.Count > Core.Limits.maxMachines)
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

using System.Text.Json;

namespace Gps.IO;

/// <summary>Reads the JSON instance format, whose keys may come in any order.</summary>
internal sealed class InstanceJsonReader(Input input)
{
    private readonly JsonTokens json = new(input);
    private readonly JobList jobs = new(input.Log);
    private readonly ProblemLog log = input.Log;
    private readonly HashSet<string> jobKeys = [];
    private readonly List<decimal> times = [];
    private IReadOnlyList<string>? names = input.Options.Machines;
    private int? machineCount;

    public Instance Read()
    {
        if (json.Next() != JsonTokenType.StartObject)
        {
            throw log.Fatal(json.Place, "an instance is an object with \"version\" and \"jobs\"");
        }

        var keys = new HashSet<string>();
        while (NextValue(keys, null) is { } key)
        {
            switch (key)
            {
                case "version":
                    json.RequireVersion(InstanceJsonWriter.Version);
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
                default:
                    Ignore(key, null, Field.Machine);
                    break;
            }
        }

        foreach (var missing in new[] { "version", "jobs" }.Except(keys))
        {
            log.Error(
                default,
                $"\"{missing}\" is missing; "
                    + $"an instance is {{ \"version\": {InstanceJsonWriter.Version}, \"jobs\": [...] }}");
        }

        // Anything after the object is a syntax error, which shows only once it is read.
        json.Next();
        return jobs.Build(names, machineCount);
    }

    /// <summary>
    /// Moves to the next value of an object and gives its key in lower case. A null counts as no value.
    /// </summary>
    private string? NextValue(HashSet<string> seen, string? jobId)
    {
        while (json.NextKey())
        {
            var key = json.Text().ToLowerInvariant();
            if (json.Next() == JsonTokenType.Null)
            {
                continue;
            }

            if (!seen.Add(key))
            {
                log.Error(json.Place with { JobId = jobId }, $"the key {ProblemLog.Quote(key)} appears twice");
            }

            return key;
        }

        return null;
    }

    private void Ignore(string key, string? jobId, params Field[] optional)
    {
        if (optional.FirstOrDefault(field => field.Resembles(Field.KeyOf(key))) is { } meant)
        {
            var name = meant == Field.Machine ? "machines" : meant.Name;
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

    private void ReadMachines()
    {
        if (json.Type != JsonTokenType.StartArray)
        {
            machineCount = json.Whole("the number of machines");
            return;
        }

        var place = json.Place;
        var listed = new List<string>();
        while (json.NextItem() && listed.Count <= Core.Limits.maxMachines)
        {
            listed.Add(json.Name("a machine's name") ?? $"{listed.Count + 1}");
        }

        SizeLimit.CheckMachines(listed.Count, place, log);
        if (names is { Count: > 0 } && !names.SequenceEqual(listed))
        {
            log.Error(place, "the file names other machines than --machines does");
        }

        (names, machineCount) = (listed, listed.Count);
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
        var (time, release, weight) = (0m, 0m, 1m);
        jobKeys.Clear();
        while (NextValue(jobKeys, id) is { } key)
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
                    release = json.Number("its release", id) ?? 0;
                    break;
                case "weight":
                    weight = json.Number("its weight", id) ?? 1;
                    break;
                case "operations":
                    throw log.Fatal(json.Place, "this is a schedule, not an instance");
                default:
                    Ignore(key, id, Field.Release, Field.Weight);
                    break;
            }
        }

        jobs.Add(
            place,
            id ?? "",
            ToPath(place with { JobId = id }, first, last, time),
            new JobDetails(release, weight));
    }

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

    private JobPath ToPath(Place place, int? first, int? last, decimal time)
    {
        var hasTimes = jobKeys.Contains("times");
        var fault =
            !jobKeys.Contains("first") ? "\"first\" is missing"
            : hasTimes == jobKeys.Contains("time") ? "it needs either \"time\" or \"times\""
            : !hasTimes && !jobKeys.Contains("last") ? "\"last\" is missing"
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
            _ => JobPath.StandIn,
        };
    }
}

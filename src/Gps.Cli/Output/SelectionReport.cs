using System.Text.Json.Nodes;
using Gps.IO;

namespace Gps.Cli;

/// <summary>What the commands that choose some of the jobs have in common in their output.</summary>
internal sealed record SelectionReport(
    Selection? Selection, string Route, StopReason StopReason, TimeSpan Elapsed, IReadOnlyList<string> Notes)
{
    private const int MostNamed = 10;

    /// <summary>Writes the files, then prints the JSON result or the table, each with the command's own part first.</summary>
    public void Deliver(Terminal terminal, IReadOnlyList<string> paths, bool asJson, Func<JsonObject> ownMembers, IEnumerable<string[]> ownRows)
    {
        WriteFiles(terminal, paths);
        if (asJson)
        {
            PrintJson(terminal, ownMembers());
        }
        else if (Selection is null)
        {
            terminal.PrintTable([.. ownRows, .. Rows()]);
        }
        else
        {
            terminal.PrintWithPlan([.. ownRows, .. Rows()], Selection.Schedule, paths);
        }
    }

    /// <summary>Gives the ends under these keys in the input's form too, unless that is plain numbers.</summary>
    public static JsonObject WithClockTimes(Instance instance, JsonObject members, params string[] keys)
    {
        var times = PlanTimes.Of(instance);
        foreach (var key in times.Form == TimeForm.Number ? [] : keys)
        {
            members[$"{key}At"] = members[key] is { } time ? times.WrittenEnd((decimal)time) : null;
        }

        return members;
    }

    private void WriteFiles(Terminal terminal, IEnumerable<string> paths)
    {
        foreach (var path in paths)
        {
            if (Selection is null)
            {
                terminal.Error.WriteLine($"warning: there is no schedule, so {ProblemLog.Printable(path)} is not written");
            }
            else
            {
                ScheduleFile.Write(Selection.Schedule, path);
            }
        }
    }

    /// <summary>Prints the command's own members, then those of the run, then the schedule as a file has it.</summary>
    private void PrintJson(Terminal terminal, JsonObject result)
    {
        result.Insert(0, "version", 1);
        result["count"] = Selection?.Count;
        result["makespan"] = Selection?.Schedule.Makespan;
        result["seconds"] = Math.Round(Elapsed.TotalSeconds, 6);
        result["route"] = Route;
        result["stopReason"] = Show.Name(StopReason);
        result["notes"] = Texts(Notes);
        result["leftOut"] = Selection is null ? null : Texts(Selection.LeftOut.Select(job => job.Id));
        foreach (var (key, value) in Selection is null ? new JsonObject { ["jobs"] = null } : ToJson(Selection.Schedule))
        {
            result[key] = value?.DeepClone();
        }

        terminal.PrintJson(result);
    }

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    private static JsonObject ToJson(Schedule schedule)
    {
        using var buffer = new MemoryStream();
        ScheduleFile.Write(schedule, buffer, FileFormat.Json);
        buffer.Position = 0;
        return JsonNode.Parse(buffer)!.AsObject();
    }

    private static string Name(IReadOnlyList<Job> jobs)
    {
        var named = string.Join(", ", jobs.Take(MostNamed).Select(job => job.Id));
        return jobs.Count == 0 ? "none"
            : jobs.Count <= MostNamed ? named
            : $"{named} and {jobs.Count - MostNamed:N0} more; --json lists them all";
    }

    private IEnumerable<string[]> Rows()
    {
        if (Selection is not null)
        {
            yield return ["completed", $"{Show.Count(Selection.Count, "job")}, by {PlanTimes.Of(Selection.Schedule.Instance).End(Selection.Schedule.Makespan)}"];
            yield return ["left out", Name(Selection.LeftOut)];
        }

        yield return ["route", Route];
        yield return ["stopped", $"{Show.Name(StopReason)}, after {Show.Seconds(Elapsed)}"];
        foreach (var note in Notes)
        {
            yield return ["note", note];
        }
    }
}

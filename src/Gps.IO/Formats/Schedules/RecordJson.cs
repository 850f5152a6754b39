using System.Text.Json;
using System.Text.Json.Nodes;

namespace Gps.IO;

/// <summary>
/// What a plan carries for the next one beside its operations. It is the same JSON object in a result, in a cell of a CSV
/// file and on a workbook's sheet.
/// </summary>
internal static class RecordJson
{
    public const string Key = "record";
    public const string SheetTitle = "Record";

    /// <summary>Whether the operations are written with their families, which tomorrow's instance may no longer give.</summary>
    public static bool NeedsFamilies(Core.Instance instance) =>
        instance.Labels.Machines.Any(machine => !machine.Changeovers.IsEmpty);

    /// <summary>The work that a running operation has left at the time of replanning.</summary>
    public static decimal RemainingOf(Core.Instance instance, Operation operation) => Core.PlanRecordModule.within(instance, [operation.ToCore()]).Entries[0].Remaining;

    /// <summary>The record of a plan of an instance, or null if its operations say it all.</summary>
    /// <param name="whole">The instance.</param>
    /// <param name="isAlone">Whether it must give the machines' names itself.</param>
    /// <param name="withFlow">Whether it must give the flow too.</param>
    public static string? Write(Instance whole, bool isAlone, bool withFlow = false)
    {
        var (instance, times, json) = (whole.Inner, PlanTimes.Exact(whole), new JsonObject());
        JsonNode Moment(decimal time) => times.Form == TimeForm.Number ? JsonValue.Create(time) : JsonValue.Create(times.WrittenEnd(time));

        var record = Core.PlanRecordModule.within(instance, []);
        if (whole.Now is { } now)
        {
            json["now"] = Moment(now);
        }

        if (withFlow && whole.Flow != Flow.Free)
        {
            json["flow"] = JsonText.Word(whole.Flow);
        }

        if (isAlone && instance.HasMachineNames && (whole.Now is not null || instance.StationNames() is not null))
        {
            json["machines"] = new JsonArray([.. instance.MachineNames().Select(name => (JsonNode?)name)]);
        }

        if (record.HasPassing)
        {
            json["hasPassing"] = true;
        }

        var memories = record.Machines.Select(memory =>
        {
            var own = new JsonObject { ["machine"] = memory.Machine, ["job"] = memory.JobId?.Value, ["family"] = memory.Family?.Value, ["ended"] = Moment(memory.Ended) };
            if (memory.Begun?.Value is var (family, since))
            {
                (own["changingTo"], own["since"]) = (family, Moment(since));
            }

            return own;
        });
        if (record.Machines.Length > 0)
        {
            json["memory"] = new JsonArray([.. memories]);
        }

        return json.Count == 0 ? null : JsonText.OnOneLine(json);
    }

    public static void Read(string text, PlanHead head, Place place, ProblemLog log)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            Read(document.RootElement, head, place);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or KeyNotFoundException)
        {
            log.Error(place, "the plan's record is damaged; it is for Gps alone to write");
        }
    }

    private static void Read(JsonElement json, PlanHead head, Place place)
    {
        static JsonElement? Find(JsonElement owner, string key) => owner.TryGetProperty(key, out var value) ? value : null;
        PlanMoment Moment(JsonElement time) =>
            time.ValueKind == JsonValueKind.Number ? new(time.GetDecimal())
            : WrittenTime.ParseCertainDate(time.GetString() ?? "") is { } date ? new(null, new(date, place))
            : Numeral.TryParseDuration(time.GetString(), out var seconds) ? new(seconds)
            : throw new FormatException();

        head.Now = Find(json, "now") is { } now ? Moment(now) : default;
        head.Flow = Find(json, "flow") is { } flow ? (PlanHead.Member<Flow>(flow.GetString()) ?? throw new FormatException(), place) : head.Flow;
        head.Names = Find(json, "machines")?.EnumerateArray().Select(name => name.GetString()).ToArray() ?? head.Names;
        head.HasPassing = Find(json, "hasPassing")?.GetBoolean() ?? false;
        head.Memories.Clear();
        foreach (var own in Find(json, "memory")?.EnumerateArray().ToArray() ?? [])
        {
            var target = Find(own, "changingTo")?.GetString();
            head.Memories.Add(new(
                own.GetProperty("machine").GetInt32(),
                Find(own, "job")?.GetString(),
                Find(own, "family")?.GetString(),
                Moment(own.GetProperty("ended")),
                target,
                target is null ? default : Moment(own.GetProperty("since"))));
        }
    }
}

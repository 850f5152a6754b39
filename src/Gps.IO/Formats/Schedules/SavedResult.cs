using System.Text.Json;
using Gps.Interop;
using Microsoft.FSharp.Core;

namespace Gps.IO;

/// <summary>Reads what a JSON result says of its run, and refuses what its schedule contradicts.</summary>
internal static class SavedResult
{
    /// <exception cref="JsonException">A key is missing, or its value cannot be right.</exception>
    public static Solution Read(JsonElement json, Schedule schedule)
    {
        // A bound holds under one flow only.
        if ((json.TryGetProperty("flow", out _) ? Get(json, "flow", Word<Flow>) : Flow.Free) != schedule.Instance.Flow)
        {
            throw new JsonException($"The result was made for another \"flow\" than the instance has. Read it as a {nameof(Schedule)}.");
        }

        var objective = Get(json, "objective", Word<Objective>);
        var value = Get(json, "value", saved => Require(saved.GetDecimal(), number => number == schedule.ValueOf(objective)));
        var coreObjective = Core.SavedRun.ObjectiveNamed(objective.ToString());
        var tick = schedule.ToCore().Instance.ToValue(coreObjective, 1);
        var bound = Get(json, "lowerBound", saved => (long)(Require(saved.GetDecimal(), number => number >= 0 && number <= value) / tick));
        var run = new Core.SavedRun(
            coreObjective,
            (Core.Algorithm)Get(json, "algorithm", Word<Algorithm>),
            Get(json, "bottleneck", saved => Bottleneck(saved, bound, schedule.Instance)),
            Get(json, "guarantee", saved => IsNull(saved) ? default(double?) : Require(saved.GetDouble(), ratio => ratio >= 1)),
            Get(json, "route", Text),
            (Core.StopReason)Get(json, "stopReason", Word<StopReason>),
            Get(json, "counts", saved => saved.EnumerateObject().Select(count => (count.Name, count.Value.GetInt64())).ToDictionary())
                .Select(count => Tuple.Create(count.Key, count.Value)),
            Get(json, "notes", saved => saved.EnumerateArray().Select(Text).ToArray()),
            Get(json, "seconds", saved => Require(saved.GetDouble(), seconds => seconds is >= 0 and <= int.MaxValue)));
        return run.With(schedule.ToCore()).ToFacade();
    }

    /// <summary>The time of replanning as earlier releases give it, whose revised plans have no record.</summary>
    public static decimal? ReleasedNow(JsonElement json) =>
        json.TryGetProperty("replanning", out _) ? Get(json, "replanning", saved => Get(saved, "now", now => now.GetDecimal())) : null;

    private static Core.LowerBound Bottleneck(JsonElement json, long ticks, Instance instance)
    {
        int? Machine(JsonElement saved) => IsNull(saved) ? null : Require(saved.GetInt32(), number => number >= 1 && number <= instance.MachineCount);

        var machines = (Get(json, "firstMachine", Machine), Get(json, "lastMachine", Machine)) is ({ } first, { } last)
            ? FSharpOption<Tuple<int, int>>.Some(Tuple.Create(first, last))
            : null;
        var job = Get(json, "job", saved => IsNull(saved) ? null : FSharpOption<int>.Some(instance.Job(Text(saved)).Index));
        return new Core.LowerBound(ticks, (Core.BoundMethod)Get(json, "method", Word<BoundMethod>), machines, job);
    }

    private static T Get<T>(JsonElement json, string key, Func<JsonElement, T> read)
    {
        try
        {
            return json.TryGetProperty(key, out var saved)
                ? read(saved)
                : throw new JsonException($"The result has no \"{key}\". One that no solver made is read as a {nameof(Schedule)}.");
        }
        catch (Exception error) when (error
            is FormatException or InvalidOperationException or KeyNotFoundException or ArgumentException or OverflowException)
        {
            throw new JsonException($"The result's \"{key}\" is not valid for its schedule.", error);
        }
    }

    private static T Word<T>(JsonElement json)
        where T : struct, Enum => Enum.GetValues<T>().First(member => json.ValueEquals(JsonText.Word(member)));

    private static string Text(JsonElement json) => json.GetString() ?? throw new FormatException();

    private static bool IsNull(JsonElement json) => json.ValueKind == JsonValueKind.Null;

    private static T Require<T>(T value, Func<T, bool> holds) => holds(value) ? value : throw new FormatException();
}

using Gps.IO;

namespace Gps.Cli;

/// <summary>The short text form of a solution.</summary>
internal static class Summary
{
    public static IEnumerable<string[]> Of(Solution solution)
    {
        yield return ["instance", Show.Size(solution.Instance)];
        yield return ["objective", Show.Name(solution.Objective)];
        yield return ["algorithm", Caption.Method(solution)];
        yield return ["status", Show.Name(solution.Status)];
        yield return ["value", $"{solution.Value}"];
        yield return ["lower bound", $"{solution.LowerBound}"];
        yield return ["gap", Rounding.Gap(solution.Value, solution.LowerBound)];
        if (Guarantee(solution) is { } guarantee)
        {
            yield return ["guarantee", guarantee];
        }

        yield return ["bottleneck", solution.Bottleneck.Explanation];
        yield return ["stopped", $"{Show.Name(solution.StopReason)}, after {Show.Seconds(solution.Elapsed)}"];
        foreach (var row in Counts(solution.Counts).Concat(solution.Notes.Select(note => new[] { "note", note })))
        {
            yield return row;
        }
    }

    /// <summary>What a theorem proves of the run, if that is more than the gap says.</summary>
    public static string? Guarantee(Solution solution) =>
        solution.TheoremRatio is { } ratio && ratio < 1 + solution.Gap
            ? $"at most {Rounding.Ratio(ratio)} times the optimum, by theorem"
            : null;

    /// <summary>A row with the work that one of the thesis's algorithms counted, if there was any.</summary>
    public static IEnumerable<string[]> Counts(IReadOnlyDictionary<string, long> counts) =>
        counts.Where(count => count is { Key: not "parts", Value: > 0 }).ToList() is [_, ..] shown
            ? [["counts", string.Join(", ", shown.Select(count => $"{count.Key} {count.Value}"))]]
            : [];
}

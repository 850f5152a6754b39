namespace Gps.Cli;

/// <summary>The short text form of a solution.</summary>
internal static class Summary
{
    public static IEnumerable<string[]> Of(Solution solution)
    {
        yield return ["instance", Show.Size(solution.Instance)];
        yield return ["objective", Show.Name(solution.Objective)];
        yield return ["algorithm", $"{Show.Name(solution.Algorithm)} ({solution.Route})"];
        yield return ["status", Show.Name(solution.Status)];
        yield return ["value", $"{solution.Value}"];
        yield return ["lower bound", $"{solution.LowerBound}"];
        yield return ["gap", Show.Gap(solution.Gap)];
        yield return ["guarantee", Show.Ratio(solution.Guarantee)];
        yield return ["bottleneck", solution.Bottleneck.Explanation];
        yield return ["stopped", $"{Show.Name(solution.StopReason)}, after {Show.Seconds(solution.Elapsed)}"];
        if (solution.Counts.Count > 0)
        {
            yield return ["counts", string.Join(", ", solution.Counts.Select(count => $"{count.Key} {count.Value}"))];
        }

        foreach (var note in solution.Notes)
        {
            yield return ["note", note];
        }
    }
}

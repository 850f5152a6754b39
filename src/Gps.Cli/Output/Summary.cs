using Gps.IO;

namespace Gps.Cli;

/// <summary>The short text form of a solution.</summary>
internal static class Summary
{
    public static IEnumerable<string[]> Of(Solution solution, RevisedPlan? revision)
    {
        yield return ["instance", Show.Size(solution.Instance)];
        foreach (var row in OnTime(solution.Schedule))
        {
            yield return row;
        }

        yield return ["objective", Show.Name(solution.Objective)];
        yield return ["algorithm", Caption.Method(solution)];
        yield return ["status", Show.Name(solution.Status)];
        yield return ["value", Show.Value(solution, solution.Value) + Measure(solution)];
        yield return ["lower bound", Show.Value(solution, solution.LowerBound)];
        yield return ["gap", Rounding.Gap(solution.Value, solution.LowerBound) + (double.IsFinite(solution.Gap) ? "" : ", since the bound is 0")];
        if (Guarantee(solution) is { } guarantee)
        {
            yield return ["guarantee", guarantee];
        }

        if (solution.LowerBound > 0)
        {
            yield return ["bottleneck", solution.Bottleneck.Explanation];
        }

        foreach (var (name, value) in PlanFacts.Of(new Report(solution.Schedule, solution, revision)))
        {
            yield return [name.ToLowerInvariant(), $"{value}"];
        }

        if (IgnoresDueDates(solution.Objective) && solution.Instance.HasDueDates && solution.Schedule.LateJobs.Count > 0)
        {
            yield return ["note", $"{Show.Name(solution.Objective)} ignores due dates; use --objective total-tardiness or late-jobs"];
        }

        yield return ["stopped", $"{Show.Name(solution.StopReason)}, after {Show.Seconds(solution.Elapsed)}"];
        foreach (var row in Counts(solution.Counts).Concat(solution.Notes.Except(PlanFacts.Warnings(solution)).Select(note => new[] { "note", note })))
        {
            yield return row;
        }
    }

    public static IEnumerable<string[]> Rows(IEnumerable<(string Name, PlanValue Value)> facts) =>
        facts.Select(fact => new[] { fact.Name.ToLowerInvariant(), $"{fact.Value}" });

    /// <summary>A row with how many jobs are on time, if any has a due date.</summary>
    public static IEnumerable<string[]> OnTime(Schedule schedule) => Caption.OnTime(schedule) is { } share ? [["on time", share]] : [];

    /// <summary>What a theorem proves of the run, if that is more than the gap says.</summary>
    public static string? Guarantee(Solution solution) =>
        solution.TheoremRatio is { } ratio && ratio < 1 + solution.Gap
            ? $"at most {Rounding.Ratio(ratio)} times the optimum, by theorem"
            : null;

    /// <summary>A row with the work that one of the thesis's algorithms counted, if there was any.</summary>
    public static IEnumerable<string[]> Counts(IReadOnlyDictionary<string, long> counts) =>
        counts.Keys.Where(name => name != "parts" && counts[name] > 0).ToList() is [_, ..] shown
            ? [["counts", string.Join(", ", shown.Select(name => $"{name} {counts[name]}"))]]
            : [];

    private static bool IgnoresDueDates(Objective objective) => objective switch
    {
        Objective.Makespan or Objective.TotalCompletion or Objective.TotalFlow => true,
        Objective.TotalTardiness or Objective.MaxTardiness or Objective.LateJobs => false,
    };

    // What a value counts, where a reader could take it for something else.
    private static string Measure(Solution solution) => solution.Objective switch
    {
        Objective.LateJobs => Caption.IsWeighted(solution.Instance) ? " (the late jobs' total weight)" : "",
        Objective.Makespan or Objective.TotalCompletion or Objective.TotalFlow or Objective.TotalTardiness or Objective.MaxTardiness =>
            Caption.Aside(Caption.Measure(solution.Instance, solution.Objective)),
    };
}

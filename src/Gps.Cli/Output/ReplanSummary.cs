namespace Gps.Cli;

/// <summary>The rows of a summary that say how a revised plan differs from the old one.</summary>
internal static class ReplanSummary
{
    private const int MostListed = 10;

    public static IEnumerable<string[]> Rows(RevisedPlan? plan)
    {
        if (plan is null)
        {
            yield break;
        }

        var clock = plan.Solution.Instance.Clock;
        yield return ["kept", $"{Show.Count(plan.Kept.Count, "operation")} that started before {clock.FormatStart(plan.Now)}"];
        if (plan.Added.Count > 0)
        {
            yield return ["added", List([.. plan.Added.Select(job => job.Id)])];
        }

        if (plan.Dropped.Count > 0)
        {
            yield return ["dropped", List(plan.Dropped)];
        }

        yield return ["moved", Show.Count(plan.Moved.Count, "operation")];
        foreach (var (before, after) in plan.Moved.OrderBy(move => move.After.Start).Take(MostListed))
        {
            var machine = plan.Solution.Instance.HasMachineNames ? after.MachineName : $"machine {after.Machine}";
            yield return ["", $"{after.JobId} on {machine}: from {clock.FormatStart(before.Start)} to {clock.FormatStart(after.Start)}"];
        }

        if (plan.Moved.Count > MostListed)
        {
            yield return ["", $"and {plan.Moved.Count - MostListed} more"];
        }
    }

    private static string List(IReadOnlyList<string> ids) =>
        string.Join(", ", ids.Take(MostListed)) + (ids.Count > MostListed ? $" and {ids.Count - MostListed} more" : "");
}

namespace Gps.IO;

/// <summary>What a chart marks as holding the schedule up, and why.</summary>
/// <param name="Text">The reason, not escaped.</param>
/// <param name="First">The first machine to mark, if any.</param>
/// <param name="Last">The last.</param>
/// <param name="JobId">The job to mark, if any.</param>
/// <param name="Time">The lower bound, if it is a time on the chart's axis.</param>
internal sealed record Bottleneck(string Text, int? First, int? Last, string? JobId, decimal? Time)
{
    /// <summary>
    /// The source of the lower bound, with the busiest machine if it names no place. Null without a bound.
    /// </summary>
    public static Bottleneck? Of(Report report)
    {
        if (report.Solution is not { LowerBound: > 0, Bottleneck: var bound } solution)
        {
            return null;
        }

        var text = $"No schedule beats {Markup.Number(bound.Value)}. {bound.Explanation}";
        decimal? time = solution.Objective == Objective.Makespan ? bound.Value : null;

        // Marking the whole line would point at nothing.
        var marked = bound.LastMachine - bound.FirstMachine + 1;
        if (marked == 1 || marked < report.Instance.MachineCount)
        {
            return new(text, bound.FirstMachine, bound.LastMachine, bound.JobId, time);
        }

        if (bound.JobId is not null || solution.Machines.MaxBy(machine => machine.BusyTime) is not { } busiest)
        {
            return new(text, null, null, bound.JobId, time);
        }

        var name = report.Instance.HasMachineNames ? $"'{busiest.Name}'" : busiest.Name;
        return new($"{text} Machine {name} is the busiest.", busiest.Number, busiest.Number, null, time);
    }
}

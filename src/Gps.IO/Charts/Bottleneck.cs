namespace Gps.IO;

/// <summary>What a chart marks as holding the schedule up, and why. No text is escaped.</summary>
/// <param name="Text">The reason.</param>
internal sealed record Bottleneck(string Text)
{
    /// <summary>The first and last machine to mark. One is tinted; several get a bracket, which floods no rows.</summary>
    public (int First, int Last)? Machines { get; private init; }

    /// <summary>The job to outline.</summary>
    public Job? Job { get; private init; }

    /// <summary>The lower bound, if it is a time on the chart's axis.</summary>
    public decimal? Time { get; private init; }

    private bool IsBusiest { get; init; }

    /// <summary>
    /// The source of the lower bound, with the busiest machine if it names no place. Null without a bound.
    /// </summary>
    public static Bottleneck? Of(Report report)
    {
        if (report.Solution is not { LowerBound: > 0, Bottleneck: var bound } solution)
        {
            return null;
        }

        var marks = new Bottleneck(bound.Explanation)
        {
            // A search names the job that it began with, which is no more to blame than the others.
            Job = bound is { JobId: { } id, Method: not BoundMethod.Search } ? solution.Instance.Job(id) : null,
            Machines = MachinesOf(bound, solution.Instance),
            Time = IsOnTimeAxis(solution.Objective) ? bound.Value : null,
        };
        if (marks is not { Job: null, Machines: null }
            || solution.Machines.MaxBy(machine => machine.BusyTime) is not { BusyTime: > 0 } busiest)
        {
            return marks;
        }

        var name = report.Instance.HasMachineNames ? $"'{busiest.Name}'" : busiest.Name;
        return marks with
        {
            Text = $"{marks.Text} Machine {name} is the busiest: it works for {Caption.Text(PlanTimes.Of(solution.Instance).Duration(busiest.BusyTime))}.",
            Machines = (busiest.Number, busiest.Number),
            IsBusiest = true,
        };
    }

    /// <summary>What each of the marks means.</summary>
    public IEnumerable<(Mark Mark, string Meaning)> Legend(PlanTimes times)
    {
        if (Job is not null)
        {
            yield return (Mark.Job, $"bottleneck job: {Job.Id}");
        }

        if (Machines is var (first, last))
        {
            yield return first < last ? (Mark.Machines, "bottleneck machines")
                : (Mark.Machine, IsBusiest ? "busiest machine" : "bottleneck machine");
        }

        if (Time is { } time)
        {
            yield return (Mark.Bound, $"lower bound: {Caption.Text(times.End(time))}");
        }
    }

    // The machines of a job's own length are only its path, and marking the whole line would point at nothing.
    private static (int, int)? MachinesOf(Bound bound, Instance instance) =>
        bound is { FirstMachine: { } first, LastMachine: { } last, Method: not BoundMethod.Dilation }
        && (first == last || last - first + 1 < instance.MachineCount)
            ? (first, last)
            : null;

    private static bool IsOnTimeAxis(Objective objective) => objective switch
    {
        Objective.Makespan => true,
        Objective.TotalCompletion or Objective.TotalFlow => false,
        Objective.TotalTardiness or Objective.MaxTardiness or Objective.LateJobs => false,
    };
}

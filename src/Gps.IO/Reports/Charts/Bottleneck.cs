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

    private bool IsStation { get; init; }

    /// <summary>
    /// The source of the lower bound, with the busiest machine or station if it names no place. Null without a bound.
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
        if (marks is { Job: null, Machines: null } && Busiest(report) is var (busiest, measure))
        {
            var name = busiest.Count > 1 ? $"Station '{busiest.Name}'"
                : report.Instance.HasMachineNames ? $"Machine '{busiest.Name}'"
                : $"Machine {busiest.Name}";
            marks = marks with
            {
                Text = $"{marks.Text} {name} is the busiest{measure}.",
                Machines = (busiest.First, busiest.Last),
                IsBusiest = true,
            };
        }

        return marks with { IsStation = marks.Machines is var (first, last) && report.Instance.StationOf(first).Equals(Tuple.Create(first, last)) };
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
            var what = IsBusiest ? "busiest" : "bottleneck";
            yield return first == last ? (Mark.Machine, $"{what} machine") : (Mark.Machines, IsStation ? $"{what} station" : $"{what} machines");
        }

        if (Time is { } time)
        {
            yield return (Mark.Bound, $"lower bound: {Caption.Text(times.End(time))}");
        }
    }

    private static (MachineGroup Station, string Measure)? Busiest(Report report)
    {
        if (Workload.IsTelling(report.Instance))
        {
            return new Workload(report, TimeAxis.Of(report)).Ranking().ToList() is [var (station, busy), ..]
                ? (station, $", at {busy}% of its open time")
                : null;
        }

        var times = PlanTimes.Of(report.Schedule.Instance);
        return report.Schedule.Machines.MaxBy(machine => machine.BusyTime) is { BusyTime: > 0 } busiest
            ? (MachineGroup.Single(report.Instance, busiest.Number), $": it works for {Caption.Text(times.Duration(busiest.BusyTime))}")
            : null;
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

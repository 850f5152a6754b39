namespace Gps.Cli;

/// <summary>The order in which machines take their jobs.</summary>
internal static class JobOrder
{
    public static string[] On(ScheduledMachine machine) => [.. machine.Operations.Select(operation => operation.JobId)];

    /// <summary>
    /// One order of the jobs that have work which every machine follows, or null if there is none. Jobs that the
    /// machines leave free go by their starts. It is meant for few jobs.
    /// </summary>
    public static string[]? Common(Schedule schedule)
    {
        var before = schedule.Jobs.ToDictionary(job => job.Id, _ => new HashSet<string>());
        foreach (var jobs in schedule.Machines.Select(On))
        {
            for (var place = 1; place < jobs.Length; place++)
            {
                before[jobs[place]].Add(jobs[place - 1]);
            }
        }

        var byStart = Comparer<ScheduledJob>.Create((one, other) => one.Start.CompareTo(other.Start));
        var waiting = schedule.Jobs.Where(job => job.Job.TotalTime > 0).Order(byStart).Select(job => job.Id).ToList();
        var order = new List<string>();
        while (waiting.Find(job => !before[job].Any(waiting.Contains)) is { } next)
        {
            waiting.Remove(next);
            order.Add(next);
        }

        return waiting.Count == 0 ? [.. order] : null;
    }
}

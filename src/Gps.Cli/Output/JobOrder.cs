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
        var before = schedule.Machines.Select(On).SelectMany(order => order.Zip(order.Skip(1))).Distinct()
            .ToLookup(pair => pair.Second, pair => pair.First);
        var waiting = schedule.Jobs.Where(job => job.Job.TotalTime > 0).OrderBy(job => job.Start).Select(job => job.Id).ToList();
        var order = new List<string>();
        while (waiting.Find(job => !before[job].Any(waiting.Contains)) is { } next)
        {
            waiting.Remove(next);
            order.Add(next);
        }

        return waiting.Count == 0 ? [.. order] : null;
    }
}

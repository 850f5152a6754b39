namespace Gps.IO;

/// <summary>Counts jobs and operations as they are read, and stops the reading at the limits.</summary>
internal sealed class SizeLimit(ProblemLog log)
{
    // A few digits can ask for a million machines, each with a name and rules of its own.
    private const int MostCounted = 10_000;

    private long jobs;
    private long operations;

    public static void CheckMachines(long count, Place place, ProblemLog log) => log.RequireAtMost(log.Limits.Machines, count, place, "machines");

    public static void CheckBytes(long count, ProblemLog log) => log.RequireAtMost(log.Limits.Bytes, count, default, "bytes", "the file has");

    /// <summary>Checks how many machines a file's counts of equal ones stand for, before they are made.</summary>
    public static void CheckCounted(long count, Place place, ProblemLog log)
    {
        if (count > MostCounted)
        {
            throw log.Fatal(place, $"the counts stand for more than {ProblemLog.Count(MostCounted)} machines, which is the limit; no station needs more machines than it has jobs", ProblemKind.TooLarge);
        }
    }

    public void Add(long moreJobs, long moreOperations, Place place)
    {
        jobs += moreJobs;
        operations += moreOperations;
        log.RequireAtMost(log.Limits.Jobs, jobs, place, "jobs");
        log.RequireAtMost(log.Limits.Operations, operations, place, "operations (every machine from a job's first to its last counts)", "the jobs have");
    }
}

namespace Gps.IO;

/// <summary>Counts jobs and operations as they are read, and stops the reading at the core's limits.</summary>
internal sealed class SizeLimit(ProblemLog log)
{
    // A few digits can ask for a million machines, each with a name and rules of its own.
    private const int MostCounted = 10_000;

    private long jobs;
    private long operations;

    public static void CheckMachines(long count, Place place, ProblemLog log)
    {
        if (count > Core.Limits.maxMachines)
        {
            throw log.Fatal(
                place,
                $"there are more than {ProblemLog.Count(Core.Limits.maxMachines)} machines, which is the limit");
        }
    }

    /// <summary>Checks how many machines a file's counts of equal ones stand for, before they are made.</summary>
    public static void CheckCounted(long count, Place place, ProblemLog log)
    {
        if (count > MostCounted)
        {
            throw log.Fatal(place, $"the counts stand for more than {ProblemLog.Count(MostCounted)} machines, which is the limit; no station needs more machines than it has jobs");
        }
    }

    public void Add(long moreJobs, long moreOperations, Place place)
    {
        jobs += moreJobs;
        operations += moreOperations;
        if (jobs > Core.Limits.maxJobs)
        {
            throw log.Fatal(
                place,
                $"there are more than {ProblemLog.Count(Core.Limits.maxJobs)} jobs, which is the limit");
        }

        if (operations > Core.Limits.maxOperations)
        {
            throw log.Fatal(
                place,
                $"the jobs have more than {ProblemLog.Count(Core.Limits.maxOperations)} operations, which is the limit");
        }
    }
}

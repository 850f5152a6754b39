namespace Gps.IO;

/// <summary>Counts jobs and operations as they are read, and stops the reading at the core's limits.</summary>
internal sealed class SizeLimit(ProblemLog log)
{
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

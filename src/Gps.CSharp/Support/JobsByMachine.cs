namespace Gps;

/// <summary>
/// Finds the jobs that occupy a machine without looking at all jobs, which on a long line would make reading every
/// machine quadratic. Jobs are listed by blocks of machines, so the index is far smaller than the schedule.
/// </summary>
internal sealed class JobsByMachine
{
    private const int BlockSize = 64;

    private readonly Core.Instance instance;
    private readonly List<int>[] blocks;

    public JobsByMachine(Core.Instance instance)
    {
        this.instance = instance;
        blocks = [.. Enumerable.Range(0, (instance.MachineCount / BlockSize) + 1).Select(_ => new List<int>())];
        for (var job = 0; job < instance.JobCount; job++)
        {
            for (var block = instance.First(job) / BlockSize; block <= instance.Last(job) / BlockSize; block++)
            {
                blocks[block].Add(job);
            }
        }
    }

    public int[] On(int machine) => [.. blocks[machine / BlockSize].Where(job => instance.Time(job, machine) > 0)];
}

namespace Gps;

/// <summary>Follows a job along its path, whichever way it runs. Times are in ticks.</summary>
internal static class Steps
{
    /// <summary>What to add to a machine's number to get the job's next.</summary>
    public static int Direction(this Core.Instance instance, int job) => instance.IsReverse(job) ? -1 : 1;

    /// <summary>The end of its path at which the job sets out.</summary>
    public static int Entry(this Core.Instance instance, int job) => instance.IsReverse(job) ? instance.Last(job) : instance.First(job);

    /// <summary>The end of its path at which the job leaves.</summary>
    public static int Exit(this Core.Instance instance, int job) => instance.IsReverse(job) ? instance.First(job) : instance.Last(job);

    /// <summary>How long a job waits for a machine, once its release, its lag and its earliest time would let it start.</summary>
    public static long WaitBefore(this Core.Schedule schedule, int job, int machine)
    {
        var instance = schedule.Instance;
        var (before, entry, direction) = (machine, instance.Entry(job), instance.Direction(job));
        var arrival = instance.Release(job);
        while (before != entry)
        {
            before -= direction;
            if (instance.Time(job, before) > 0)
            {
                arrival = schedule.End(job, before) + instance.Lag(job, machine);
                break;
            }
        }

        return schedule.Start(job, machine) - Math.Max(arrival, instance.Earliest(job, machine));
    }
}

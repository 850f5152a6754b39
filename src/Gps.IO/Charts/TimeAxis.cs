namespace Gps.IO;

/// <summary>The ticks that a chart covers: from the start of the work to the last completion, and at least one.</summary>
internal readonly record struct TimeAxis(long From, long To)
{
    public long Length => To - From;

    public static TimeAxis Of(Core.Schedule schedule)
    {
        long? from = null;
        for (var job = 0; job < schedule.Instance.JobCount; job++)
        {
            var operations = new JobOperations(schedule, job);
            if (operations.MoveNext())
            {
                from = Math.Min(from ?? long.MaxValue, operations.Current.Start);
            }
        }

        return new(from ?? 0, Math.Max(1, Core.ScheduleModule.makespan(schedule)));
    }
}

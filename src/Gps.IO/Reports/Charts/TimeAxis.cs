namespace Gps.IO;

/// <summary>The ticks that a chart covers: from the start of the work to the last completion, and at least one.</summary>
internal readonly record struct TimeAxis(long From, long To)
{
    public long Length => To - From;

    public static TimeAxis Of(Report report)
    {
        var (schedule, instance) = (report.Times, report.Instance);

        // A changeover from a machine's set-up may come before all operations.
        var from = instance.Labels.Machines.Index()
            .Where(machine => machine.Item.SetUpFor is not null)
            .SelectMany(machine => report.Schedule.Machines[machine.Index].Changeovers.Take(1))
            .Min(change => (long?)instance.ToTicks(change.Start));
        for (var job = 0; job < instance.JobCount; job++)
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

namespace Gps;

/// <summary>One job's stay on one machine. Another may start at the very moment that it ends.</summary>
/// <param name="JobId">The job's id.</param>
/// <param name="Machine">The machine's number, from 1.</param>
/// <param name="Start">When the operation starts.</param>
/// <param name="End">When it ends.</param>
public readonly record struct Operation(string JobId, int Machine, decimal Start, decimal End)
{
    internal static Operation Of(Core.Schedule schedule, int job, int machine)
    {
        var instance = schedule.Instance;
        var start = schedule.Start(job, machine);
        var end = start + instance.Time(job, machine);
        return new Operation(instance.Id(job), machine, instance.ToTime(start), instance.ToTime(end));
    }

    internal Core.TimedOperation ToCore() => new(JobId, Machine, Start, End);
}

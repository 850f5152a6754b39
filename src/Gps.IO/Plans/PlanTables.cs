using static Gps.IO.PlanValueKind;

namespace Gps.IO;

/// <summary>A schedule as a planner reads it. A column that is added here appears in every output.</summary>
internal static class PlanTables
{
    public const string JobsTitle = "Jobs";
    public const string WorkListsTitle = "Work lists";

    /// <summary>A row for each job, in the order in which they start. Columns that would say nothing are left out.</summary>
    public static PlanTable Jobs(Schedule schedule)
    {
        var instance = schedule.Instance;
        var hasReleases = instance.Jobs.Any(job => job.Release != 0);
        var hasWeights = instance.Jobs.Any(job => job.Weight != 1);
        var hasPaths = instance.Jobs.Any(job => job.First > 1 || job.Last < instance.MachineCount);
        PlanValue Machine(int number) => instance.HasMachineNames ? instance.MachineName(number) : (PlanValue)number;
        var machineKind = instance.HasMachineNames ? Text : Number;

        return PlanTable.Of<ScheduledJob>(
            JobsTitle,
            schedule.Jobs.OrderBy(job => (job.Start, job.End)),
            new("Job", Text, job => job.Id),
            hasReleases ? new("Release", Moment, job => job.Job.Release) : null,
            new("Start", Moment, job => job.Start),
            new("Finish", Moment, job => job.End),
            new("Work", Duration, job => job.Job.TotalTime, IsDetail: true),
            new("Waits", Duration, job => job.WaitingTime),
            hasWeights ? new("Weight", Number, job => job.Job.Weight, IsDetail: true) : null,
            hasPaths ? new("From", machineKind, job => Machine(job.Job.First), IsDetail: true) : null,
            hasPaths ? new("To", machineKind, job => Machine(job.Job.Last), IsDetail: true) : null);
    }

    /// <summary>
    /// A row for each operation that takes time, machine by machine in running order. The headings Machine, Job, Start
    /// and End are those of a schedule table, so that it reads back as one.
    /// </summary>
    public static PlanTable WorkLists(Schedule schedule) => PlanTable.Of<Step>(
        WorkListsTitle,
        schedule.Machines.SelectMany(Steps),
        new("Machine", Number, step => step.Machine.Number),
        schedule.Instance.HasMachineNames ? new("Machine name", Text, step => step.Machine.Name) : null,
        new("Turn", Number, step => step.Turn),
        new("Job", Text, step => step.Operation.JobId),
        new("Start", Moment, step => step.Operation.Start),
        new("End", Moment, step => step.Operation.End),
        new("Takes", Duration, step => step.Operation.End - step.Operation.Start),
        new("Idle before", Duration, step => step.IdleBefore));

    /// <summary>How many rows the work lists of any schedule of the instance have.</summary>
    public static long WorkListRows(Core.Instance instance)
    {
        var rows = 0L;
        for (var job = 0; job < instance.JobCount; job++)
        {
            for (var machine = instance.First(job); machine <= instance.Last(job); machine++)
            {
                rows += instance.Time(job, machine) > 0 ? 1 : 0;
            }
        }

        return rows;
    }

    private static IEnumerable<Step> Steps(ScheduledMachine machine)
    {
        var (turn, free) = (0, machine.Start);
        foreach (var operation in machine.Operations)
        {
            yield return new(machine, ++turn, operation, operation.Start - free);
            free = operation.End;
        }
    }

    private readonly record struct Step(ScheduledMachine Machine, int Turn, Operation Operation, decimal IdleBefore);
}

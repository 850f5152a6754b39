using Gps.Interop;

namespace Gps.IO;

/// <summary>What a planner asks first: when the plan runs, what is late, and what has changed. No text is escaped.</summary>
internal static class PlanFacts
{
    // More names than this no longer fit on a line or two.
    private const int MostNamed = 8;

    /// <summary>How the jobs move, unless all run left to right and may wait.</summary>
    public static IEnumerable<(string Name, PlanValue Value)> OfLine(Instance instance)
    {
        if (instance.Flow != Flow.Free)
        {
            yield return ("Flow", JsonText.Word(instance.Flow));
        }

        if (instance.ToCore().HasReverseJobs)
        {
            yield return ("Reverse", $"{Caption.Text(instance.Jobs.Count(job => job.IsReverse))} of {Caption.Counted(instance.Jobs.Count, "job")}");
        }
    }

    /// <summary>Those that apply: none for a first plan with plain numbers and no due dates.</summary>
    public static IEnumerable<(string Name, PlanValue Value)> Of(Report report)
    {
        var (schedule, times) = (report.Schedule, PlanTimes.Of(report.Schedule.Instance));
        foreach (var fact in report.Offer is { } offer ? new PromiseReport(offer.Promise).Facts(offer) : [])
        {
            yield return fact;
        }

        if (schedule.Instance.Clock is { Start: not null } clock && schedule.Makespan > 0)
        {
            var from = report.Instance.ToTime(TimeAxis.Of(report).From);
            yield return ("Runs", $"{times.Start(from)} to {times.End(schedule.Makespan)}{Caption.Zone(clock)}");
        }

        if (schedule.Instance.HasDueDates)
        {
            yield return ("Late", Lateness(schedule, times));
        }

        if (Workload.IsTelling(report.Instance) && new Workload(report, TimeAxis.Of(report)).Ranking().ToList() is [_, ..] ranking)
        {
            string NameOf(MachineGroup station) => station.Count > 1 || schedule.Instance.HasMachineNames ? station.Name : $"machine {station.Name}";
            yield return ("Busy", $"{Some([.. ranking.Select(entry => $"{NameOf(entry.Station)} {entry.Busy}%")])} (of open time)");
        }

        if (report.IsBlocking)
        {
            yield return ("Held", Holds(schedule, times));
        }

        if (report.Revision is { } revision)
        {
            yield return ("Kept", KeptWork(revision.Kept, schedule.Instance));
            if (revision.KeptOrderValue is { } steady)
            {
                yield return ("Kept order", $"value {times.Value(revision.Solution.Objective, steady)} if nothing is reordered");
            }
        }

        foreach (var fact in report.Changes is { } changes ? new ChangeReport(changes).Facts() : [])
        {
            yield return fact;
        }
    }

    /// <summary>Those of a solution's notes that suggest a mistake in the input.</summary>
    public static IEnumerable<string> Warnings(Solution solution) =>
        Core.Past.notes(solution.Instance.ToCore()).Concat(Core.DowntimeWarnings.ofSchedule(solution.Schedule.ToCore()));

    /// <summary>What a replanned instance takes to have happened.</summary>
    public static string KeptWork(IReadOnlyList<Operation> kept, Instance instance)
    {
        var now = PlanTimes.Of(instance).Start(instance.Now!.Value);
        var (done, running) = (kept.Count(operation => operation.State == OperationState.Done), kept.Count(operation => operation.State == OperationState.Running));
        var others = kept.Count - done - running;
        return done + running == 0 ? $"{Caption.Counted(others, "operation")}{(instance.Flow == Flow.NoWait ? " of jobs" : "")} that started before {now}"
            : $"{Caption.Counted(done, "operation")} done and {Caption.Text(running)} running at {now}{(others > 0 ? $", and {Caption.Text(others)} more as planned" : "")}";
    }

    private static string Lateness(Schedule schedule, PlanTimes times) => schedule.LateJobs switch
    {
        [] => "no job",
        var late => $"{Caption.Text(late.Count)} of {Caption.Counted(schedule.Jobs.Count, "job")}, "
            + $"by {(late.Count > 1 ? "up to " : "")}{times.Duration(late.Max(job => job.Tardiness))}{Caption.Aside(times.Measure)}",
    };

    // The machines that finished jobs block, the longest first.
    private static string Holds(Schedule schedule, PlanTimes times)
    {
        string[] machines =
        [
            .. from machine in schedule.Machines
               let held = machine.HeldTime
               where held > 0
               orderby held descending
               select $"{Caption.Machine(schedule.Instance, machine.Number)} for {times.Duration(held)}",
        ];
        return machines.Length == 0 ? "no machine" : Some(machines);
    }

    /// <summary>The first few, and how many more there are.</summary>
    public static string Some(IReadOnlyList<string> items) => Some(items, item => item);

    /// <inheritdoc cref="Some(IReadOnlyList{string})"/>
    public static string Some<T>(IReadOnlyList<T> items, Func<T, string> describe, int most = MostNamed) =>
        FirstOf(items.Count, [.. items.Take(most).Select(describe)]);

    /// <summary>The first few of so many things, and how many more there are.</summary>
    public static string FirstOf(int count, IReadOnlyList<string> first) =>
        string.Join(", ", first) + (count > first.Count ? $" and {Caption.Text(count - first.Count)} more" : "");
}

using System.Globalization;

namespace Gps.IO;

/// <summary>What a chart or a workbook says about its schedule in words. None of it is escaped.</summary>
internal static class Caption
{
    public static string Title(Report report) => $"{ObjectiveName(report)} {Text(Result(report).Value)}{Aside(Measure(report))}";

    /// <summary>As in "93 of 100", or null if no job has a due date.</summary>
    public static string? OnTime(Schedule schedule) =>
        schedule.Instance.HasDueDates ? $"{Text(schedule.Jobs.Count - schedule.LateJobs.Count)} of {Text(schedule.Jobs.Count)}" : null;

    /// <summary>What tells a printed page from one of another plan: when the plan starts or was revised, or else its value.</summary>
    public static string Stamp(Report report)
    {
        var (instance, times) = (report.Schedule.Instance, PlanTimes.Of(report.Schedule.Instance));
        return instance.Now is { } now ? $"Replanned at {times.Start(now)}"
            : instance.Clock.Start is not null ? $"Plan from {times.Start(0)}"
            : Title(report);
    }

    /// <summary>What the value of an objective counts, if a reader could take it for something else.</summary>
    public static string? Measure(Instance instance, Objective objective)
    {
        var times = PlanTimes.Of(instance);
        var time = times.IsRealTime ? "real time" : times.Measure;
        return objective switch
        {
            Objective.Makespan or Objective.MaxTardiness => time,
            Objective.TotalCompletion or Objective.TotalFlow or Objective.TotalTardiness =>
                !IsWeighted(instance) ? time : time is null ? "weighted" : $"weighted, {time}",
            Objective.LateJobs => null,
        };
    }

    public static bool IsWeighted(Instance instance) => instance.Jobs.Any(job => job.Weight != 1);

    /// <summary>A remark in brackets, to follow a figure; nothing for null.</summary>
    public static string Aside(string? remark) => remark is null ? "" : $" ({remark})";

    /// <summary>A machine within a sentence, where a bare number would not do.</summary>
    public static string Machine(Instance instance, int machine) => instance.HasMachineNames ? instance.MachineName(machine) : $"machine {machine}";

    /// <summary>What was minimised and its value, or the makespan of a schedule without a run.</summary>
    public static (string Name, PlanValue Value) Result(Report report) =>
        (ObjectiveName(report) + Aside(Measure(report)), Value(report, report.Solution?.Value ?? report.Schedule.Makespan));

    /// <summary>A value of what was minimised, in the input's form.</summary>
    public static PlanValue Value(Report report, decimal value) => PlanTimes.Of(report.Schedule.Instance).Value(ObjectiveOf(report), value);

    public static string Size(Report report) =>
        $"{Counted(report.Instance.JobCount, "job")} on {Counted(report.Instance.MachineCount, "machine")}";

    public static string ObjectiveName(Report report) => ObjectiveOf(report) switch
    {
        Objective.Makespan => "Makespan",
        Objective.TotalCompletion => "Total completion time",
        Objective.TotalFlow => "Total flow time",
        Objective.TotalTardiness => "Total tardiness",
        Objective.MaxTardiness => "Maximum tardiness",
        Objective.LateJobs => IsWeighted(report.Schedule.Instance) ? "Weight of late jobs" : "Late jobs",
    };

    /// <summary>What the run proved; nothing for a schedule without a run.</summary>
    public static (string Name, PlanValue Value)[] Proof(Report report) =>
        report.Solution is { } solution
            ?
            [
                ("Status", JsonText.Word(solution.Status)),
                ("Lower bound", Value(report, solution.LowerBound)),
                ("Gap", Rounding.Gap(solution.Value, solution.LowerBound)),
            ]
            : [];

    /// <summary>How the run went.</summary>
    public static (string Name, PlanValue Value)[] Run(Report report) =>
        report.Solution is { } solution
            ?
            [
                ("Algorithm", Method(solution)),
                ("Solved in", solution.Elapsed.TotalSeconds.ToString("0.000' s'", CultureInfo.InvariantCulture)),
                ("Stop reason", JsonText.Word(solution.StopReason).Replace('-', ' ')),
            ]
            : [];

    /// <summary>The algorithm, and the route that it took if that says more.</summary>
    public static string Method(Solution solution) =>
        JsonText.Word(solution.Algorithm) is var name && name == solution.Route ? name : $"{name} ({solution.Route})";

    public static string Text(PlanValue value) => PlanFormat.Grouped.Show(value);

    public static string Counted(int count, string noun) => $"{Text(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Whose clock the dates are on, to follow them; nothing if the plan does not say.</summary>
    public static string Zone(Clock clock) =>
        clock.TimeZone is { } zone ? $" ({zone.Id})" : clock.HasOffsets ? $" (UTC{clock.Start:zzz})" : "";

    private static string? Measure(Report report) => Measure(report.Schedule.Instance, ObjectiveOf(report));

    private static Objective ObjectiveOf(Report report) => report.Solution?.Objective ?? Objective.Makespan;
}

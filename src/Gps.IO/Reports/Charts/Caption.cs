using System.Globalization;

namespace Gps.IO;

/// <summary>What a chart or a workbook says about its schedule in words. None of it is escaped.</summary>
internal static class Caption
{
    public static string Title(Report report) => $"{Result(report).Name} {Text(Result(report).Value)}";

    /// <summary>What was minimised and its value, or the makespan of a schedule without a run.</summary>
    public static (string Name, PlanValue Value) Result(Report report) =>
        (ObjectiveName(report), Value(report, report.Solution?.Value ?? report.Schedule.Makespan));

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
        Objective.LateJobs => report.Schedule.Instance.Jobs.Any(job => job.Weight != 1) ? "Weight of late jobs" : "Late jobs",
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

    private static Objective ObjectiveOf(Report report) => report.Solution?.Objective ?? Objective.Makespan;
}

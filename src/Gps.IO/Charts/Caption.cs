using System.Globalization;

namespace Gps.IO;

/// <summary>What a chart says about its schedule in words. None of it is escaped.</summary>
internal static class Caption
{
    public static string Title(Report report) =>
        report.Solution is { } solution
            ? $"{ObjectiveName(solution)} {Markup.Number(solution.Value)}"
            : $"Makespan {Markup.Number(report.Schedule.Makespan)}";

    public static string Size(Report report) =>
        $"{Counted(report.Instance.JobCount, "job")} on {Counted(report.Instance.MachineCount, "machine")}";

    public static string ObjectiveName(Solution solution) =>
        solution.Objective == Objective.Makespan ? "Makespan" : "Total completion time";

    /// <summary>What the run proved; nothing for a schedule without a run.</summary>
    public static (string Name, string Value)[] Proof(Report report) =>
        report.Solution is { } solution
            ?
            [
                ("Status", JsonText.Word(solution.Status)),
                ("Lower bound", Markup.Number(solution.LowerBound)),
                ("Gap", Rounding.Gap(solution.Value, solution.LowerBound)),
            ]
            : [];

    /// <summary>How the run went.</summary>
    public static (string Name, string Value)[] Run(Report report) =>
        report.Solution is { } solution
            ?
            [
                ("Algorithm", JsonText.Word(solution.Algorithm)),
                ("Solved in", solution.Elapsed.TotalSeconds.ToString("0.000' s'", CultureInfo.InvariantCulture)),
                ("Stop reason", JsonText.Word(solution.StopReason).Replace('-', ' ')),
            ]
            : [];

    private static string Counted(int count, string noun) => $"{Markup.Number(count)} {noun}{(count == 1 ? "" : "s")}";
}

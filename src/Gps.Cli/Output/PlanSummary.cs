using Gps.Interop;
using Gps.IO;

namespace Gps.Cli;

/// <summary>The plan under a summary: the order of the jobs and their times, or else how to get them.</summary>
internal static class PlanSummary
{
    // Each of these comes to about one screen.
    private const int MostJobs = 30;
    private const int MostMachines = 30;

    /// <summary>Prints the rows of a summary, the files that were written, and the plan.</summary>
    public static void PrintWithPlan(this Terminal terminal, IEnumerable<string[]> rows, Schedule schedule, IReadOnlyList<string> paths)
    {
        var jobs = schedule.Jobs.Count;
        var advice = Advice(paths);
        string[][] tooLong = jobs > MostJobs ? [["plan", $"too long to show; {advice}"]] : [];
        terminal.PrintTable([.. rows, .. tooLong, .. paths.Select(path => new[] { "wrote", path })]);
        if (jobs is > 0 and <= MostJobs)
        {
            PrintOrder(terminal, schedule, advice);
            terminal.Output.WriteLine();
            terminal.PrintTable(PlanTables.Jobs(schedule));
        }
    }

    /// <summary>Prints the old and new finish of the jobs that have changed.</summary>
    public static void PrintChangedJobs(this Terminal terminal, ChangeReport report, string advice) =>
        terminal.PrintFirstRows(report.Finishes(), report.ChangedJobs, advice);

    /// <summary>Prints so many of a table's rows, as far as a screen holds them.</summary>
    public static void PrintFirstRows(this Terminal terminal, PlanTable table, int count, string advice)
    {
        if (count > 0)
        {
            terminal.Output.WriteLine();
            terminal.PrintTable(table with { Rows = table.Rows.Take(Math.Min(count, MostJobs)) });
        }

        if (count > MostJobs)
        {
            terminal.Output.WriteLine($"and {count - MostJobs:N0} more; {advice}");
        }
    }

    /// <summary>Where to find what is too long to show. A picture alone does not list the plan.</summary>
    public static string Advice(IReadOnlyList<string> paths) =>
        paths.FirstOrDefault(path => !path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)) is { } written
            ? $"see {written}"
            : "add --output plan.xlsx, .html or .csv";

    private static void PrintOrder(Terminal terminal, Schedule schedule, string advice)
    {
        var machines = schedule.Machines.Where(machine => machine.BusyTime > 0).ToList();
        if (machines.Count == 0)
        {
            return;
        }

        terminal.Output.WriteLine();

        // One order would not say which machine of a station takes a job.
        if (!schedule.Instance.ToCore().HasChoices && JobOrder.Common(schedule) is { } order)
        {
            terminal.PrintWrapped([("order on every machine", List(order))]);
        }
        else if (machines.Count > MostMachines)
        {
            terminal.PrintWrapped([("order", $"differs by machine; {advice}".Split(' '))]);
        }
        else
        {
            terminal.PrintWrapped([("machine", ["order"]), .. machines.Select(machine => (machine.Name, List(JobOrder.On(machine))))]);
        }
    }

    private static string[] List(string[] ids) =>
        [.. ids.Select((id, index) => $"{(id.Contains(',') ? $"'{id}'" : id)}{(index < ids.Length - 1 ? "," : "")}")];
}

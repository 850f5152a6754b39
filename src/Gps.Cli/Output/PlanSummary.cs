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

        // A picture alone does not list the plan.
        var advice = paths.FirstOrDefault(path => !path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)) is { } written
            ? $"see {written}"
            : "add --output plan.xlsx, .html or .csv";
        string[][] tooLong = jobs > MostJobs ? [["plan", $"too long to show; {advice}"]] : [];
        terminal.PrintTable([.. rows, .. tooLong, .. paths.Select(path => new[] { "wrote", path })]);
        if (jobs is > 0 and <= MostJobs)
        {
            PrintOrder(terminal, schedule, advice);
            terminal.Output.WriteLine();
            PrintBrief(terminal, PlanTables.Jobs(schedule));
        }
    }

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

    private static void PrintBrief(Terminal terminal, PlanTable table)
    {
        var shown = Enumerable.Range(0, table.Columns.Count).Where(column => !table.Columns[column].IsDetail).ToArray();
        string[] headings = [.. table.Columns.Select(column => column.Heading.ToLowerInvariant())];
        terminal.PrintTable(
            PlanFormat.Plain.Rows(table).Prepend(headings).Select(row => Array.ConvertAll(shown, column => row[column])),
            isRightAligned: column => table.Columns[shown[column]].Kind != PlanValueKind.Text);
    }

    private static string[] List(string[] ids) =>
        [.. ids.Select((id, index) => $"{(id.Contains(',') ? $"'{id}'" : id)}{(index < ids.Length - 1 ? "," : "")}")];
}

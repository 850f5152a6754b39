using static Gps.Tests.CSharp.Samples;

namespace Gps.Tests.CSharp;

public static class WorkbookOutputTests
{
    public static void Each_command_writes_a_workbook_that_verifies()
    {
        using var scratch = new Scratch();
        var jobs = scratch.Write("jobs.csv", Figure11Csv);
        string[][] commands = [["solve"], ["throughput", "--deadline", "7"], ["segmented", "--milestone", "2@7"]];

        foreach (var command in commands)
        {
            var plan = scratch.PathOf($"{command[0]}.xlsx");
            ToolRun.Of([.. command, jobs, "--output", plan]).Succeeded();

            Assert.StartsWith("feasible: makespan 7,", ToolRun.Of("verify", jobs, plan).Succeeded().Output);
            ToolRun.Of("solve", jobs, "--warm-start", plan).Succeeded();
            ToolRun.Of("solve", plan).Refused("this is a schedule, not an instance");
        }
    }

    public static void Reduce_reads_its_own_workbook()
    {
        using var scratch = new Scratch();
        ToolRun.Of("reduce", "2", "2", "3", "--plan", scratch.PathOf("plan.xlsx")).Succeeded();

        Assert.Contains("\ntriple ", ToolRun.Of("reduce", "2", "2", "3", "--schedule", scratch.PathOf("plan.xlsx")).Succeeded().Output);
    }

    public static void More_rows_than_a_sheet_holds_are_refused_before_solving()
    {
        using var scratch = new Scratch();
        var jobs = $"id,first,last,time\n{string.Concat(Enumerable.Range(1, 1024).Select(job => $"j{job},1,1024,1\n"))}";

        ToolRun.On(
            terminal => terminal with { CatchInterrupt = () => throw new InvalidOperationException() },
            jobs,
            ["solve", "-", "--output", scratch.PathOf("plan.xlsx")]).Refused("plan.xlsx", "needs 1,048,576", ".csv");

        Assert.Empty(Directory.GetFileSystemEntries(scratch.PathOf("")));
    }
}

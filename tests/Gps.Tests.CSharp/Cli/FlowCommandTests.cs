using System.Text;
using Gps.IO;

namespace Gps.Tests.CSharp;

public static class FlowCommandTests
{
    // Each job is long where the other is short, so overtaking pays.
    private const string Jobs = "id,A,B,C,D\nlong-ends,5,1,1,5\nlong-middle,1,5,5,1\n";
    private const string Track = "id,first,last,time\neast,1,2,1\nwest,2,1,1\n";

    private static int Value(ToolRun run) => run.Json.GetProperty("value").GetInt32();

    private static string Written(Schedule schedule, FileFormat format)
    {
        using var stream = new MemoryStream();
        ScheduleFile.Write(schedule, stream, format);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static void The_flag_overrides_the_file()
    {
        const string Ordered = """
            { "version": 2, "flow": "same-order", "jobs": [
              { "id": "a", "first": 1, "times": [5, 1, 1, 5] }, { "id": "b", "first": 1, "times": [1, 5, 5, 1] }] }
            """;

        Assert.Equal(17, Value(ToolRun.Piped(Ordered, "solve", "-", "--json")));
        Assert.Equal(14, Value(ToolRun.Piped(Ordered, "solve", "-", "--flow", "free", "--json")));
        Assert.Equal(17, Value(ToolRun.Piped(Jobs, "solve", "-", "--flow", "same-order", "--json")));
        ToolRun.Piped(Jobs, "solve", "-", "--flow", "nowait").Refused("free, same-order, no-wait, blocking");
    }

    public static void Verify_checks_the_flow_that_it_is_given_or_else_the_plans_own()
    {
        using var scratch = new Scratch();
        var (jobs, free, ordered) = (scratch.Write("jobs.csv", Jobs), scratch.PathOf("free.csv"), scratch.PathOf("ordered.json"));
        ToolRun.Of("solve", jobs, "-o", free).Succeeded();
        ToolRun.Of("solve", jobs, "--flow", "same-order", "-o", ordered).Succeeded();

        var breach = ToolRun.Of("verify", jobs, free, "--flow", "same-order");
        Assert.Equal(1, breach.ExitCode);
        Assert.Contains("\nsame-order: job", breach.Output);
        Assert.Contains("(flow same-order, as the plan says)", ToolRun.Of("verify", jobs, ordered).Succeeded().Output);
        Assert.Contains("made for the flow 'same-order'", ToolRun.Of("verify", jobs, ordered, "--flow", "free").Succeeded().Error);
        Assert.Equal("", ToolRun.Of("verify", jobs, ordered, "--flow", "same-order").Succeeded().Error);
    }

    public static void Every_command_obeys_the_rules_or_names_them()
    {
        string[][] commands = [["solve", "-"], ["bound", "-"], ["compare", "-", "--algorithm", "insertion"]];
        foreach (var command in commands)
        {
            Assert.Matches("flow +no-wait\nreverse +1 of 2 jobs\n", ToolRun.Piped(Track, [.. command, "--two-way", "--flow", "no-wait"]).Succeeded().Output);
        }

        Assert.Equal(2, Value(ToolRun.Piped(Track, "solve", "-", "--two-way", "--json")));
        ToolRun.Piped(Track, "solve", "-", "--two-way", "--flow", "blocking").Refused("line 3", "job 'west'", "blocking");
        ToolRun.Piped(Track, "throughput", "-", "--two-way", "--deadline", "2").Refused("reverse");
        ToolRun.Piped(Samples.Figure11Csv, "segmented", "-", "--flow", "no-wait", "--milestone", "1@9").Refused("no-wait");
    }

    public static void Generated_lines_keep_their_rules_through_every_schedule_format()
    {
        using var scratch = new Scratch();
        foreach (var family in new[] { "no-wait", "two-way", "blocking", "same-order" })
        {
            string[] generate = ["generate", family, "--jobs", "12", "--machines", "5"];
            var jobs = scratch.Write("jobs.json", ToolRun.Of(generate).Succeeded().Output);
            Assert.Equal($"{Interop.CoreConversions.ToCore(Families.Generate(family, 12, 5))}", $"{Interop.CoreConversions.ToCore(InstanceFile.Read(jobs))}");
            ToolRun.Of([.. generate, "-o", scratch.PathOf("jobs.csv")]).Refused("cannot hold", family == "two-way" ? "reverse jobs" : $"{family} flow");

            string[] plans = [scratch.PathOf("plan.json"), scratch.PathOf("plan.csv"), scratch.PathOf("plan.xlsx")];
            ToolRun.Of(["solve", jobs, "--algorithm", "insertion", .. plans.SelectMany(plan => new[] { "-o", plan })]).Succeeded();
            Assert.Single(plans.Select(plan => ToolRun.Of("verify", jobs, plan).Succeeded().Output).Distinct());
        }
    }

    public static void Files_list_operations_in_running_order_and_say_how_long_a_machine_is_held()
    {
        Assert.EndsWith("west,3,0,2,C\nwest,2,4,6,B\nwest,1,7,9,A\n", Written(Samples.Meeting, FileFormat.Csv));
        Assert.Matches("machine_name,held_until,family\ngate,1,0,1,Cut,1,.*\ngate,2,1,5,Weld,5,.*\npin,1,1,2,Cut,5,", Written(Samples.Blocked, FileFormat.Csv));
        Assert.Contains("\"start\":1,\"end\":2,\"heldUntil\":5,", Written(Samples.Blocked, FileFormat.Json));
        Assert.DoesNotMatch("flow|held", Written(Samples.Meeting, FileFormat.Json));
    }

    public static void The_tables_tell_lags_and_holds_from_waiting_and_idling()
    {
        static string Row(PlanTable table, int row) =>
            string.Join(", ", table.Columns.Zip(table.Rows.ElementAt(row), (column, value) => $"{column.Heading} {value}"));

        Assert.Equal("Job west, Direction reverse, Start 0, Finish 9, Work 6, Lags 1, Waits 2, From C, To A", Row(PlanTables.Jobs(Samples.Meeting), 1));
        Assert.Contains("End 2, Takes 1, Held until 5", Row(PlanTables.WorkLists(Samples.Blocked), 1));
        Assert.EndsWith("Change before steel → brass, Changeover 1, Idle before 1", Row(PlanTables.WorkLists(Samples.Blocked), 2));
        Assert.Equal("Cut for 3", $"{Assert.Single(PlanFacts.Of(Report.Of(Samples.Blocked)), fact => fact.Name == "Held").Value}");
    }
}

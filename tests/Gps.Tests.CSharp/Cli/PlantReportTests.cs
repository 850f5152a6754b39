using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Gps.IO;

namespace Gps.Tests.CSharp;

public static class PlantReportTests
{
    private const string Tester = """
        { "version": 3, "start": "2026-03-06T08:00", "unit": "hours",
          "machines": [{ "name": "Test", "workingHours": [{ "days": "Mon-Fri", "from": "08:00", "until": "16:00" }] }],
          "jobs": [{ "id": "a", "first": 1, "times": [9], "due": "2026-03-06T16:00" }] }
        """;

    public static void Saved_plans_still_read_and_are_written_with_additions_only()
    {
        using var scratch = new Scratch();
        foreach (var name in new[] { "result-v1-plant.json", "schedule-plant.csv" })
        {
            ScheduleFile.Write(Joinery.Plan, scratch.PathOf(name));

            Assert.Equal(Joinery.Operations, ScheduleFile.Read(Saved(name), Joinery.Instance));
            Assert.All(
                File.ReadAllLines(Saved(name)).Zip(File.ReadAllLines(scratch.PathOf(name))),
                lines => Assert.StartsWith(lines.First, Regex.Replace(lines.Second, ",\"family\":[^}]+", "")));
        }
    }

    public static void The_tables_count_work_changeovers_and_idleness_in_open_time()
    {
        string[] Lines(PlanTable table) =>
            [string.Join('|', table.Columns.Select(column => column.Heading)), .. PlanFormat.Plain.Rows(table).Select(row => string.Join('|', row))];

        Assert.Equal(
            [
                "Machine|Machine name|Station|Turn|Job|Start|End|Takes|Paused|Change before|Changeover|Idle before",
                "1|Drill 1|Drill|1|door|4|22|8|10|oak → ash|4|0",
                "1|Drill 1|Drill|2|frame|32|35|3||ash → oak|4|2",
                "2|Drill 2|Drill|1|shelf|2|7|5||||0",
                "3|Oven||1|door|22|32|10||||0",
                "3|Oven||2|frame|36|40|4||||0",
            ],
            Lines(PlanTables.WorkLists(Joinery.Plan)));
        Assert.Equal(
            [
                "Job|Family|After|Start|Finish|Work|Paused|Waits|From|To",
                "shelf|oak||2|7|5||2|Drill|Drill",
                "door|ash, hot||4|32|18|10|4|Drill|Oven",
                "frame|oak|door|32|40|7||1|Drill|Oven",
                "ship||frame|40|40|0||0|Oven|Oven",
            ],
            Lines(PlanTables.Jobs(Joinery.Plan)));
    }

    public static void Every_format_verifies_warm_starts_and_replans()
    {
        using var scratch = new Scratch();
        var plant = scratch.Write("plant.json", Joinery.Json);
        var broken = scratch.Write("broken.json", Joinery.Json.Replace("[[30, 32]]", "[[1, 99]]"));
        foreach (var old in new[] { "plan.csv", "plan.json", "plan.xlsx" }.Select(scratch.PathOf))
        {
            ScheduleFile.Write(Joinery.Plan, old);
            var verified = ToolRun.Of("verify", plant, old);

            Assert.Equal(("feasible: makespan 40, total completion 119\n", ""), (verified.Output, verified.Error));
            Assert.InRange(ToolRun.Of("solve", plant, "--warm-start", old, "--algorithm", "insertion", "--json").Json.GetProperty("value").GetInt32(), 1, 40);
            var revised = ToolRun.Of("solve", broken, "--keep", old, "--now", "1", "--iterations", "1", "--objective", "total-completion", "--json").Json;
            var move = revised.GetProperty("replanning").GetProperty("moved").EnumerateArray().Single(moved => moved.TryGetProperty("oldMachine", out _));
            Assert.Equal("shelf 2 1", $"{move.GetProperty("job")} {move.GetProperty("oldMachine")} {move.GetProperty("machine")}");
        }

        var summary = ToolRun.Of("solve", broken, "--keep", scratch.PathOf("plan.csv"), "--now", "1", "--iterations", "1").Output;
        Assert.Matches(@"reordered .*shelf on Drill 1", summary);
    }

    public static void A_plan_reads_back_once_a_station_has_gained_a_machine()
    {
        using var scratch = new Scratch();
        var larger = Joinery.Json.Replace("\"machines\": [", "\"machines\": [{ \"name\": \"Drill 0\", \"station\": \"Drill\" },")
            .Replace("\"first\": 3", "\"first\": 4")
            .Replace("\"first\": 1", "\"first\": 2");
        var plant = scratch.Write("plant.json", larger);

        ToolRun.Of("verify", plant, Saved("result-v1-plant.json")).Succeeded();
        Assert.Equal("", ToolRun.Of("verify", plant, Saved("schedule-plant.csv")).Succeeded().Error);
    }

    public static void The_summary_names_the_machines_and_ranks_the_stations()
    {
        const string Pair = """
            { "version": 3, "machines": [{ "name": "A", "station": "Drill" }, { "name": "B", "station": "Drill" }, "Pack"],
              "jobs": [{ "id": "x", "first": 1, "times": [4, 9, 1] }, { "id": "y", "first": 1, "times": [9, 3, 1] }] }
            """;

        var output = ToolRun.Piped(Pair, "solve", "-").Succeeded().Output;

        Assert.Matches(@"busy +Drill 70%, Pack 40% \(of open time\)", output);
        Assert.Matches("machine +order\nA +x\nB +y\nPack +y, x\n", output);
    }

    public static void Lateness_in_real_time_runs_through_the_weekend()
    {
        var output = ToolRun.Piped(Tester, "solve", "-", "--objective", "total-tardiness").Succeeded().Output;

        Assert.Matches(@"value +65:00:00 \(real time\)", output);
        Assert.Matches("late +1 of 1 job, by 65:00:00\nbusy +Test 100%", output);
    }

    public static void A_job_that_fits_only_after_the_last_downtime_gets_a_warning()
    {
        ToolRun Run(string down, int release, params string[] flags) => ToolRun.Piped(
            $$"""
            { "version": 2, "machines": [{ "name": "Test", "down": {{down}} }],
              "jobs": [{ "id": "long", "first": 1, "times": [9], "release": {{release}} }] }
            """,
            ["solve", "-", .. flags]).Succeeded();
        const string Nights = "[[8, 24], [32, 48], [56, 72]]";

        Assert.Matches("^warning: Job 'long' takes 9 on machine 'Test'.* ends at 72.*working hours", Run(Nights, 0).Error);
        Assert.Contains("'long'", Assert.Single(Run(Nights, 0, "--json").Json.GetProperty("notes").EnumerateArray()).GetString());
        Assert.All([Run("[[8, 24]]", 0), Run("[[8, 24], [33, 48]]", 0), Run(Nights, 50)], run => Assert.Equal("", run.Error));
    }

    public static void The_other_commands_take_the_rules_or_refuse_them_by_name()
    {
        ToolRun Run(string command, params string[] flags) => ToolRun.Piped(Joinery.Json, [command, "-", .. flags]);

        Assert.InRange(Run("bound", "--json").Json.GetProperty("lowerBound").GetInt32(), 25, 40);
        Assert.Matches(@"refused: [^:]*stations\s+of\s+several", Run("compare", "--iterations", "1").Succeeded().Output);
        Run("throughput", "--deadline", "30").Refused("stations", "machines' hours");
        Run("segmented", "--milestone", "1@30").Refused("stations", "machines' hours");
    }

    private static string Saved(string name, [CallerFilePath] string source = "") =>
        Path.Combine(Path.GetDirectoryName(source)!, "..", "..", "Gps.Tests", "Files", "Saved", name);
}

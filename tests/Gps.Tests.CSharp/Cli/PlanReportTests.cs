using System.IO.Compression;
using System.Text.Json;
using System.Xml.Linq;

namespace Gps.Tests.CSharp;

public static class PlanReportTests
{
    // The makespan is least with b first, which makes a late by 1.
    private const string Due = "id,cut,weld,due,weight\na,3,1,4,2.5\nb,1,3,,1\n";
    private const string Timetable = "id,release,cut,weld\na,07:30:00,0:10:00,0:20:00\n";

    public static void Each_job_has_its_due_date_and_tardiness()
    {
        using var scratch = new Scratch();
        var jobs = ToolRun.Piped(Due, "solve", "-", "--json", "--output", scratch.PathOf("plan.csv")).Json.GetProperty("jobs");

        Assert.Equal(["4 1", "null 0"], jobs.EnumerateArray().Select(job => Raw(job, "due", "tardiness")));
        Assert.Equal("weld", jobs[0].GetProperty("operations")[1].GetProperty("machineName").GetString());
        Assert.StartsWith("id,machine,start,end,machine_name,due,tardiness\na,1,1,4,cut,4,1\n", File.ReadAllText(scratch.PathOf("plan.csv")));
        Assert.Equal(
            "feasible: makespan 5, total completion 16.5 (weighted), total tardiness 2.5 (weighted), max tardiness 1, late jobs 1 (of total weight 2.5)\n",
            ToolRun.Piped(Due, "verify", "-", scratch.PathOf("plan.csv")).Output);
        Assert.Equal(
            "2.5 1 2.5",
            Raw(ToolRun.Piped(Due, "verify", "-", scratch.PathOf("plan.csv"), "--json").Json, "totalTardiness", "maxTardiness", "lateJobs"));
    }

    public static void A_result_without_rules_has_no_further_keys() =>
        Assert.DoesNotMatch("due|tardiness|At\"|machineName|unit", ToolRun.Piped("id,cut\na,1\n", "solve", "-", "--json").Succeeded().Output);

    public static void An_objective_that_ignores_due_dates_points_to_one_that_does_not()
    {
        Assert.Matches("late +1 of 2 jobs, by 1\nnote +makespan ignores due dates; use --objective total-tardiness", ToolRun.Piped(Due, "solve", "-").Output);
        Assert.Matches("late +no job\nstopped", ToolRun.Piped(Due, "solve", "-", "--objective", "late-jobs").Output);
    }

    public static void A_bound_of_zero_gives_no_gap()
    {
        string[] solve = ["solve", "-", "--objective", "total-tardiness", "--algorithm", "shortest-to-go"];
        const string jobs = "id,cut,due\na,2,4\nb,2,2\n";

        Assert.Matches("gap +unknown, since the bound is 0\nlate ", ToolRun.Piped(jobs, solve).Output);
        Assert.Equal("2 0 null null", Raw(ToolRun.Piped(jobs, [.. solve, "--json"]).Json, "value", "lowerBound", "gap", "guarantee"));
    }

    public static void Times_of_day_come_out_as_they_went_in()
    {
        Assert.Matches("(?s)value +08:00:00\n.* 08:00:00\\.\n.*a +07:30:00 +07:30:00 +08:00:00 +0:00:00", ToolRun.Piped(Timetable, "solve", "-").Output);
        Assert.Contains("job 'a' ends at 08:00:00.", ToolRun.Piped(Timetable, "bound", "-").Output);
        Assert.Matches("auto +08:00:00 +08:00:00", ToolRun.Piped(Timetable, "compare", "-", "--algorithm", "auto").Output);
        Assert.Matches("(?s)deadline +09:00:00.*1 job, by 08:00:00", ToolRun.Piped(Timetable, "throughput", "-", "--deadline", "09:00:00").Output);
        Assert.Contains("1 by 09:00:00, reached at 08:00:00", ToolRun.Piped(Timetable, "segmented", "-", "--milestone", "1@09:00:00").Output);
        Assert.Contains("By 07:45:00, at most 0", ToolRun.Piped(Timetable, "segmented", "-", "--milestone", "1@07:45:00").Output);

        var result = ToolRun.Piped(Timetable, "throughput", "-", "--deadline", "09:00:00", "--json").Json;
        Assert.Equal("32400 \"09:00:00\"", Raw(result, "deadline", "deadlineAt"));
        Assert.Equal("27000 \"07:30:00\"", Raw(result.GetProperty("jobs")[0].GetProperty("operations")[0], "start", "startsAt"));
    }

    public static void An_explanation_restates_the_bound_and_no_name_or_machine()
    {
        var second = TimeSpan.FromSeconds(1);
        var instance = new InstanceBuilder().AddJob("lot 2 of 2", 2, 2, 2 * second).Build();

        Assert.Contains("The work on machine 2 takes 0:00:02.", Bounds.All(instance).Select(bound => bound.Explanation));
        Assert.Contains("Even if it never waits, job 'lot 2 of 2' ends at 0:00:02.", Bounds.All(instance).Select(bound => bound.Explanation));
    }

    public static void Late_jobs_are_a_weight_even_on_a_clock()
    {
        var output = ToolRun.Piped(Orders.Json(), "solve", "-", "--objective", "late-jobs").Succeeded().Output;

        Assert.Matches(@"value +2 \(the late jobs' total weight\)\nlower bound +2\n", output);
        Assert.Matches(@"bottleneck .* 2\.\n", output);
    }

    public static void Dates_skip_the_weekend_and_follow_summer_time()
    {
        Assert.Matches(
            "lid +2026-03-27 06:00 +2026-03-27 14:00 +2026-03-27 13:00 +1:00:00\nbox +2026-03-27 10:00 +2026-03-30 08:30 +2026-04-04 12:00\n",
            Orders.Solve().Output);
        Assert.Equal(
            ["28800 \"2026-03-27T14:00:00+01:00\" \"2026-03-27T13:00:00+01:00\"", "37800 \"2026-03-30T08:30:00+02:00\" \"2026-04-04T12:00:00+02:00\""],
            Orders.Solve("--json").Json.GetProperty("jobs").EnumerateArray().Select(job => Raw(job, "completion", "completionAt", "dueAt")));
    }

    public static void Clock_times_read_back_from_every_format()
    {
        const string line = """{ "version": 2, "unit": "minutes", "start": "2026-10-25T01:00", "timeZone": "Europe/Berlin", "jobs": [ { "id": "a", "first": 1, "times": """;
        string[] instances =
        [
            Orders.Json(),
            Timetable,
            "id,cut,weld\na,25:00:00,0:00:01.5\n",
            $"{line} [90, 60, 60] }} ] }}", // Both 02:30s of the night in which the clocks go back.
            $"{line} [0.001, 1] }} ] }}",
            $"{line} [0.00005, 200.33335] }} ] }}", // Odd milliseconds, in date cells.
            $"{line} [0.000000001, 1] }} ] }}", // Finer than a date.
        ];
        using var scratch = new Scratch();
        foreach (var instance in instances)
        {
            foreach (var plan in new[] { "plan.csv", "plan.xlsx", "plan.json" }.Select(scratch.PathOf))
            {
                ToolRun.Piped(instance, "solve", "-", "--output", plan).Succeeded();

                Assert.Equal("", ToolRun.Piped(instance, "verify", "-", plan).Succeeded().Error);
                ToolRun.Piped(instance, "solve", "-", "--warm-start", plan).Succeeded();
            }
        }
    }

    public static void A_workbook_has_date_cells_and_changeovers_and_keeps_families_as_text()
    {
        using var scratch = new Scratch();
        Orders.Solve("--output", scratch.PathOf("plan.xlsx"));

        // Day 46,108 is 27 March 2026.
        Assert.StartsWith("'lid' '=1+1' 46108.25 46108.583", Rows(scratch.PathOf("plan.xlsx"), 2)[1]);
        Assert.Matches(@"^2 'Paint' 2 'box' 46111\.2708\d+ 46111\.354\d+ 0\.083\d+ '=1\+1 → <b>' 0\.0208\d+ 0 '<b>' '2/2/box'$", Rows(scratch.PathOf("plan.xlsx"), 3)[^1]);
    }

    public static void Replanning_reports_what_moved()
    {
        using var scratch = new Scratch();
        var workbook = scratch.PathOf("plan.xlsx");

        Assert.Matches(
            "kept +1 operation that started before 2026-03-27 09:00\nkept order +value .*\nmoved +nothing reordered; 3 operations only shifted\nfinishes +2 later, 0 earlier",
            Orders.Replan(scratch, "--output", workbook).Output);
        Assert.StartsWith("'lid' 'Paint' 46108.416", Rows(workbook, 4)[1]);
        ToolRun.Piped(Orders.Json(Orders.Rush), "solve", "-", "--keep", workbook, "--now", "2026-03-27T12:00").Succeeded();
        ToolRun.Of("solve", workbook).Refused("this is a schedule, not an instance");

        var report = Orders.Replan(scratch, "--json").Json.GetProperty("replanning");
        Assert.Equal("10800 1 [\"rush\"] []", Raw(report, "now", "kept", "added", "dropped"));
        Assert.Equal("\"lid\" 2 14400 \"2026-03-27T11:30:00+01:00\"", Raw(report.GetProperty("moved")[0], "job", "machine", "oldStart", "newStartAt"));
    }

    public static void Every_command_takes_every_objective_or_names_it()
    {
        foreach (var objective in new[] { "total-flow", "total-tardiness", "max-tardiness", "late-jobs" })
        {
            var best = ToolRun.Piped(Orders.Json(), "compare", "-", "--objective", objective, "--json").Json.GetProperty("results")[0];
            var bound = ToolRun.Piped(Orders.Json(), "bound", "-", "--objective", objective, "--json").Json;

            Assert.InRange(bound.GetProperty("lowerBound").GetDecimal(), 1, best.GetProperty("value").GetDecimal());
            Assert.Contains(objective, ToolRun.Of("solve", "--help").Output);
            ToolRun.Of("reduce", "1", "1", "1", "--objective", objective).Refused("no reduction for", objective.Split('-')[1]);
        }
    }

    private static string Raw(JsonElement json, params string[] keys) => string.Join(' ', keys.Select(key => json.GetProperty(key).GetRawText()));

    /// <summary>A sheet's rows, with text in quotes and numbers bare.</summary>
    private static string[] Rows(string path, int sheet)
    {
        using var archive = ZipFile.OpenRead(path);
        using var content = archive.GetEntry($"xl/worksheets/sheet{sheet}.xml")!.Open();
        return
        [
            .. XDocument.Load(content).Descendants().Where(element => element.Name.LocalName == "row").Select(row =>
                string.Join(' ', row.Elements().Select(cell => cell.Attribute("t") is null ? cell.Value : $"'{cell.Value}'"))),
        ];
    }
}

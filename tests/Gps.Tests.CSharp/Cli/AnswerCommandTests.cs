using System.IO.Compression;
using System.Xml.Linq;

namespace Gps.Tests.CSharp;

public static class AnswerCommandTests
{
    // Desk waits for the table over the weekend, and ends on Monday at 08:00.
    private const string Jobs = "job,Saw,due,weight\ntable,6,2026-03-06,1\ndesk,4,2026-03-06 10:00,5\n";
    private const string Plan = "job,machine,start,end\ntable,Saw,2026-03-06 06:00,2026-03-06 12:00\ndesk,Saw,2026-03-06 12:00,2026-03-09 08:00\n";
    private const string Weekdays = "days,from,until\nMon-Fri,06:00,14:00\n";

    public static void Figures_say_when_they_are_weighted_or_in_working_time()
    {
        using var scratch = new Scratch();
        var plan = scratch.Write("plan.csv", Plan);

        Assert.Matches(
            @"total tardiness 30:00:00 \(weighted\), max tardiness 6:00:00, late jobs 1 \(of total weight 5\)\nLengths of time are in working time",
            Run(scratch, "verify", plan).Succeeded().Output);
        Assert.Matches(
            @"(?s)on time +1 of 2\n.*value +2:00:00 \(weighted, working time\).*by 2:00:00 \(working time\)"
                + @".*2026-03-09 08:00 +2026-03-06 +2:00:00\n\(late by: working time\)",
            Run(scratch, "solve", "--objective", "total-tardiness").Output);
    }

    public static void Explain_takes_the_late_jobs_or_those_that_are_named()
    {
        using var scratch = new Scratch();
        var plan = scratch.Write("plan.csv", Plan);

        Assert.Matches(
            @"^1 of 2 on time\n\ndesk is late by 6:00:00 \(working time\)\n.*\n +queues +6:00:00 +at Saw; behind table\n +work +4:00:00 +at Saw\n +in all +10:00:00",
            Run(scratch, "explain", plan).Output);
        Assert.Matches("(?s)^table is on time.*2026-03-06 06:00 +6:00:00 +Saw +work\n$", Run(scratch, "explain", plan, "--job", "Table").Output);
        Assert.Equal(6 * 3600, Run(scratch, "explain", plan, "--json").Json.GetProperty("jobs")[0].GetProperty("parts").GetProperty("queue").GetInt32());
        Run(scratch, "explain", plan, "--job", "chair").Refused("no job 'chair'");
        Run(scratch, "explain", scratch.Write("clash.csv", Plan.Replace("12:00,2026-03-09 08:00", "10:00,2026-03-06 14:00"))).Refused("clash.csv", "table");
    }

    public static void Of_a_long_queue_only_the_longest_waits_are_listed()
    {
        using var scratch = new Scratch();
        var numbers = Enumerable.Range(1, 30).ToList();
        var jobs = scratch.Write("jobs.csv", "id,due,Saw\n" + string.Concat(numbers.Select(job => $"j{job},0,{job}\n")));
        var plan = scratch.Write("plan.csv", "id,machine,start,end\n" + string.Concat(numbers.Select(job => $"j{job},Saw,{job * (job - 1) / 2},{job * (job + 1) / 2}\n")));
        IEnumerable<int> Behind(params string[] flags) => ToolRun.Of(["explain", jobs, plan, "--json", .. flags]).Json
            .GetProperty("jobs")[0].GetProperty("behind").EnumerateArray().Select(other => other.GetProperty("time").GetInt32());
        var instance = IO.InstanceFile.Read(jobs);
        var report = new IO.ExplanationReport(Schedule.FromOperations(instance, IO.ScheduleFile.Read(plan, instance)));

        Assert.Equal(Enumerable.Range(10, 20).Reverse(), Behind());
        Assert.Equal(Enumerable.Range(1, 29).Reverse(), Behind("--job", "j30"));
        Assert.Equal("j29 (29), j28 (28), j27 (27) and 26 more", report.Table().Rows.First()[^1].Text);

        // The three latest have 29, 28 and 27 operations ahead.
        Assert.Equal(numbers.Select(place => place <= 3), report.OfLateJobs(mostOperations: 60).Select(late => late.IsInReach));
    }

    public static void A_long_table_is_measured_once()
    {
        var questions = 0;
        var lines = Cli.Printing.TableLines(Enumerable.Range(1, 1000).Select(row => new[] { $"{row}", "x" }), column => ++questions > 0 && column == 0).ToList();

        Assert.Equal(("   1  x", "1000  x"), (lines[0], lines[^1]));
        Assert.InRange(questions, 0, 10 * lines.Count);
    }

    public static void Load_is_shown_by_open_day_or_in_days_of_a_given_length()
    {
        using var scratch = new Scratch();
        var plan = scratch.Write("plan.csv", Plan);
        string[] plain = ["load", "-", scratch.Write("plain.csv", "id,machine,start,end\na,1,0,15\n")];

        Assert.Matches("machine +Fri 6 Mar +Mon 9 Mar\nSaw +8/8 +2/8\n", Run(scratch, "load", plan).Output);
        Assert.Equal(4, Run(scratch, "load", plan, "--json").Json.GetProperty("loads").GetArrayLength());
        Assert.Matches("Day 1 +Day 2\nSaw +10/10 +5/10\n", ToolRun.Piped("id,Saw\na,15\n", [.. plain, "--day", "10"]).Output);
        ToolRun.Piped("id,Saw\na,15\n", [.. plain, "--day", "0"]).Refused("must be positive");
        Run(scratch, "load", plan, "--day", "8").Refused("--day");
    }

    public static void Diff_says_whether_a_saturday_helps()
    {
        using var scratch = new Scratch();
        var (monday, saturday) = (scratch.Write("monday.csv", Plan), scratch.Write("saturday.csv", Plan.Replace("03-09", "03-07")));
        const string hours = Weekdays + "2026-03-07,06:00,10:00\n";

        Assert.Matches(
            @"(?s)moved +nothing\nfinishes +0 later, 1 earlier \(real time\): desk 48:00:00 earlier\n.*desk +2026-03-09 08:00 +2026-03-07 08:00 +48:00:00",
            RunIn(scratch, hours, "diff", monday, saturday).Succeeded().Output);

        // Without the Saturday, the working hours no longer hold the old finish.
        Assert.Matches("desk +2026-03-07 08:00 +2026-03-09 08:00 +48:00:00", Run(scratch, "diff", saturday, monday).Output);

        var kinder = scratch.Write("kinder.csv", Jobs.Replace("2026-03-06 10:00", "2026-03-10"));
        Assert.Equal("desk", Run(scratch, "diff", monday, monday, "--old-instance", kinder, "--json").Json.GetProperty("newlyLate")[0].GetString());
        Run(scratch, "diff", monday, saturday, "--output", monday).Refused("would overwrite");
    }

    public static void A_promise_gives_a_finish_that_delays_nobody_and_the_earliest_with_who_pays()
    {
        using var scratch = new Scratch();
        const string jobs = "id,Saw,due\nrunning,4,\ntight,3,7\nslack,2,20\nrush,2,8\n";
        var old = scratch.Write("old.csv", "id,machine,start,end\nrunning,1,0,4\ntight,1,4,7\nslack,1,7,9\n");
        string[] promise = ["promise", "-", "--keep", old, "--now", "1"];
        var (workbook, page) = (scratch.PathOf("plan.xlsx"), scratch.PathOf("plan.html"));

        Assert.Matches(
            "(?s)^without delay +rush finishes 11, late by 3; none sooner is possible\nearliest +rush finishes 6, on time; none sooner is possible\n"
                + "that delays +2 jobs; newly late: tight\n.*tight +newly late +7 +9 +2\nslack +9 +11\n$",
            ToolRun.Piped(jobs, [.. promise, "--earliest", "-o", workbook, "-o", page]).Succeeded().Output);
        Assert.Contains("late jobs 1", ToolRun.Piped(jobs, "verify", "-", workbook, "--keep", old, "--now", "1").Succeeded().Output);
        Assert.Contains("rush finishes 6, on time; none sooner is possible. This is the plan shown", File.ReadAllText(page));

        // A job of the old plan may be asked about too.
        var slack = ToolRun.Piped(jobs, [.. promise, "--job", "slack", "--json"]).Json;
        Assert.Equal(6, slack.GetProperty("earliest").GetProperty("jobs")[0].GetProperty("completion").GetInt32());
        ToolRun.Piped(jobs, [.. promise, "--job", "running"]).Refused("'running'", "has started");
        ToolRun.Piped(jobs.Replace("rush,2,8\n", ""), promise).Refused("has every job already");
        ToolRun.Piped(jobs, "promise", "-").Refused("--keep");
    }

    public static void Work_from_before_the_plans_start_is_explained_and_drawn()
    {
        using var scratch = new Scratch();
        var progress = scratch.Write("progress.csv", "id,machine,start,end,remaining\ntable,Saw,2026-03-05 11:00,,1\n");
        var plan = scratch.PathOf("plan.xlsx");
        Run(scratch, "solve", "--progress", progress, "--now", "2026-03-06 07:00", "-o", plan, "-o", scratch.PathOf("plan.html")).Succeeded();

        Assert.Matches("started 2026-03-05 11:00, .*\n +work +5:00:00", Run(scratch, "explain", plan, "--job", "table").Succeeded().Output);
    }

    public static void A_workbook_prints_a_machine_to_a_page_and_names_its_filters()
    {
        using var scratch = new Scratch();
        Orders.Replan(scratch, "--output", scratch.PathOf("plan.xlsx"));
        using var archive = ZipFile.OpenRead(scratch.PathOf("plan.xlsx"));
        XElement Root(string part) => XElement.Load(archive.GetEntry($"xl/{part}.xml")!.Open());
        static IEnumerable<XElement> All(XElement root, string name) => root.Descendants().Where(element => element.Name.LocalName == name);
        var (book, lists) = (Root("workbook"), Root("worksheets/sheet3"));

        Assert.Equal(
            ["Summary", "Jobs", "Work lists", "Moved", "Finishes", "Why late", "Load", "Record"],
            All(book, "sheet").Select(sheet => (string?)sheet.Attribute("name")));
        Assert.Equal(
            ["_xlnm._FilterDatabase 'Work lists'!$A$1:$N$7", "_xlnm.Print_Titles 'Work lists'!$1:$1"],
            All(book, "definedName").Where(name => (int?)name.Attribute("localSheetId") == 2).Select(name => $"{name.Attribute("name")?.Value} {name.Value}"));

        // Excel refuses a sheet whose parts are in another order.
        Assert.Equal(
            "sheetPr sheetViews cols sheetData autoFilter printOptions pageMargins pageSetup headerFooter rowBreaks",
            string.Join(' ', lists.Elements().Select(element => element.Name.LocalName)));
        Assert.Equal(4, (int?)Assert.Single(All(lists, "brk")).Attribute("id"));
        Assert.Equal("&L&B&F: &A&RReplanned at 2026-03-27 09:00", All(lists, "oddHeader").Single().Value);
    }

    public static void An_orders_own_columns_stay_text_and_do_not_keep_the_plan_from_reading_back()
    {
        using var scratch = new Scratch();
        var instance = new InstanceBuilder("Saw").AddJob("a", "Saw", [1])
            .WithAttribute("Product", "=007").WithAttribute("Name", "Oak & Co").WithAttribute("Machine", "any").WithAttribute("End", "May").Build();
        var (plan, path) = (Schedule.FromOperations(instance, [new("a", 1, 0, 1)]), scratch.PathOf("plan.xlsx"));
        IO.ScheduleFile.Write(plan, path);

        Assert.Equal(plan.Operations, IO.ScheduleFile.Read(path, instance));
        Assert.Equal(["a", "=007", "Oak & Co", "any", "May"], IO.PlanTables.WorkLists(plan).Rows.Single()[3..8].Select(value => value.Text));
    }

    private static ToolRun Run(Scratch scratch, string command, params string[] arguments) => RunIn(scratch, Weekdays, command, arguments);

    private static ToolRun RunIn(Scratch scratch, string hours, string command, params string[] arguments) => ToolRun.Of(
    [
        command, scratch.Write("jobs.csv", Jobs), .. arguments,
        "--start", "2026-03-06T06:00", "--unit", "hours", "--working-hours", scratch.Write("hours.csv", hours),
    ]);
}

using Gps.IO;

namespace Gps.Tests.CSharp;

public static class ProgressTableTests
{
    private const string Orders = "job,Saw (min),Oven (min),after\na,60,120,\nb,30,60,\n";
    private const string Header = "id,machine,start,end,remaining\n";
    private static readonly string[] Monday = ["--start", "2026-03-02T06:00", "--now", "2026-03-02T08:00"];

    public static void Times_may_be_dates_times_of_day_or_numbers_and_machines_names_or_numbers()
    {
        string[] tables =
        [
            $"{Header}a,Saw,2026-03-02 05:50,2026-03-02 07:10,\na,oven,2026-03-02 07:30,,0:45:00\nb,Saw,,,\n",
            $"{Header}a,1,05:50,07:10,\na,2,7:30,,45\n",
            "Order;Work centre;Actual start;Actual end;Remaining (h)\na;Saw;-10;70;\na;Oven;90;;0,75\n",
            "date,job,machine,from,until,time left\n2026-03-02,a,Saw,05:50,07:10,\n2026-03-02,a,Oven,07:30,,45\n",
        ];
        foreach (var table in tables)
        {
            Assert.Equal(["Saw 05:50 07:10", "Oven 07:30 08:45"], Times(Solve(Orders, table, Monday), "a"));
        }
    }

    public static void Reported_times_stay_as_they_were_outside_the_working_hours()
    {
        using var scratch = new Scratch();
        var plan = scratch.PathOf("plan.xlsx");
        string[] flags = ["--start", "2026-03-02T06:00", "--working-hours", scratch.Write("hours.csv", "days,from,until\nMon-Fri,06:00,07:00\n")];
        var reported = Solve(Orders, $"{Header}a,Saw,2026-03-02 05:50,2026-03-02 07:10,\n", [.. flags, "--now", "2026-03-02T08:00", "-o", plan]);
        var later = ToolRun.Piped(Orders, ["solve", "-", .. flags, "--keep", plan, "--now", "2026-03-03T06:10", "--iterations", "1", "--json"]);

        Assert.All([reported, later], run => Assert.Equal("Saw 05:50 07:10", Times(run, "a")[0]));
    }

    public static void A_machine_remembers_the_last_job_of_its_overtime()
    {
        using var scratch = new Scratch();
        const string Paints = "job,family,Paint (min)\nb,black,30\na,white,30\nc,white,30\n";
        var plan = scratch.PathOf("plan.csv");
        string[] flags =
        [
            "--start", "2026-03-02T06:00", "--now", "2026-03-03T06:00", "--changeovers", scratch.Write("changes.csv", "machine,time\nPaint,45\n"),
            "--working-hours", scratch.Write("hours.csv", "days,from,until\nMon-Fri,06:00,14:00\n"),
        ];
        var reported = Solve(Paints, $"{Header}b,Paint,2026-03-02 16:00,2026-03-02 17:00,\na,Paint,2026-03-02 15:00,2026-03-02 16:00,\n", [.. flags, "-o", plan]);
        var again = ToolRun.Piped(Paints, ["solve", "-", .. flags, "--keep", plan, "--iterations", "1", "--json"]);

        Assert.All([reported, again], run => Assert.Equal(["Paint 06:45 07:15"], Times(run, "c")));
    }

    public static void A_fault_names_its_file_line_and_job()
    {
        (string Row, string Fault)[] cases =
        [
            ("a,Saw,07:00,06:30,", "before it starts"),
            ("a,Saw,07:00,08:30,", "after now"),
            ("a,Saw,07:00,,", "job 'b' is running there too"),
            ("a,Sow,07:00,,", "there is no machine 'Sow'; write one of"),
            ("a,Oven,soon,,", "its start, 'soon'"),
            ("a,Oven,,07:00,", "its start is empty"),
            ("a,Oven,07:00,,1:30", "write h:mm:ss"),
            ("a,Oven,46083.3,,", "a spreadsheet's number for a date"),
        ];
        foreach (var (row, fault) in cases)
        {
            Solve(Orders, $"{Header}b,Saw,06:00,,\n{row}\n", Monday).Refused("progress.csv, line 3", "job 'a'", fault);
        }

        Solve(Orders, $"{Header}A,Saw,06:00,07:00,\n", Monday).Refused("line 2", "but has 'a'");
        Solve(Orders, $"{Header}a,Saw,06:00,,\n", "--start", "2026-03-02T06:00", "--now", "2026-03-03T08:00").Refused("give its date too");
        Solve(Orders, "id,machine,start,planned end\na,Saw,06:00,07:00\n", Monday).Refused("'planned end'");
        Solve(Orders, $"{Header}a,Saw,06:00,,\n").Refused("progress.csv", "--now");
    }

    public static void A_sheet_of_progress_is_read_for_replanning_and_refused_otherwise()
    {
        var book = new Book(("Jobs", "job|Saw|after / a|5| / b|2|done", ""), ("Progress", "id|machine|start|end / done|Saw|0|1 / a|Saw|1|", ""));
        var warnings = new List<Problem>();
        var (instance, situation) = InstanceFile.ReadSituation(new MemoryStream(book.ToBytes()), "book", 3, options: new() { OnWarning = warnings.Add });
        var plan = Replanner.Replan(instance, situation, new() { Iterations = 1 }).Solution.Verified().Schedule;

        Assert.Equal([(1, 6, OperationState.Running), (6, 8, OperationState.Open)], plan.Operations.Select(own => ((int)own.Start, (int)own.End, own.State)));
        Assert.Empty(warnings);
        book.IsRefused("sheet 'Progress'", "InstanceFile.ReadSituation");
        var early = Assert.Throws<InvalidInputException>(() => Replanner.Replan(instance, situation with { Now = 0.5m }));
        Assert.Contains("book, sheet 'Progress', line 3: job 'a'", early.Message);
    }

    public static void A_job_may_follow_one_that_is_gone_only_when_replanning()
    {
        const string Following = "job,Saw,after\na,5,\nb,2,gone\n";

        Assert.Contains("line 3: job 'b': it follows 'gone', which neither", Solve(Following, Header, "--now", "1").Succeeded().Error);
        ToolRun.Piped(Following, "solve", "-").Refused("it follows 'gone'");
        using var scratch = new Scratch();
        ToolRun.Piped(Following, "verify", "-", scratch.Write("plan.csv", "id,machine,start,end\na,1,0,5\nb,1,5,7\n")).Refused("line 3", "it follows 'gone'");
        Assert.Empty(new InstanceBuilder().AddJob("b", 1, 1, 2).After("gone").AllowFinishedJobs().Build().Job("b").After);
    }

    public static void A_station_may_stand_for_its_equal_machines_only()
    {
        using var scratch = new Scratch();
        var bookings = $"{Header}a,Oven,07:00,,\nb,Oven,07:30,,\n";
        ToolRun With(string stations) => Solve(Orders, bookings, [.. Monday, "--stations", scratch.Write("stations.csv", stations)]);

        Assert.Equal(["Oven 2 07:30 08:30"], Times(With("station,holds\nSaw,\nOven,2\n"), "b"));
        With("station,machine\nSaw,\nOven,Gas\nOven,Electric\n").Refused("line 2", "'Oven' is a station; write one of");
    }

    public static void The_flags_of_steadiness_need_an_old_plan_and_a_length()
    {
        using var scratch = new Scratch();
        string[] old = [.. Monday, "--keep", scratch.Write("plan.csv", "id,machine,start,end\nb,Saw,2026-03-02 08:00,2026-03-02 08:30\na,Saw,2026-03-02 09:00,2026-03-02 10:00\n")];
        int Frozen(string length) => Solve(Orders, Header, [.. old, "--freeze", length]).Succeeded().Output.Split("\"frozen\"").Length - 1;

        Assert.Equal([1, 1, 2, 2], new[] { "60", "1:00:00", "61", "1:01" }.Select(Frozen));
        Solve(Orders, Header, [.. old, "--freeze", "long"]).Refused("--freeze must be a length of time");
        Solve(Orders, Header, [.. old, "--freeze", "1", "--keep-order"]).Refused("give one of them");
        Solve(Orders, Header, [.. Monday, "--keep-order"]).Refused("--keep-order needs the old plan");
    }

    private static string[] Times(ToolRun run, string id) =>
        [.. Work.In(run.Json).Where(work => work.JobId == id).Select(work => FormattableString.Invariant($"{work.Machine} {work.Start:HH:mm} {work.End:HH:mm}"))];

    private static ToolRun Solve(string orders, string progress, params string[] flags)
    {
        using var scratch = new Scratch();
        return ToolRun.Piped(orders, ["solve", "-", "--progress", scratch.Write("progress.csv", progress), .. flags, "--iterations", "1", "--threads", "1", "--json"]);
    }
}

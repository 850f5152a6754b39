namespace Gps.Tests.CSharp;

public static class ReplanCommandTests
{
    private const string Orders = "job,Saw,Pack,due\na,4,1,2026-03-02 12:00\nb,6,1,2026-03-03 10:00\nc,2,1,2026-03-03 12:00\n";
    private const string Rush = "rush,1,1,2026-03-02 12:00\n";

    private static ToolRun Run(Scratch scratch, string start, params string[] arguments) => ToolRun.Of(
    [
        .. arguments, "--start", start, "--unit", "hours", "--time-zone", "Europe/Berlin",
        "--working-hours", scratch.Write("hours.csv", "days,from,until\nMon-Fri,06:00,14:00\n"),
    ]);

    public static void Replanning_keeps_what_has_started_and_verify_checks_that()
    {
        using var scratch = new Scratch();
        var jobs = scratch.Write("jobs.csv", "id,first,last,time\na,1,1,5\nb,1,1,4\nrush,1,1,1\n");
        var old = scratch.Write("old.csv", "id,machine,start,end\na,1,0,5\nb,1,5,9\ngone,1,9,10\n");
        var (revised, free) = (scratch.PathOf("revised.csv"), scratch.PathOf("free.csv"));

        var run = ToolRun.Of("solve", jobs, "--keep", old, "--now", "2", "--objective", "total-completion", "-o", revised).Succeeded();
        ToolRun.Of("solve", jobs, "--objective", "total-completion", "-o", free).Succeeded();

        Assert.Matches("moved +nothing reordered; 1 operation only shifted\nfinishes +1 later, 0 earlier: b 1 later\nadded +rush\ndropped +gone", run.Output);
        Assert.Equal(21, ToolRun.Of("verify", jobs, revised, "--keep", old, "--now", "2", "--json").Json.GetProperty("totalCompletion").GetInt32());
        Assert.Equal(1, ToolRun.Of("verify", jobs, free, "--keep", old, "--now", "2").ExitCode);
        ToolRun.Of("solve", scratch.Write("longer.csv", "id,first,last,time\na,1,1,6\n"), "--keep", old, "--now", "10").Refused("old.csv: job 'a'");
        ToolRun.Of("solve", jobs, "--keep", old).Refused("--now");
        ToolRun.Of("solve", jobs, "--keep", old, "--now", "07:30").Refused("--now", "not a number");
        ToolRun.Of("solve", jobs, "--keep", old, "--now", "2", "--warm-start", free).Refused("warm start");
    }

    public static void A_plan_in_clock_time_reads_back_with_other_jobs_and_a_later_start()
    {
        using var scratch = new Scratch();
        var orders = scratch.Write("orders.csv", Orders);
        foreach (var old in new[] { "plan.csv", "plan.json", "plan.xlsx" }.Select(scratch.PathOf))
        {
            Run(scratch, "2026-03-02T06:00", "solve", orders, "--objective", "total-tardiness", "-o", old).Succeeded();
            Run(scratch, "2026-03-02T06:00", "verify", orders, old).Succeeded();
            Run(scratch, "2026-03-02T06:00", "solve", orders, "--warm-start", old).Succeeded();

            // Saw is busy with b until Tuesday 08:00, so the rush order ends six working hours late.
            string[] replan = ["--keep", old, "--now", "2026-03-02 11:00", "--objective", "max-tardiness", "--json"];
            var all = Run(scratch, "2026-03-02T06:00", ["solve", scratch.Write("more.csv", Orders + Rush), .. replan]);
            Assert.Equal(6 * 3600, all.Json.GetProperty("value").GetInt32());

            // Nothing runs before Monday, so an earlier start only shifts the numbers.
            Run(scratch, "2026-02-27T06:00", "verify", orders, old).Succeeded();
            var rest = scratch.Write("rest.csv", "job,Saw,Pack,due\na,,1,\nb,6,1,\nc,2,1,\n" + Rush);
            Assert.Equal(6 * 3600, Run(scratch, "2026-03-02T10:00", ["solve", rest, .. replan]).Json.GetProperty("value").GetInt32());
        }
    }

    public static void A_schedule_may_be_typed_in_clock_time()
    {
        using var scratch = new Scratch();
        var job = scratch.Write("job.csv", "job,Saw\na,9\n");
        string Plan(string end) => scratch.Write("plan.csv", $"job,machine,start,end\na,Saw,2026-03-06 06:00,{end}\n");

        Run(scratch, "2026-03-02T06:00", "verify", job, Plan("2026-03-09 07:00")).Succeeded();
        Assert.Contains("takes 9:00:00", Run(scratch, "2026-03-02T06:00", "verify", job, Plan("2026-03-06 15:00")).Output);
        ToolRun.Of("verify", job, Plan("2026-03-09 07:00")).Refused("line 2", "--start");
    }

    public static void Deadlines_take_the_form_of_the_input()
    {
        using var scratch = new Scratch();
        var orders = scratch.Write("orders.csv", Orders);
        const string Trains = "id,release,A\nearly,07:30:00,0:10:00\nlate,08:30:00,0:10:00\n";

        Assert.Equal(1, ToolRun.Piped(Trains, "throughput", "-", "--deadline", "08:00", "--json").Json.GetProperty("jobs").GetArrayLength());
        Assert.Equal(2, ToolRun.Piped(Trains, "throughput", "-", "--deadline", "32400", "--json").Json.GetProperty("jobs").GetArrayLength());
        Assert.Equal(2, Run(scratch, "2026-03-02", "throughput", orders, "--deadline", "2026-03-02 20:00", "--json").Json.GetProperty("jobs").GetArrayLength());
        var milestones = Run(scratch, "2026-03-02", "segmented", orders, "--milestone", "1@3", "--milestone", "2@2026-03-03T07:00", "--json").Json;
        Assert.Equal([3 * 3600, 9 * 3600], milestones.GetProperty("milestones").EnumerateArray().Select(milestone => milestone.GetProperty("deadline").GetInt32()));
        Run(scratch, "2026-03-02", "throughput", orders, "--deadline", "03/04/2026 10:00").Refused("--deadline", "--dates");
    }
}

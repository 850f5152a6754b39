using Gps.IO;

namespace Gps.Tests.CSharp;

public static class PlanFileTests
{
    private const string Line = "job,Saw,Drill,Pack\na,1,5,1\nb,4,1,1\nc,1,1,4\n";

    private static readonly string[] Names = ["plan.json", "plan.csv", "plan.xlsx"];

    public static void A_plan_that_replaces_itself_keeps_its_flow_unless_another_is_given()
    {
        using var scratch = new Scratch();
        var jobs = scratch.Write("jobs.csv", Line);
        foreach (var (plan, flow) in Names.Select(scratch.PathOf).SelectMany(plan => new[] { (plan, "no-wait"), (plan, "blocking") }))
        {
            Solve(jobs, "--flow", flow, "-o", plan);

            Assert.Matches($"flow +{flow}, as in ", Solve(jobs, "--keep", plan, "--now", "1", "-o", plan).Output);
            Assert.Contains($"(flow {flow}, as the plan says)", ToolRun.Of("verify", jobs, plan).Succeeded().Output);
            var freed = Solve(jobs, "--keep", plan, "--now", "1", "--flow", "free", "--json");
            Assert.Contains($"made for the flow '{flow}', but the flow that is given, 'free', counts", freed.Error);
            Assert.False(freed.Json.TryGetProperty("flow", out _));
        }
    }

    public static void A_changeover_counts_only_from_when_it_was_known_and_from_a_job_that_is_gone()
    {
        using var scratch = new Scratch();
        string[] Booth(string orders, string start) =>
        [
            scratch.Write("orders.csv", $"job,family,Paint (h)\n{orders}"),
            "--changeovers", scratch.Write("changeovers.csv", "machine,time\nPaint,2\n"), "--start", $"2026-03-02T{start}",
        ];
        string White(string start, string now, string plan) =>
            Work.In(Solve([.. Booth("w,white,1", start), "--keep", plan, "--now", $"2026-03-02T{now}", "-o", plan, "--json"]).Json).Single().Start.ToString("HH:mm");

        foreach (var plan in Names.Select(scratch.PathOf))
        {
            Solve([.. Booth("b,black,1", "06:00"), "-o", plan]);
            Assert.Equal("12:00", White("06:00", "10:00", plan));
            Assert.Equal("12:00", White("11:00", "11:00", plan));
            Assert.Contains("own record", ToolRun.Of(["verify", .. Booth("w,white,1", "11:00"), plan]).Succeeded().Output);

            Solve([.. Booth("b,black,1", "06:00"), "-o", plan]);
            Assert.Equal("09:00", White("07:00", "07:00", plan));

            // Even a day without any order passes the colour on.
            Solve([.. Booth("b,black,1", "06:00"), "-o", plan]);
            Solve([.. Booth("nothing,black,0", "08:00"), "--keep", plan, "--now", "2026-03-02T08:00", "-o", plan]);
            Assert.Equal("11:00", White("09:00", "09:00", plan));
        }
    }

    public static void The_library_gets_the_record_however_the_operations_are_handed_on()
    {
        using var scratch = new Scratch();
        static InstanceBuilder Booth(string id, string family) => new InstanceBuilder("Paint", "Pack").SetChangeover("Paint", 20).AddJob(id, 1, 2, 10).WithFamily(family);
        var (first, second) = (Booth("b", "black").SetFlow(Flow.NoWait).Build(), Booth("w", "white").Build());
        foreach (var path in Names.Select(scratch.PathOf))
        {
            ScheduleFile.Write(Solver.Solve(first, new() { Iterations = 1 }).Verified(), path);
            var read = ScheduleFile.Read(path, second);
            foreach (var old in new[] { read.ToList(), read.Where(operation => operation.Machine == 1), read })
            {
                var revised = Replanner.Replan(second, old, 10, new() { Iterations = 1 });
                Assert.Equal((30, Flow.NoWait), (revised.Solution.Verified().Schedule.Job("w").Start, revised.Schedule.Instance.Flow));
            }

            ScheduleFile.Write(Replanner.Replan(second, read, 10, new() { Iterations = 1 }), path);
            var schedule = ScheduleFile.ReadSchedule(path, second);
            Assert.Equal((10, Flow.NoWait, 50), (schedule.Instance.Now, schedule.Instance.Flow, schedule.Makespan));
        }
    }

    public static void Machines_go_by_name_when_they_are_added_renamed_or_gone()
    {
        using var scratch = new Scratch();
        string[] lines =
        [
            "job,Wash (min),Saw (min),Drill (min),Pack (min)\nc,,1,1,4\nb,,4,1,1\na,,1,5,1\n",
            "job,Saw,Bore,Pack\na,1,5,1\nb,4,1,1\nc,1,1,4\n",
            "job,Drill,Pack\na,5,1\nb,1,1\nc,1,4\n",
        ];
        foreach (var plan in Names.Select(scratch.PathOf))
        {
            Solve(scratch.Write("jobs.csv", Line), "-o", plan);
            foreach (var (index, line) in lines.Index())
            {
                var run = Solve(scratch.Write("today.csv", line), "--keep", plan, "--now", "3", "--keep-order");

                Assert.Matches("moved +nothing", run.Output);
                Assert.Equal(index == 2, run.Error.Contains("no machine 'Saw', so that is taken to be gone"));
            }
        }
    }

    public static void A_revised_plan_is_checked_against_its_own_record()
    {
        using var scratch = new Scratch();
        var (jobs, plan) = (scratch.Write("jobs.csv", "job,Saw\na,5\nb,2\n"), scratch.PathOf("plan.csv"));
        Solve(jobs, "--progress", scratch.Write("done.csv", "id,machine,start,end\na,Saw,1,3\n"), "--now", "8", "-o", plan);
        var text = File.ReadAllText(plan);

        Assert.Contains("own record was used: 1 operation done and 0 running at 8", ToolRun.Of("verify", jobs, plan).Succeeded().Output);
        Assert.Contains("had not started by 8", ToolRun.Of("verify", jobs, scratch.Write("early.csv", text.Replace("8,10", "4,6"))).Output);
        var compared = ToolRun.Of("verify", jobs, plan, "--progress", scratch.Write("other.csv", "id,machine,start,end\na,Saw,1,4\n")).Output;
        Assert.Contains("ends at 4", compared);
        Assert.DoesNotContain("own record", compared);
        Assert.Contains("was made at 8, which is after now", ToolRun.Of("solve", jobs, "--keep", plan, "--now", "0").Succeeded().Error);
        ToolRun.Of("verify", jobs, scratch.Write("bad.csv", text.Replace("\"\"now\"\":8", "\"\"now\"\":[]"))).Refused("bad.csv, line 2", "record is damaged");
        var headless = scratch.Write("cut.csv", string.Join('\n', text.Split('\n').Where(row => !row.StartsWith("a,", StringComparison.Ordinal))));
        Assert.Contains("record, which was in its first row, is missing", Solve(jobs, "--keep", headless, "--now", "8").Error);
    }

    private static ToolRun Solve(params string[] arguments) => ToolRun.Of(["solve", .. arguments, "--iterations", "1", "--threads", "1"]).Succeeded();
}

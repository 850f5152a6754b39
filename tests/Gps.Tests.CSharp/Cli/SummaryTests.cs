using System.Text.RegularExpressions;
using Gps.IO;
using static Gps.Tests.CSharp.Samples;

namespace Gps.Tests.CSharp;

public static class SummaryTests
{
    // Every best plan lets the short job pass the long one.
    private const string Overtaking = "id,saw,drill,paint,pack\nlong,1,4,4,1\nshort,4,1,1,4\n";

    public static void A_small_plan_has_its_order_and_each_finish()
    {
        var output = ToolRun.Piped("id,cut,weld\nb,3,1\n\"a,1\",1,3.5\n", "solve", "-").Succeeded().Output;

        Assert.EndsWith(
            """

            order on every machine  'a,1', b

            job  start  finish  waits
            a,1      0     4.5      0
            b        1     5.5    1.5

            """,
            output);
        Assert.DoesNotMatch("guarantee|counts", output);
    }

    public static void Where_jobs_overtake_each_machine_has_its_order() => Assert.Matches(
        "machine +order\nsaw +long, short\ndrill +long, short\npaint +short, long\npack +short, long\n",
        ToolRun.Piped(Overtaking, "solve", "-").Succeeded().Output);

    public static void One_order_is_that_of_the_machines_and_not_of_the_starts() => Assert.Contains(
        "order on every machine  late, early\n",
        ToolRun.Piped("id,release,cut,weld\nearly,0,5,1\nlate,1,,4\n", "solve", "-").Succeeded().Output);

    public static void A_large_plan_says_how_to_get_it()
    {
        using var scratch = new Scratch();
        var jobs = ToolRun.Of("generate", "uniform", "--jobs", "31").Output;
        string Solve(params string[] more) => ToolRun.Piped(jobs, ["solve", "-", "--algorithm", "insertion", .. more]).Succeeded().Output;

        Assert.Matches("\nplan .*--output plan.xlsx", Solve());
        Assert.Contains($"see {scratch.PathOf("plan.csv")}\n", Solve("--output", scratch.PathOf("plan.csv")));
        Assert.DoesNotContain("finish  ", Solve());
    }

    public static void The_deadline_commands_show_the_plan_of_the_chosen_jobs()
    {
        foreach (var (command, flag, goal) in new[] { ("throughput", "--deadline", "5"), ("segmented", "--milestone", "1@3") })
        {
            Assert.Matches("finish +waits\nj1 +0 +3 +0\n$", ToolRun.Piped(Figure11Csv, command, "-", flag, goal).Succeeded().Output);
        }
    }

    public static void A_name_cannot_steer_the_terminal()
    {
        var output = ToolRun.Piped("id,cut\n\"a\u001b[2J\nb\",1\n", "solve", "-").Succeeded().Output;

        Assert.Contains(@"a\u001b[2J\u000ab", output);
        Assert.DoesNotContain('\u001b', output);
    }

    public static void Compare_fits_80_columns_and_loses_nothing()
    {
        foreach (var time in new[] { "4", "1000000000.00000001" })
        {
            var jobs = $"id,first,last,time,release\na,1,3,{time},1\nb,2,3,3,0\n";
            var output = ToolRun.Piped(jobs, "compare", "-", "--objective", "total-completion", "--iterations", "10").Succeeded().Output;

            Assert.All(output.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
            Assert.All(["stopped", "greedy furthest-to-go", "refused: terminals", "does not cover release times"], part =>
                Assert.Contains(part, Regex.Replace(output, @"\s+", " ")));
        }
    }

    public static void A_gap_is_rounded_up_wherever_it_shows()
    {
        // The bound is the long job's own time, and the short job, which is there first, holds it up by 1.
        foreach (var (time, gap) in new[] { (2999, "0.04%"), (99, "1%"), (9_999_999, "0.01%") })
        {
            var jobs = $"id,first,last,time,release\nshort,1,1,2,0\nlong,1,2,{time / 2m},1\n";
            var instance = new InstanceBuilder().AddJob("short", 1, 1, 2).AddJob("long", 1, 2, time / 2m, release: 1).Build();
            var solution = Solver.Solve(instance, new() { Algorithm = Algorithm.ShortestToGo }).Verified();

            Assert.EndsWith($"gap {gap}", solution.ToString());
            Assert.Contains($"  {gap}\n", ToolRun.Piped(jobs, "solve", "-", "--algorithm", "shortest-to-go").Output);
            Assert.Contains($"  {gap}  ", ToolRun.Piped(jobs, "compare", "-", "--algorithm", "shortest-to-go").Output);
            foreach (var format in new[] { FileFormat.Svg, FileFormat.Html })
            {
                using var file = new MemoryStream();
                ScheduleFile.Write(solution, file, format);
                Assert.Matches($"(gap |Gap</dt><dd>){Regex.Escape(gap)}", System.Text.Encoding.UTF8.GetString(file.ToArray()));
            }
        }
    }
}

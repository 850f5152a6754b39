using static Gps.Tests.CSharp.Samples;

namespace Gps.Tests.CSharp;

public static class OtherCommandTests
{
    public static void Verify_lists_each_violation_and_exits_with_1()
    {
        using var scratch = new Scratch();
        var jobs = scratch.Write("jobs.csv", Figure11Csv);
        const string plan = "id,machine,start,end\nj1,1,0,1\nj1,2,1,2\nj2,2,0,3\nj2,3,3,6\n";

        var text = ToolRun.Piped(plan, "verify", jobs, "-");
        var json = ToolRun.Piped(plan, "verify", jobs, "-", "--json");

        Assert.Equal((1, 1), (text.ExitCode, json.ExitCode));
        Assert.Contains("2 violations", text.Output);
        Assert.Contains("missing: job 'j1', machine 3, time 2", text.Output);
        Assert.Contains("overlap: job 'j1', machine 2, time 1", text.Output);
        Assert.Equal(2, (json with { ExitCode = 0 }).Json.GetProperty("violations").GetArrayLength());
        ToolRun.Piped("{ not a schedule", "verify", jobs, "-").Refused("standard input");
    }

    public static void Verify_measures_the_times_that_the_file_gives()
    {
        using var scratch = new Scratch();
        var jobs = scratch.Write("jobs.csv", "id,first,last,time,release,weight\na,1,1,2,0,2\nidle,1,1,0,1,1\n");

        var run = ToolRun.Piped("id,machine,start,end\na,1,0.25,2.25\n", "verify", jobs, "-").Succeeded();

        Assert.Equal("feasible: makespan 2.25, total completion 5.5 (weighted), total flow 4.5 (weighted)\n", run.Output);
    }

    public static void Verify_takes_the_reading_flags_that_solve_took()
    {
        using var scratch = new Scratch();
        var jobs = scratch.PathOf("jobs.csv");
        File.WriteAllText(jobs, "id;first;last;time\ncafé;1;2;1,125\n", System.Text.Encoding.Latin1);
        string[] flags = ["--decimal", ",", "--encoding", "windows-1252"];

        foreach (var plan in new[] { scratch.PathOf("plan.csv"), scratch.PathOf("plan.json") })
        {
            ToolRun.Of(["solve", jobs, "--output", plan, .. flags]).Succeeded();
            Assert.Contains("makespan 2.25,", ToolRun.Of(["verify", jobs, plan, .. flags]).Succeeded().Output);
        }
    }

    public static void Bound_explains_the_bottleneck()
    {
        const string jobs = "id,cut,weld\na,1,5\nb,1,6\n";

        Assert.Matches("lower bound +12\nbottleneck .*'weld'", ToolRun.Piped(jobs, "bound", "-").Succeeded().Output);
        Assert.Equal(2, ToolRun.Piped(jobs, "bound", "-", "--json").Json.GetProperty("bounds")[0].GetProperty("firstMachine").GetInt32());
        Assert.Contains("job-lengths", ToolRun.Piped(jobs, "bound", "-", "--objective", "total-completion").Succeeded().Output);
    }

    public static void Generate_is_seeded_and_every_family_can_be_solved()
    {
        foreach (var family in Families.All.Keys)
        {
            string Generate(string seed) => ToolRun.Of("generate", family, "--jobs", "9", "--machines", "6", "--seed", seed).Succeeded().Output;

            Assert.Equal(Generate("1"), Generate("1"));
            Assert.NotEqual(Generate("1"), Generate("2"));
            Assert.Equal(
                Solver.Solve(Families.Generate(family, 9, 6, seed: 1), new() { Algorithm = Algorithm.Insertion }).Verified().Value,
                ToolRun.Piped(Generate("1"), "solve", "-", "--algorithm", "insertion", "--json").Json.GetProperty("value").GetDecimal());
        }

        ToolRun.Of("generate", "nonesuch").Refused("'nonesuch'", "uniform");
        ToolRun.Of("generate", "uniform", "--jobs", "2000000000").Refused("jobs");
    }

    public static void Generate_writes_files()
    {
        using var scratch = new Scratch();

        ToolRun.Of("generate", "orders", "--jobs", "4", "--output", scratch.PathOf("jobs.json")).Succeeded();

        Assert.Contains("4 jobs on 20 machines", ToolRun.Of("bound", scratch.PathOf("jobs.json")).Succeeded().Output);
    }

    public static void Compare_has_a_row_for_each_algorithm_and_shows_refusals()
    {
        const string released = "id,first,last,time,release\nj1,1,3,1,1\nj2,2,3,3,1\n";
        var table = ToolRun.Piped(released, "compare", "-").Succeeded().Output;
        var chosen = ToolRun.Piped(Figure11Csv, "compare", "-", "--algorithm", "exact", "--objective", "total-completion", "--json").Json;

        Assert.Equal(Enum.GetValues<Algorithm>().Length + 1, table.Split("\n\n")[0].Split('\n').Length);
        Assert.Matches("\nexact +8 +8 +0% ", table);
        Assert.Matches("\ndoubling +refused: ", table);
        Assert.Equal(11, Assert.Single(chosen.GetProperty("results").EnumerateArray()).GetProperty("value").GetInt32());
        ToolRun.Piped(Figure11Csv, "compare", "-", "--epsilon", "-1").Refused("epsilon");
    }
}

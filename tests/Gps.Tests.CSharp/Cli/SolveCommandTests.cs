using Gps.Cli;
using static Gps.Tests.CSharp.Samples;

namespace Gps.Tests.CSharp;

public static class SolveCommandTests
{
    private static readonly string HardCsv = ToolRun.Of("generate", "tight", "--jobs", "80", "--machines", "30", "--seed", "1").Output;

    public static void The_first_figure_of_the_thesis_gives_7_and_11_proved()
    {
        foreach (var (objective, optimum) in new[] { ("makespan", "7"), ("total-completion", "11") })
        {
            var json = ToolRun.Piped(Figure11Csv, "solve", "-", "--objective", objective, "--json").Json;

            string[] names = ["version", "objective", "algorithm", "status", "value", "lowerBound", "gap", "guarantee"];
            Assert.Equal(["1", objective, "auto", "optimal", optimum, optimum, "0", "1"], names.Select(name => $"{json.GetProperty(name)}"));
        }
    }

    public static void The_summary_has_the_value_the_bound_and_the_gap()
    {
        var run = ToolRun.Piped("id,cut,weld\na,0.5,1\nb,,2.25\n", "solve", "-").Succeeded();

        Assert.Matches(@"status +optimal\nvalue +3\.25\nlower bound +3\.25\ngap +0%\n", run.Output);
        Assert.Equal("", run.Error);
    }

    public static void Every_output_is_written_and_schedules_pass_verify()
    {
        using var scratch = new Scratch();
        var jobs = scratch.Write("jobs.csv", Figure11Csv);
        string[] paths = [.. new[] { "plan.json", "plan.csv", "plan.svg", "plan.html" }.Select(scratch.PathOf)];

        ToolRun.Of(["solve", jobs, .. paths.SelectMany(path => new[] { "--output", path })]).Succeeded();

        Assert.All(paths, path => Assert.Contains("j2", File.ReadAllText(path)));
        Assert.All(paths[..2], path => Assert.StartsWith("feasible: makespan 7,", ToolRun.Of("verify", jobs, path).Succeeded().Output));
    }

    public static void A_bad_output_path_is_reported_before_solving()
    {
        using var scratch = new Scratch();
        var jobs = scratch.Write("jobs.csv", Figure11Csv);
        static Terminal NeverSolving(Terminal terminal) => terminal with { CatchInterrupt = () => throw new InvalidOperationException() };

        foreach (var path in new[] { scratch.PathOf("missing/plan.csv"), scratch.PathOf("plan.docx"), jobs, "" })
        {
            ToolRun.On(NeverSolving, "", "solve", jobs, "--output", scratch.PathOf("good.csv"), "--output", path).Refused(path);
        }

        Assert.Equal([jobs], Directory.GetFileSystemEntries(scratch.PathOf("")));
        Assert.Equal(Figure11Csv, File.ReadAllText(jobs));
    }

    public static void An_interrupt_writes_the_best_schedule_so_far()
    {
        using var scratch = new Scratch();
        var interrupt = new Interrupt();
        interrupt.Raise();

        var run = ToolRun.On(
            terminal => terminal with { CatchInterrupt = () => interrupt },
            HardCsv,
            ["solve", "-", "--objective", "total-completion", "--time-limit", "1e99", "--output", scratch.PathOf("plan.csv")]);

        Assert.Matches("stopped +cancelled", run.Succeeded().Output);
        ToolRun.Piped(HardCsv, "verify", "-", scratch.PathOf("plan.csv")).Succeeded();
    }

    public static void Progress_shows_on_a_screen_and_is_cleared()
    {
        var run = ToolRun.On(terminal => terminal with { IsLive = true }, Figure11Csv, "solve", "-", "--json");

        Assert.Matches(@"\rauto \d+\.\d s  value \d+  bound \d+  gap .*\r +\r$", run.Error);
        Assert.Equal(7, run.Json.GetProperty("value").GetInt32());
    }

    public static void A_warm_start_is_used_and_an_infeasible_one_is_refused()
    {
        using var scratch = new Scratch();
        var plan = scratch.PathOf("plan.json");
        static decimal Value(params string[] more) =>
            ToolRun.Piped(HardCsv, ["solve", "-", "--objective", "total-completion", "--json", .. more]).Json.GetProperty("value").GetDecimal();

        var good = Value("--algorithm", "insertion", "--output", plan);

        Assert.True(Value("--algorithm", "furthest-to-go") > good);
        Assert.True(Value("--algorithm", "furthest-to-go", "--warm-start", plan) <= good);
        ToolRun.Piped(Figure11Csv, "solve", "-", "--warm-start", plan).Refused(plan, "job 'j3'");
    }

    public static void Every_algorithm_is_reachable_by_its_name()
    {
        string[] names = ["auto", "exact", "furthest-to-go", "shortest-to-go", "ptas", "terminals", "doubling", "strict-furthest-to-go", "insertion", "convoys", "constant-factor"];
        foreach (var name in names)
        {
            var objective = name == "doubling" ? "total-completion" : "makespan";
            var json = ToolRun.Piped(Figure11Csv, "solve", "-", "--algorithm", name, "--objective", objective, "--json").Json;

            Assert.Equal(name, json.GetProperty("algorithm").GetString());
        }
    }

    public static void Each_flag_reaches_its_option()
    {
        var command = new System.CommandLine.Command("run");
        var options = new RunOptions(command);

        var given = options.Read(command.Parse(
            "--time-limit 1.5 --iterations 9 --gap 0.02 --epsilon 0.25 --threads 3 --seed -4 --no-shortcuts --segments 5"));

        var expected = new SolveOptions
        {
            TimeLimit = TimeSpan.FromMilliseconds(1500),
            Iterations = 9,
            Gap = 0.02,
            Epsilon = 0.25,
            Threads = 3,
            Seed = -4,
            Shortcuts = false,
            Segments = 5,
        };
        Assert.Equal(expected, given);
        Assert.Equal(new SolveOptions(), options.Read(command.Parse("")));
    }

    public static void Reading_flags_reach_the_reader()
    {
        static string FirstJob(string property, string input, params string[] flags) =>
            $"{ToolRun.Piped(input, ["solve", "-", "--json", .. flags]).Json.GetProperty("jobs")[0].GetProperty(property)}";

        // Where rows are jobs the first job has no work; where they are machines it has 5.
        const string square = "2 2\n0 0\n5 0\n";
        const string several = "instance one\n\n1 2\n0 3 1 4\n\ninstance two\n\n1 2\n0 5 1 6\n";

        Assert.Equal("6", FirstJob("completion", "id,first,last,time\na,cut,paint,2\n", "--machines", "cut, weld, paint"));
        Assert.Equal("1.5", FirstJob("completion", "id;first;last;time\na;1;1;1,500\n", "--decimal", ","));
        Assert.Equal("0", FirstJob("completion", square, "--rows", "jobs"));
        Assert.Equal("5", FirstJob("completion", square, "--rows", "machines"));
        Assert.Equal("11", FirstJob("completion", several, "--instance", "two"));
        Assert.Equal("Ã©", FirstJob("id", "id,first,last,time\né,1,1,1\n", "--encoding", "windows-1252"));
    }
}

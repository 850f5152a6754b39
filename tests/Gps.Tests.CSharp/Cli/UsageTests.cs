using System.CommandLine.Parsing;
using Gps.Cli;
using static Gps.Tests.CSharp.Samples;

namespace Gps.Tests.CSharp;

public static class UsageTests
{
    public static void Help_lists_the_commands_and_each_has_examples_that_parse()
    {
        var overview = ToolRun.Of("--help").Succeeded().Output;

        Assert.Contains("gps [command]", overview);
        Assert.Superset(
            new HashSet<string> { "solve", "verify", "bound", "compare", "generate" },
            ToolCommand.All().Select(command => command.Name).ToHashSet());
        foreach (var command in ToolCommand.All())
        {
            Assert.Contains(command.Examples[0], overview);
            Assert.Contains($"Examples:\n  {command.Examples[0]}", ToolRun.Of(command.Name, "--help").Succeeded().Output);
            Assert.All(
                command.Examples.SelectMany(example => example.Split(" | ")),
                line => Assert.Empty(Tool.Parse([.. CommandLineParser.SplitCommandLine(line).Skip(1)]).Errors));
        }
    }

    public static void The_version_is_printed() => Assert.Matches(@"^\d+\.\d+\.\d+\S*\n$", ToolRun.Of("--version").Succeeded().Output);

    public static void Bad_usage_exits_with_2_and_says_what_is_wrong()
    {
        ToolRun.Of().Refused("Usage:");
        ToolRun.Of("slove", "jobs.csv").Refused("'slove'", "gps --help");
        ToolRun.Of("solve").Refused("missing", "gps solve --help");
        ToolRun.Of("solve", "--quick", "jobs.csv").Refused("there is no option --quick");
        ToolRun.Of("solve", "jobs.csv", "--quick").Refused("--quick");
        ToolRun.Of("solve", "jobs.csv", "--time-limit").Refused("--time-limit");
        ToolRun.Of("verify", "jobs.csv").Refused("missing");
    }

    public static void A_bad_value_is_refused_with_its_flag()
    {
        (string, string)[] cases =
        [
            ("--objective", "speed"), ("--objective", "1"), ("--algorithm", "magic"), ("--time-limit", "-1"), ("--time-limit", "0,5"),
            ("--time-limit", "NaN"), ("--iterations", "1.5"), ("--gap", "5%"), ("--threads", "0"), ("--seed", "99999999999999999999"),
            ("--segments", "1"), ("--encoding", "klingon"), ("--decimal", ";"), ("--rows", "up"), ("--machines", "a,,b"),
        ];
        foreach (var (flag, value) in cases)
        {
            ToolRun.Piped(Figure11Csv, "solve", "-", flag, value).Refused(flag, $"'{value}'");
        }

        ToolRun.Piped(Figure11Csv, "solve", "-", "--epsilon", "0").Refused("epsilon");
    }

    public static void Bad_input_exits_with_2_and_names_the_file_and_each_job()
    {
        using var scratch = new Scratch();
        var jobs = scratch.Write("jobs.csv", "id,first,last,time\nminus,1,2,-3\nback,3,1,1\ntwin,1,1,1\ntwin,1,1,1\n");

        ToolRun.Of("solve", jobs).Refused(jobs, "'minus'", "'back'", "'twin'");
        ToolRun.Of("solve", scratch.PathOf("absent.csv")).Refused("absent.csv");
        ToolRun.Of("solve", scratch.PathOf("")).Refused("error:");
        ToolRun.Of("solve", "").Refused("error:");
        ToolRun.Of("solve", "-").Refused("standard input");
        ToolRun.Piped("id,first,last,time\nfar,1,2000000000,1\n", "solve", "-").Refused("'far'", "limit");
        ToolRun.Piped("id,first,last,time\nlong,1,9,9000000000000000000\n", "solve", "-").Refused("'long'", "overflow");
        ToolRun.Piped(Figure11Csv, "verify", "-", "-").Refused("both");
    }

    public static void A_fault_in_the_tool_exits_with_3_and_no_stack_trace()
    {
        var run = ToolRun.On(
            terminal => terminal with { CatchInterrupt = () => throw new InvalidOperationException("broken") }, Figure11Csv, "solve", "-");

        Assert.Equal(3, run.ExitCode);
        Assert.StartsWith("internal error: broken\n", run.Error);
        Assert.DoesNotContain("   at ", run.Error);
    }

    public static void Figures_are_rounded_to_the_safe_side()
    {
        (decimal Value, decimal Bound)[] runs = [(0, 0), (107, 100), (1_000_000_001, 1_000_000_000), (4, 3), (1, 0), (1_070_000_000_000_000_001, 1e18m)];

        Assert.Equal(["0%", "7%", "0.01%", "33.34%", "unknown", "7.01%"], runs.Select(run => Rounding.Gap(run.Value, run.Bound)));
        Assert.Equal(["1", "1.0001", "1.07", "1.3334"], new[] { 1, Math.BitIncrement(1.0), 1.07, 4.0 / 3 }.Select(Rounding.Ratio));
    }
}

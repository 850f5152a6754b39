using System.CommandLine;
using System.Text.Json.Nodes;
using Gps.IO;

namespace Gps.Cli;

internal sealed class ThroughputCommand : ToolCommand
{
    private readonly Option<string> deadline = new("--deadline")
    {
        HelpName = "TIME",
        Description = "When the chosen jobs must be complete, in the form that the input uses.",
    };

    private readonly Option<bool> approximate = new("--approximate")
    {
        Description = "Complete at least the best possible count, and let the deadline stretch by up to H_m + 3.",
    };

    private readonly Option<bool> json = Flags.Json();
    private readonly RunOptions run;
    private readonly ScheduleOutput output;
    private readonly InstanceInput input;

    public ThroughputCommand()
        : base("throughput", "Complete as many jobs as possible by a deadline, and bound their number.")
    {
        deadline.Required = true;
        Add(deadline);
        Add(approximate);
        run = new RunOptions(this, isBasic: true);
        foreach (var unused in Options.Where(option => option.Name is "--epsilon" or "--no-shortcuts").ToList())
        {
            Options.Remove(unused);
        }

        output = new ScheduleOutput(this);
        Add(json);
        input = new InstanceInput(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "gps throughput jobs.csv --deadline 480 --output today.csv",
        "gps throughput jobs.csv --deadline 480 --approximate --json",
    ];

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var paths = output.CheckedPaths(arguments, input);
        var instance = input.Read(arguments, terminal, out var whatWasRead);
        var time = input.ParseTime(deadline.Name, arguments.GetRequiredValue(deadline), instance);
        var options = run.Read(arguments);

        using var interrupt = terminal.CatchInterrupt();
        var solution = arguments.GetValue(approximate)
            ? Deadlines.ApproximateThroughput(instance, time, options, interrupt.Token)
            : Deadlines.Throughput(instance, time, options, interrupt.Token);

        var report = new SelectionReport(solution.Selection, solution.Route, solution.StopReason, solution.Elapsed, solution.Notes);
        var rows = whatWasRead.Concat(Rows(instance, solution));
        report.Deliver(terminal, paths, arguments.GetValue(json), () => SelectionReport.WithClockTimes(instance, ToJson(solution), "deadline"), rows);
        return ExitCode.Done;
    }

    private static JsonObject ToJson(ThroughputSolution solution) => new()
    {
        ["problem"] = "throughput",
        ["status"] = Show.Name(solution.Status),
        ["deadline"] = solution.Deadline,
        ["upperBound"] = solution.UpperBound,
        ["stretch"] = solution.Stretch,
        ["stretchGuarantee"] = solution.StretchGuarantee,
    };

    private static IEnumerable<string[]> Rows(Instance instance, ThroughputSolution solution)
    {
        yield return ["instance", Show.Size(instance)];
        yield return ["deadline", $"{PlanTimes.Of(instance).End(solution.Deadline)}"];
        yield return ["status", Show.Name(solution.Status)];
        yield return ["upper bound", $"{Show.Count(solution.UpperBound, "job")} by the deadline"];
        if (solution.StretchGuarantee is { } most)
        {
            yield return ["stretch", $"{Rounding.Ratio(solution.Stretch)}, of at most {Rounding.Ratio(most)}"];
        }
    }
}

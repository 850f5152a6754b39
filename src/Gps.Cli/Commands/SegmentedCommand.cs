using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Gps.IO;

namespace Gps.Cli;

internal sealed class SegmentedCommand : ToolCommand
{
    private readonly Option<string[]> milestones = new("--milestone")
    {
        HelpName = "COUNT@TIME",
        Description = "At least COUNT jobs in all must be complete by TIME, in the form that the input uses. May be given several times.",
        Required = true,
    };

    private readonly Option<bool> json = Flags.Json();
    private readonly RunOptions run;
    private readonly ScheduleOutput output;
    private readonly InstanceInput input;

    public SegmentedCommand()
        : base("segmented", "Complete so many jobs by each of several deadlines, stretched by at most 1 + E, or prove that it cannot be done.")
    {
        Add(milestones);
        run = new RunOptions(this, isBasic: true);
        output = new ScheduleOutput(this);
        Add(json);
        input = new InstanceInput(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "gps segmented jobs.csv --milestone 5@240 --milestone 12@480 --output plan.csv",
        "gps segmented jobs.csv --milestone 12@480 --epsilon 0.25 --no-shortcuts --json",
    ];

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var paths = output.CheckedPaths(arguments, input);
        var instance = input.Read(arguments, terminal, out var whatWasRead);
        var asked = Array.ConvertAll(arguments.GetRequiredValue(milestones), text => ParseMilestone(text, instance, arguments));

        using var interrupt = terminal.CatchInterrupt();
        var solution = Deadlines.Segmented(instance, asked, run.Read(arguments), interrupt.Token);

        var report = new SelectionReport(solution.Selection, solution.Route, solution.StopReason, solution.Elapsed, solution.Notes);
        var rows = whatWasRead.Concat(Rows(instance, solution));
        report.Deliver(terminal, paths, arguments.GetValue(json), () => ToJson(instance, solution), rows);
        return ExitCode.Done;
    }

    private Milestone ParseMilestone(string text, Instance instance, ParseResult arguments) =>
        text.Split('@') is [var countText, var time] && int.TryParse(countText, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            ? new Milestone(input.ParseTime(milestones.Name, time, instance), count)
            : throw Flags.Refusal($"--milestone must be a whole count and a time, both 0 or more, such as 12@480; not '{text}'");

    private static JsonObject ToJson(Instance instance, SegmentedSolution solution) => new()
    {
        ["problem"] = "segmented",
        ["status"] = Show.Name(solution.Status),
        ["stretch"] = solution.Stretch,
        ["explanation"] = solution.Explanation,
        ["milestones"] = new JsonArray([.. solution.Milestones.Select(milestone => SelectionReport.WithClockTimes(
            instance,
            new JsonObject
            {
                ["count"] = milestone.Count,
                ["deadline"] = milestone.Deadline,
                ["reached"] = solution.Selection?.TimeOfCount(milestone.Count),
            },
            "deadline",
            "reached"))]),
        ["counts"] = new JsonObject(solution.Counts.Select(count => KeyValuePair.Create(count.Key, (JsonNode?)count.Value))),
    };

    private static IEnumerable<string[]> Rows(Instance instance, SegmentedSolution solution)
    {
        yield return ["instance", Show.Size(instance)];
        yield return ["status", $"{Show.Name(solution.Status)}. {solution.Explanation}"];
        if (solution.Selection is { } selection)
        {
            var times = PlanTimes.Of(instance);
            foreach (var milestone in solution.Milestones)
            {
                var reached = times.End(selection.TimeOfCount(milestone.Count));
                yield return ["milestone", $"{milestone.Count} by {times.End(milestone.Deadline)}, reached at {reached}"];
            }
        }

        foreach (var row in Summary.Counts(solution.Counts))
        {
            yield return row;
        }
    }
}

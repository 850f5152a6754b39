using System.CommandLine;
using Gps.IO;

namespace Gps.Cli;

internal sealed class PromiseCommand : ToolCommand
{
    private readonly Option<string[]> jobs = new("--job")
    {
        HelpName = "ID",
        Description = "A job of the order. May be given several times. The default is every job that the old plan lacks.",
    };

    private readonly Option<bool> earliest = new("--earliest")
    {
        Description = "Let --output write the plan with the earliest finish, and not the one that delays no other job.",
    };

    private readonly Option<bool> json = Flags.Json();
    private readonly KeepFlags keep;
    private readonly RunOptions run;
    private readonly ScheduleOutput output;
    private readonly InstanceInput input;

    public PromiseCommand()
        : base("promise", "Say when a new order can be finished: without delaying any other, and at the earliest.")
    {
        Add(jobs);
        keep = new KeepFlags(this);
        run = RunOptions.OfLimits(this);
        output = new ScheduleOutput(this);
        Add(earliest);
        Add(json);
        input = new InstanceInput(this);
    }

    public override int Rank => 2;

    public override IReadOnlyList<string> Examples =>
    [
        "gps promise orders.xlsx --keep plan.xlsx --now \"2026-03-03 09:00\"",
        "gps promise jobs.csv --keep plan.csv --now 120 --job rush --earliest --output revised.xlsx",
    ];

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var paths = output.CheckedPaths(arguments, input);
        if (arguments.GetValue(earliest) && paths.Count == 0)
        {
            throw Flags.Refusal($"{earliest.Name} says which plan --output writes; both finishes are always shown");
        }

        var (instance, situation, _) = keep.Read(input, arguments, terminal);
        using var interrupt = terminal.CatchInterrupt();
        var promise = situation is { OldPlan: not null }
            ? Replanner.Promise(instance, situation, arguments.GetValue(jobs), run.Read(arguments), interrupt.Token)
            : throw Flags.Refusal("a promise needs --keep and --now: the plan that is under way, and the time");
        var chosen = arguments.GetValue(earliest) ? promise.Earliest : promise.WithoutDelay;
        foreach (var path in paths)
        {
            ScheduleFile.Write(chosen, path);
        }

        var report = new PromiseReport(promise);
        if (arguments.GetValue(json))
        {
            var result = report.ToJson();
            result.Insert(0, "version", 1);
            terminal.PrintJson(result);
            return ExitCode.Done;
        }

        var written = arguments.GetValue(earliest) ? "with the earliest finish" : "without delay";
        terminal.PrintTable([.. Summary.Rows(report.Facts()), .. paths.Select(path => new[] { "wrote", $"{path}, the plan {written}" })]);
        terminal.PrintFirstRows(report.Delays(), report.DelayedCount, "add --output plan.xlsx or .html, or --json");
        return ExitCode.Done;
    }
}

using System.CommandLine;
using Gps.IO;

namespace Gps.Cli;

internal sealed class SolveCommand : ToolCommand
{
    private readonly Option<Algorithm> algorithm = Flags.Choice<Algorithm>("--algorithm", "How to solve.");
    private readonly Option<bool> json = Flags.Json();

    private readonly Option<string> warmStart = new("--warm-start")
    {
        HelpName = "SCHEDULE",
        Description = "Start from this JSON, CSV or .xlsx schedule. The result is never worse.",
    };

    private readonly KeepFlags keep;
    private readonly RunOptions run;
    private readonly ScheduleOutput output;
    private readonly InstanceInput input;

    public SolveCommand()
        : base("solve", "Find a schedule and a lower bound. Ctrl+C stops early with the best so far.")
    {
        Add(Flags.Objective());
        Add(algorithm);
        run = new RunOptions(this);
        Add(warmStart);
        keep = new KeepFlags(this);
        output = new ScheduleOutput(this);
        Add(json);
        input = new InstanceInput(this);
    }

    public override int Rank => 0;

    public override IReadOnlyList<string> Examples =>
    [
        "gps solve jobs.csv --output plan.xlsx --output plan.html",
        "gps solve jobs.csv --objective total-completion --time-limit 30 --gap 0.01",
        "gps solve jobs.csv --flow same-order",
        "gps solve jobs.csv --warm-start plan.csv --json",
        "gps solve jobs.csv --keep plan.csv --now 120 --output revised.csv",
        "gps solve jobs.csv --keep plan.csv --progress booked.csv --now 120 --keep-order",
        "gps solve jobs.csv --algorithm ptas --epsilon 0.25 --no-shortcuts",
    ];

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var paths = output.CheckedPaths(arguments, input);
        var (instance, situation, whatWasRead) = keep.Read(input, arguments, terminal);
        foreach (var path in paths)
        {
            ScheduleFile.CheckFits(instance, path);
        }

        var options = run.Read(arguments) with
        {
            Objective = input.Objective,
            Algorithm = arguments.GetValue(algorithm),
            WarmStart = arguments.GetValue(warmStart) is { } start ? input.ReadSchedule(start, instance, arguments, terminal) : null,
        };

        using var interrupt = terminal.CatchInterrupt();
        RevisedPlan Revise(Situation situation)
        {
            using var progress = new LiveProgress(terminal, instance, options);
            return Replanner.Replan(instance, situation, options, progress, interrupt.Token);
        }

        var revised = situation is null ? null : Revise(situation);
        var solution = revised?.Solution ?? LiveProgress.Solve(terminal, instance, options, interrupt.Token);
        var report = revised is null ? Report.Of(solution) : Report.Of(revised);

        foreach (var warning in PlanFacts.Warnings(solution))
        {
            terminal.Error.WriteLine($"warning: {warning}");
        }

        // Files first: they are then complete when a script sees the result.
        foreach (var path in paths)
        {
            ScheduleFile.Write(report, path);
        }

        if (arguments.GetValue(json))
        {
            ScheduleFile.Write(report, terminal.OutputStream, FileFormat.Json);
        }
        else
        {
            terminal.PrintWithPlan([.. whatWasRead, .. Summary.Of(solution, revised)], solution.Schedule, paths);
            if (revised is not null)
            {
                terminal.PrintChangedJobs(new ChangeReport(revised.Changes), PlanSummary.Advice(paths));
            }
        }

        return ExitCode.Done;
    }
}

using System.CommandLine;
using Gps.IO;

namespace Gps.Cli;

internal sealed class DiffCommand : ToolCommand
{
    private readonly Argument<string> old = Flags.Word("OLD", "The plan to compare with, as JSON, CSV or .xlsx. It may have other jobs and machines.");

    private readonly Option<string> oldInstance = new("--old-instance")
    {
        HelpName = "FILE",
        Description = "The instance of the old plan, if its due dates were other ones. It is read with the same options.",
    };

    private readonly Option<bool> json = Flags.Json();
    private readonly ScheduleOutput output;
    private readonly PlanInput input;

    public DiffCommand()
        : base("diff", "Show what differs between two plans: newly late, newly on time, and finishes that moved.")
    {
        Add(oldInstance);
        output = new ScheduleOutput(this);
        Add(json);
        input = new PlanInput(this, "NEW", old);
    }

    public override int Rank => 2;

    public override IReadOnlyList<string> Examples =>
    [
        "gps diff orders.xlsx plan.xlsx revised.xlsx",
        "gps diff this-week.xlsx old.json new.json --old-instance last-week.xlsx --output changes.html",
    ];

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var (oldPath, oldInstancePath) = (arguments.GetRequiredValue(old), arguments.GetValue(oldInstance));
        var paths = output.CheckedPaths(arguments, input.Instance, [oldPath, input.Path(arguments), oldInstancePath]);
        var schedule = input.Read(arguments, terminal);
        var source = oldInstancePath is null ? schedule.Instance : input.Instance.ReadOther(oldInstancePath, arguments, terminal);
        var changes = schedule.ChangesSince(source, input.Instance.OpenPlan(oldPath, source, arguments, terminal, isOldPlan: true, plan => plan.Load(source)));
        foreach (var path in paths)
        {
            ScheduleFile.Write(changes, path);
        }

        var report = new ChangeReport(changes);
        if (arguments.GetValue(json))
        {
            var result = report.ToJson();
            result.Insert(0, "version", 1);
            terminal.PrintJson(result);
            return ExitCode.Done;
        }

        terminal.PrintTable([.. Summary.OnTime(schedule), .. Summary.Rows(report.Facts()), .. paths.Select(path => new[] { "wrote", path })]);
        terminal.PrintChangedJobs(report, "add --output changes.xlsx or .html, or --json");
        return ExitCode.Done;
    }
}

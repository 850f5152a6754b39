using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Gps.IO;

namespace Gps.Cli;

internal sealed class LoadCommand : ToolCommand
{
    // A working week, which is also what fits beside the machines' names on a terminal.
    private const int DaysPerTable = 5;

    private readonly Option<decimal?> day = Flags.Number<decimal>(
        "--day", "LENGTH", "The length of a day, for an instance in plain numbers. Without it, the whole plan is one day.");

    private readonly Option<bool> json = Flags.Json();
    private readonly PlanInput input;

    public LoadCommand()
        : base("load", "Show each machine's load by day, against its open hours.")
    {
        Add(day);
        Add(json);
        input = new PlanInput(this);
    }

    public override int Rank => 2;

    public override IReadOnlyList<string> Examples =>
    [
        "gps load orders.xlsx plan.xlsx",
        "gps load jobs.csv plan.csv --day 480 --json",
    ];

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var schedule = input.Read(arguments, terminal);
        var loads = arguments.GetValue(day) is not { } length ? schedule.LoadByDay()
            : schedule.Instance.Clock.Form == TimeForm.Number ? schedule.LoadByDay(length)
            : throw Flags.Refusal($"{day.Name} is for plain numbers; this instance has a clock, whose days count");
        if (arguments.GetValue(json))
        {
            terminal.PrintJson(new JsonObject { ["version"] = 1, ["loads"] = new JsonArray([.. loads.Select(ToJson)]) });
            return ExitCode.Done;
        }

        var report = new LoadReport(schedule.Instance, loads);
        terminal.Output.WriteLine(report.DayCount == 0 ? "The plan has no work." : report.Legend);
        for (var first = 0; first < report.DayCount; first += DaysPerTable)
        {
            terminal.Output.WriteLine();
            terminal.PrintTable(report.Grid(first, DaysPerTable));
        }

        return ExitCode.Done;
    }

    private static JsonObject ToJson(DayLoad load) => new()
    {
        ["machine"] = load.Machine,
        ["machineName"] = load.MachineName,
        ["date"] = load.Date?.ToString("O", CultureInfo.InvariantCulture),
        ["from"] = load.From,
        ["until"] = load.Until,
        ["open"] = load.OpenTime,
        ["work"] = load.WorkTime,
        ["changeover"] = load.ChangeoverTime,
        ["held"] = load.HeldTime,
        ["idle"] = load.IdleTime,
        ["downtime"] = load.Downtime,
    };
}

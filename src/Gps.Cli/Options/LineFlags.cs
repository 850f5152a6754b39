using System.CommandLine;
using Gps.IO;

namespace Gps.Cli;

/// <summary>The options that give the line its flow, its clock and its tables of rules.</summary>
internal sealed class LineFlags
{
    private readonly Option<string> start = new("--start")
    {
        HelpName = "DATE",
        Description = "When the plan starts, as in 2026-03-02T06:00. Dates and working hours need it.",
    };

    private readonly Option<TimeSpan?> unit = Flags.Parsed(
        "--unit", "UNIT", $"What a plain number stands for beside dates: {ClockWords.Units}.", ClockWords.Units, ClockWords.Unit);

    private readonly Option<TimeZoneInfo?> timeZone = Flags.Parsed(
        "--time-zone", "NAME", "The line's time zone, so that summer time counts.",
        $"a time zone such as {TimeZones.Example}", TimeZones.Find, TimeZones.MissingData);

    private readonly Option<DateOrder?> dates = Flags.Parsed(
        "--dates", "ORDER", "Whether 03/04/2026 is day-first or month-first.", "day-first or month-first",
        DateOrder? (text) => text switch { "day-first" => DateOrder.DayFirst, "month-first" => DateOrder.MonthFirst, _ => null });

    private readonly Option<Flow> flow = Flags.Choice<Flow>(
        "--flow", "Whether jobs may overtake, and wait between machines.", otherwise: "the file's own, or else free");

    private readonly Option<bool> twoWay = new("--two-way")
    {
        Description = "A job of a table runs in reverse if its first machine is beyond its last, or its rows go back along the line.",
    };

    private readonly Option<string> reverse = new("--reverse")
    {
        HelpName = "WORD",
        Description = "What a table's column 'direction' says for a reverse job, such as westbound.",
    };

    private readonly Option<bool> realTime = new("--real-time")
    {
        Description = "Count time as it passes, so that lags and lateness run outside the working hours too.",
    };

    private readonly Dictionary<RuleKind, Option<string>> tables = RuleKind.All.ToDictionary(
        kind => kind,
        kind => new Option<string>(kind.Flag) { HelpName = "TABLE", Description = $"A CSV or .xlsx table of {kind.Name}: {kind.Example}." });

    public IEnumerable<Option> Options => [flow, twoWay, reverse, start, unit, timeZone, dates, realTime, .. tables.Values];

    public IEnumerable<string> Paths(ParseResult arguments) => tables.Values.Select(arguments.GetValue).OfType<string>();

    public ReadOptions Read(ParseResult arguments) => new()
    {
        AreFlags = true,
        Start = arguments.GetValue(start) is { } text ? ParseStart(text, arguments) : (TimeValue?)null,
        Unit = arguments.GetValue(unit),
        TimeZone = arguments.GetValue(timeZone),
        DateOrder = arguments.GetValue(dates),
        RealTime = arguments.GetValue(realTime),
        Stations = arguments.GetValue(tables[RuleKind.Stations]),
        Changeovers = arguments.GetValue(tables[RuleKind.Changeovers]),
        Downtime = arguments.GetValue(tables[RuleKind.Downtime]),
        WorkingHours = arguments.GetValue(tables[RuleKind.WorkingHours]),
        Holidays = arguments.GetValue(tables[RuleKind.Holidays]),
        Flow = arguments.GetResult(flow) is null ? null : arguments.GetValue(flow),
        Reverse = arguments.GetValue(reverse),
        TwoWay = arguments.GetValue(twoWay),
    };

    /// <summary>A flag's moment, written in the form that the input used, as the instance counts it.</summary>
    public decimal ParseTime(string flag, string text, Instance instance, ParseResult arguments)
    {
        var (clock, date) = (instance.Clock, ParseDate(flag, text, arguments));
        decimal time;
        try
        {
            // Durations count in seconds whatever the unit, so the clock does not know that one.
            var isInOtherUnit = arguments.GetValue(unit) is { } given && given != clock.Unit && Numeral.TryParseExact(text, out _);
            time = isInOtherUnit ? throw Flags.Refusal("the jobs' times are durations, so write it as h:mm:ss or as a date")
                : date is { Time: not null } && clock.Start is not null ? clock.TimeOf(date.Value.ToValue())
                : clock.Parse(text);
        }
        catch (InvalidInputException refusal)
        {
            throw Flags.Refusal($"{flag}: {LineClock.Advised(refusal.Problems[0], new OptionNames(areFlags: true))}");
        }

        return time >= 0
            ? time
            : throw Flags.Refusal($"{flag} must be {(clock.Start is null ? "0 or more" : $"{clock.FormatEnd(0)}, the plan's start, or later")}, not '{text}'");
    }

    private TimeValue ParseStart(string text, ParseResult arguments) =>
        ParseDate(start.Name, text, arguments)?.ToValue() ?? throw Flags.Refusal($"--start must be a date such as 2026-03-02T06:00, not '{text}'");

    private WrittenDate? ParseDate(string flag, string text, ParseResult arguments) => WrittenTime.ParseDate(text) switch
    {
        [var only] => only,
        [var dayFirst, var monthFirst] => arguments.GetValue(dates) switch
        {
            DateOrder.DayFirst => dayFirst,
            DateOrder.MonthFirst => monthFirst,
            null => throw Flags.Refusal($"{flag}: the day and month of '{text}' could be swapped; say --dates day-first or --dates month-first"),
        },
        _ => null,
    };
}

using System.Globalization;
using System.Text.Json;

namespace Gps.IO;

/// <summary>One of the <see cref="ReadOptions"/> as text: a flag of the tool, and a line of saved settings.</summary>
/// <param name="Name">The flag without its dashes.</param>
/// <param name="Value">What the help calls its value. A switch has none.</param>
/// <param name="Help">What it says.</param>
/// <param name="Expected">The values that it takes, in words.</param>
/// <param name="Parse">The options with a value, or null if the text is none.</param>
/// <param name="Show">Its values in some options.</param>
internal sealed record Setting(
    string Name, string? Value, string Help, string Expected, Func<ReadOptions, string, ReadOptions?> Parse, Func<ReadOptions, IEnumerable<string?>> Show)
{
    public static readonly Setting Objective = new(
        "objective", "NAME", $"What to minimise. One of: {Words<Objective>()}.", $"one of {Words<Objective>()}",
        (options, text) => Member<Objective>(text) is { } objective ? options with { Objective = objective } : null, options => [Word(options.Objective)]);

    public static readonly Setting Column = new(
        "column", "HEADING=ROLE", $"What a column holds; \"@3\" is the third, and SHEET:HEADING one of another table. The roles are: {Words<ColumnRole>()}.",
        $"a heading, '=' and one of {Words<ColumnRole>()}",
        (options, text) => Pair<ColumnRole>(text) is var (name, role) ? options with { Columns = With(options.Columns, [name], role) } : null, _ => [])
    { IsRepeated = true };

    public static readonly Setting Ignore = new(
        "ignore", "A,B", "Columns or sheets to leave out.", "headings between commas, or positions such as \"@3\"",
        (options, text) => Names(text) is { } names ? options with { Columns = With(options.Columns, names, ColumnRole.Ignored) } : null, _ => [])
    { IsRepeated = true };

    public static readonly Setting Sheet = new(
        "sheet", "NAME=ROLE", $"What a sheet holds: {Words<TableRole>()}.", $"a name, '=' and one of {Words<TableRole>()}",
        (options, text) => Pair<TableRole>(text) is var (name, role) ? options with { Sheets = With(options.Sheets, [name], role) } : null, _ => [])
    { IsRepeated = true };

    /// <summary>In the order in which they take effect, and in which the help lists them.</summary>
    public static readonly Setting[] All =
    [
        Objective,
        File("routing", "A table with the times of each product or order, for the orders in FILE.", (options, path) => options with { Routing = path }, options => [options.Routing]),
        File("join", "A table of orders, or with further columns by order or product.", (options, path) => options with { Join = [.. options.Join ?? [], path] }, options => options.Join ?? [])
            with { IsRepeated = true },
        new("instance", "NAME", "Which instance or sheet to read from a file that holds several: its name, or its number from 1.", "a name",
            (options, text) => options with { Instance = text }, options => [options.Instance]),
        new("machines", "A,B,C", "The machines' names in line order, for a file that uses names.", "names between commas",
            (options, text) => Names(text) is { } names ? options with { Machines = names } : null, options => [options.Machines is { } names ? string.Join(", ", names) : null]),
        new("encoding", "NAME", "The text encoding, where the file does not show it.", "an encoding such as utf-8 or windows-1252",
            (options, text) => Encodings.Find(text) is { } encoding ? options with { Encoding = encoding } : null, options => [options.Encoding?.WebName]),
        new("decimal", "MARK", "The decimal separator, \".\" or \",\", where the file does not show it.", "'.' or ','",
            (options, text) => text is "." or "," ? options with { DecimalSeparator = text[0] } : null, options => [options.DecimalSeparator?.ToString()]),
        new("precision", "PLACES", "Round all times to so many decimal places, of a second if they have a unit.", "a whole number of 0 or more",
            (options, text) => Whole(text) is { } places ? options with { Precision = places } : null, options => [Digits(options.Precision)]),
        new("rows", "jobs|machines", "What the rows of a table or a grid of times are.", "jobs or machines",
            (options, text) => Member<MatrixRows>(text) is { } rows ? options with { Rows = rows } : null, options => [Word(options.Rows)]),
        Column,
        Ignore,
        Sheet,
        new("header", "LINE|none", "The line of a table's header, or none for a bare grid.", "a line number from 1, or none",
            (options, text) => text == "none" ? options with { HeaderLine = 0 } : Whole(text) is > 0 and var line ? options with { HeaderLine = line } : null,
            options => [options.HeaderLine == 0 ? "none" : Digits(options.HeaderLine)]),
        new("last-line", "LINE", "The line on which a table ends. Nothing below it is read.", "a whole number of 1 or more",
            (options, text) => Whole(text) is > 0 and var line ? options with { LastLine = line } : null, options => [Digits(options.LastLine)]),
        new("flow", "NAME", $"Whether jobs may overtake, and wait between machines. One of: {Words<Flow>()}. The default is the file's own, or else free.", $"one of {Words<Flow>()}",
            (options, text) => Member<Flow>(text) is { } flow ? options with { Flow = flow } : null, options => [Word(options.Flow)]),
        Switch("two-way", "A job of a table runs in reverse if its first machine is beyond its last, or its rows go back along the line.",
            (options, isOn) => options with { TwoWay = isOn }, options => options.TwoWay),
        new("reverse", "WORD", "What a table's column 'direction' says for a reverse job, such as westbound.", "a word",
            (options, text) => options with { Reverse = text }, options => [options.Reverse]),
        new("dates", "ORDER", "Whether 03/04/2026 is day-first or month-first.", "day-first or month-first",
            (options, text) => Member<DateOrder>(text) is { } order ? options with { DateOrder = order } : null, options => [Word(options.DateOrder)]),
        new("start", "DATE", "When the plan starts, as in 2026-03-02T06:00. Dates and working hours need it.", "a date such as 2026-03-02T06:00",
            (options, text) => DateIn(text, options) is { } date ? options with { Start = date.ToValue() } : null, options => [Written(options.Start)]),
        new("unit", "UNIT", $"What a plain number stands for beside dates: {ClockWords.Units}.", ClockWords.Units,
            (options, text) => ClockWords.Unit(text) is { } unit ? options with { Unit = unit } : null, options => [options.Unit is { } unit ? ClockWords.WordFor(unit) : null]),
        new("time-zone", "NAME", "The line's time zone, so that summer time counts.", $"a time zone such as {TimeZones.Example}",
            (options, text) => TimeZones.Find(text) is { } zone ? options with { TimeZone = zone } : TimeZones.MissingData(text) is { } cause ? throw Refusal(cause) : null,
            options => [options.TimeZone?.Id]),
        Switch("real-time", "Count time as it passes, so that lags and lateness run outside the working hours too.",
            (options, isOn) => options with { RealTime = isOn }, options => options.RealTime),
        .. RuleKind.All.Select(kind => File(kind.Flag[2..], $"A CSV or .xlsx table of {kind.Name}: {kind.Example}.", kind.WithPath, options => [kind.PathIn(options)])),
    ];

    public bool IsRepeated { get; private init; }

    /// <summary>Whether its value is a file's path.</summary>
    public bool IsFile { get; private init; }

    /// <summary>A date whose day and month are in the order that the options give, if they could be swapped.</summary>
    public static WrittenDate? DateIn(string text, ReadOptions options) => WrittenTime.ParseDate(text) switch
    {
        [var only] => only,
        [var dayFirst, var monthFirst] => options.DateOrder is { } order ? (order == DateOrder.DayFirst ? dayFirst : monthFirst)
            : throw Refusal(
                $"the day and month of '{text}' could be swapped; say {options.Names.DatesAre(DateOrder.DayFirst)} or {options.Names.DatesAre(DateOrder.MonthFirst)}"),
        _ => null,
    };

    /// <summary>The options with a value of this setting.</summary>
    /// <param name="options">The options so far.</param>
    /// <param name="text">The value.</param>
    /// <param name="name">What a message calls the setting.</param>
    /// <exception cref="InvalidInputException">The text is no such value.</exception>
    public ReadOptions Apply(ReadOptions options, string text, string name)
    {
        try
        {
            if (Parse(options, text) is { } changed)
            {
                return changed;
            }
        }
        catch (InvalidInputException refusal)
        {
            throw Refusal($"{name}: {refusal.Message}");
        }

        throw Refusal($"{name} must be {Expected}, not '{ProblemLog.Printable(text)}'");
    }

    private static Setting File(string name, string help, Func<ReadOptions, string, ReadOptions> set, Func<ReadOptions, IEnumerable<string?>> get) =>
        new(name, "TABLE", help, "a file", set, get) { IsFile = true };

    private static Setting Switch(string name, string help, Func<ReadOptions, bool, ReadOptions> set, Func<ReadOptions, bool> get) =>
        new(name, null, help, "yes or no", (options, text) => DirectionColumn.Answer(text) is { } isOn ? set(options, isOn) : null, options => [get(options) ? "yes" : null]);

    private static InvalidInputException Refusal(string message) => new([new Problem(message) { Kind = ProblemKind.InvalidOption }]);

    private static string Words<T>()
        where T : struct, Enum => string.Join(", ", Enum.GetNames<T>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName));

    private static string? Word<T>(T? member)
        where T : struct, Enum => member is { } value ? JsonText.Word(value) : null;

    private static T? Member<T>(string text)
        where T : struct, Enum => Enum.GetValues<T>().Cast<T?>().FirstOrDefault(member => JsonText.Word(member!.Value) == MachineNames.Loosen(text).Replace(' ', '-').Replace('_', '-'));

    private static (string Name, T Role)? Pair<T>(string text)
        where T : struct, Enum => text.LastIndexOf('=') is > 0 and var sign && Member<T>(text[(sign + 1)..]) is { } role ? (text[..sign].Trim(), role) : null;

    private static string[]? Names(string text) => text.Split(',', StringSplitOptions.TrimEntries) is var names && names.Contains("") ? null : names;

    private static int? Whole(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    // A start that is no instant is on the line's own clock.
    private static string? Written(TimeValue? start) =>
        LineClock.DateOf(start) is { } date ? date.ToString(start.Equals((TimeValue)date.DateTime) ? "s" : "yyyy-MM-ddTHH:mm:sszzz", CultureInfo.InvariantCulture) : null;

    private static string? Digits(int? number) => number?.ToString(CultureInfo.InvariantCulture);

    private static Dictionary<string, T> With<T>(IReadOnlyDictionary<string, T>? roles, string[] names, T role)
        where T : struct, Enum
    {
        var changed = roles?.ToDictionary() ?? [];
        return Array.Find(names, name => !changed.TryAdd(name, role) && !changed[name].Equals(role)) is { } twice ? throw Refusal($"'{twice}' is given two roles") : changed;
    }
}

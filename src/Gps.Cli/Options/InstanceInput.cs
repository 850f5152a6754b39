using System.CommandLine;
using Gps.IO;

namespace Gps.Cli;

/// <summary>The FILE argument, and the options that say how files are read.</summary>
internal sealed class InstanceInput
{
    public const string StandardInput = "-";

    private readonly Argument<string> file = Flags.Word(
        "FILE", "The instance: CSV, .xlsx, JSON or a flow shop layout. Use - for standard input.");

    private readonly Option<string> saved = new("--settings")
    {
        HelpName = "FILE",
        Description = "Saved settings, as 'gps settings' writes them. Other flags go before them.",
    };

    // Only some commands have an objective, and add its flag themselves.
    private readonly (Setting Setting, Option Flag)[] flags = [.. Setting.All.Where(setting => setting != Setting.Objective).Select(setting => (setting, FlagOf(setting)))];

    // What the instance was read with, once its settings are known.
    private ReadOptions used = new();
    private IReadOnlyList<string> outputs = [];
    private string?[] guardedPlans = [];

    public InstanceInput(Command command)
    {
        command.Add(file);
        command.Add(saved);
        Array.ForEach(flags, flag => command.Add(flag.Flag));
    }

    /// <summary>The objective of the flag, or else of the instance's settings, once the instance has been read.</summary>
    public Objective Objective => used.Objective ?? default;

    /// <summary>The instance's path, or - for standard input.</summary>
    public string Path(ParseResult arguments) => arguments.GetRequiredValue(file);

    /// <summary>Every file that the instance is read from.</summary>
    public IEnumerable<string> Paths(ParseResult arguments)
    {
        var options = SettingsReader.ApplyFile(OptionsOf(arguments));
        return Setting.All.Where(setting => setting.IsFile).SelectMany(setting => setting.Show(options)).Append(options.Settings).OfType<string>().Prepend(Path(arguments));
    }

    /// <summary>A flag's moment, written in the form that the input used.</summary>
    public TimeValue ParseTime(string flag, string text, Instance of)
    {
        var time = TimeFlag.Parse(flag, text, of.Clock, used);
        var isPlain = decimal.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out _) || of.Clock.Form == TimeForm.Number;
        return of.Clock.Unit is not { Ticks: not TimeSpan.TicksPerSecond } ? (!isPlain && LineClock.AsTimeSpan(time) is { } span ? span : time)
            : LineClock.AsTimeSpan(time) ?? throw Flags.Refusal($"{flag}: '{text}' is too large, or has too many digits");
    }

    /// <summary>A flag's date, if it is one.</summary>
    public WrittenDate? ParseDate(string flag, string text) => TimeFlag.Advising(flag, used, () => Setting.DateIn(text, used));

    /// <summary>A flag's length of time: h:mm:ss, or a number in the input's unit.</summary>
    public TimeValue ParseLength(string flag, string text, Instance of) => TimeFlag.Length(flag, text, of.Clock, used);

    /// <summary>The instance for a day on which work may be under way.</summary>
    public OpenOrders ReadOpenOrders(ParseResult arguments, Terminal terminal)
    {
        var orders = Open(arguments, terminal, OpenOrders.Read);
        used = orders.Options;
        return orders;
    }

    public Instance Read(ParseResult arguments, Terminal terminal) => Read(arguments, terminal, out _);

    /// <summary>The instance, and the rows of a summary that say what was read.</summary>
    public Instance Read(ParseResult arguments, Terminal terminal, out IEnumerable<string[]> whatWasRead)
    {
        ReadSummary? summary = null;
        var read = Open(arguments, terminal, (stream, name, options) => InstanceFile.Read(stream, name, options with { OnRead = found => summary = found }));
        used = summary!.Options;
        whatWasRead = WhatWasRead.Rows(summary, read);
        return read;
    }

    /// <summary>Does something with the instance's bytes, its name and the options.</summary>
    public T Open<T>(ParseResult arguments, Terminal terminal, Func<Stream, string, ReadOptions, T> use)
    {
        var options = OptionsOf(arguments) with { OnWarning = warning => terminal.Error.WriteLine($"warning: {warning}") };
        return Open(Path(arguments), terminal, outputs, (stream, name) => use(stream, name, options));
    }

    /// <summary>From now on, refuses a pipe of the instance, or of one of these plans, that comes from one of the outputs.</summary>
    public void Guard(IReadOnlyList<string> paths, string?[] plans) => (outputs, guardedPlans) = (paths, plans);

    /// <summary>Does something with a plan of the instance, from another file.</summary>
    public T OpenPlan<T>(string path, Instance of, ParseResult arguments, Terminal terminal, bool isOldPlan, Func<SavedPlan, T> use)
    {
        if (path == StandardInput && Path(arguments) == StandardInput)
        {
            throw new InvalidInputException([new Problem("the instance and the schedule cannot both be standard input")]);
        }

        return Open(path, terminal, guardedPlans.Contains(path) ? outputs : [], (stream, name) =>
        {
            using var plan = new SavedPlan(new Input(stream, name, used with { IsOldPlan = isOldPlan }, isSchedule: true), of);
            return use(plan);
        });
    }

    /// <summary>Reads a schedule that must be feasible in the instance as it is.</summary>
    public Schedule ReadSchedule(string path, Instance of, ParseResult arguments, Terminal terminal) =>
        OpenPlan(path, of, arguments, terminal, isOldPlan: false, plan =>
        {
            plan.WarnOfOtherFlow(of);
            return plan.Verified(of, plan.OperationsIn(of));
        });

    /// <summary>Reads a further instance with the same options, which may be that of a revised plan.</summary>
    public Instance ReadOther(string path, ParseResult arguments, Terminal terminal)
    {
        using var stream = Input.OpenFile(path);
        return OpenOrders.Read(stream, path, OptionsOf(arguments) with { OnWarning = warning => terminal.Error.WriteLine($"warning: {warning}") }).Instance;
    }

    private static Option FlagOf(Setting setting)
    {
        var name = $"--{setting.Name}";
        Option flag = setting.Value is null ? new Option<bool>(name) : setting.IsRepeated ? new Option<string[]>(name) : new Option<string>(name);
        (flag.HelpName, flag.Description) = (setting.Value, setting.Help + (setting.IsRepeated ? " May be repeated." : ""));
        return flag;
    }

    private ReadOptions OptionsOf(ParseResult arguments)
    {
        var objective = arguments.CommandResult.Command.Options.OfType<Option<Objective>>().FirstOrDefault(flag => arguments.GetResult(flag) is not null);
        var options = new ReadOptions { AreFlags = true, Settings = arguments.GetValue(saved), Objective = objective is null ? null : arguments.GetValue(objective) };
        foreach (var (setting, flag) in flags)
        {
            var texts = flag is Option<bool> isOn ? (arguments.GetValue(isOn) ? ["yes"] : []) : arguments.GetResult(flag)?.Tokens.Select(token => token.Value) ?? [];
            options = texts.Aggregate(options, (sofar, text) => setting.Apply(sofar, text, flag.Name));
        }

        return options;
    }

    private static T Open<T>(string path, Terminal terminal, IReadOnlyList<string> outputs, Func<Stream, string, T> use)
    {
        using var file = path == StandardInput ? null : Input.OpenFile(path);
        var name = file is null ? "standard input" : path;
        return use(file is { CanSeek: true } ? file : PipeGuard.Checked(file ?? terminal.Input, name, outputs), name);
    }
}

using System.CommandLine;
using System.Text;
using Gps.IO;

namespace Gps.Cli;

/// <summary>The FILE argument, and the options that say how files are read.</summary>
internal sealed class InstanceInput
{
    public const string StandardInput = "-";

    private readonly Argument<string> file = Flags.Word(
        "FILE", "The instance: CSV, .xlsx, JSON or a flow shop layout. Use - for standard input.");

    private readonly Option<string> instance = new("--instance")
    {
        HelpName = "NAME",
        Description = "Which instance or sheet to read from a file that holds several: its name, or its number from 1.",
    };

    private readonly Option<string[]?> machines = Flags.Parsed(
        "--machines", "A,B,C", "The machines' names in line order, for a file that uses names.", "names between commas",
        text => text.Split(',', StringSplitOptions.TrimEntries) is var names && names.Contains("") ? null : names);

    private readonly Option<Encoding?> encoding = Flags.Parsed(
        "--encoding", "NAME", "The text encoding, where the file does not show it.", "an encoding such as utf-8 or windows-1252",
        ReadOptions.FindEncoding);

    private readonly Option<char?> decimalSeparator = Flags.Parsed(
        "--decimal", "MARK", "The decimal separator, \".\" or \",\", where the file does not show it.", "'.' or ','",
        char? (text) => text is "." or "," ? text[0] : null);

    private readonly Option<int?> precision = Flags.Number<int>(
        "--precision", "PLACES", "Round all times to so many decimal places, of a second if they have a unit.", least: 0);

    private readonly Option<MatrixRows?> rows = Flags.Parsed(
        "--rows", "jobs|machines", "What the rows of a table or a grid of times are.", "jobs or machines",
        MatrixRows? (text) => text switch { "jobs" => MatrixRows.Jobs, "machines" => MatrixRows.Machines, _ => null });

    private readonly Option<int?> header = Flags.Parsed(
        "--header", "LINE|none", "The line of a table's header, or none for a bare grid.", "a line number from 1, or none",
        int? (text) => text == "none" ? 0 : int.TryParse(text, out var number) && number >= 1 ? number : null);

    private readonly Option<int?> lastLine = Flags.Number<int>(
        "--last-line", "LINE", "The line on which a table ends. Nothing below it is read.", least: 1);

    private readonly ColumnFlags columns = new();
    private readonly LineFlags line = new();

    public InstanceInput(Command command)
    {
        command.Add(file);
        Option[] options = [instance, machines, encoding, decimalSeparator, precision, rows, .. columns.Options, header, lastLine, .. line.Options];
        Array.ForEach(options, command.Add);
    }

    /// <summary>The instance's path, or - for standard input.</summary>
    public string Path(ParseResult arguments) => arguments.GetRequiredValue(file);

    /// <summary>Every file that the instance is read from.</summary>
    public IEnumerable<string> Paths(ParseResult arguments) => line.Paths(arguments).Prepend(Path(arguments));

    /// <summary>A flag's moment, written in the form that the input used.</summary>
    public TimeValue ParseTime(string flag, string text, Instance of, ParseResult arguments)
    {
        var time = line.ParseTime(flag, text, of, arguments);
        var isPlain = decimal.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out _) || of.Clock.Form == TimeForm.Number;
        return of.Clock.Unit is not { Ticks: not TimeSpan.TicksPerSecond } ? (!isPlain && LineClock.AsTimeSpan(time) is { } span ? span : time)
            : LineClock.AsTimeSpan(time) ?? throw Flags.Refusal($"{flag}: '{text}' is too large, or has too many digits");
    }

    public Instance Read(ParseResult arguments, Terminal terminal) => Read(arguments, terminal, out _);

    /// <summary>The instance, and the rows of a summary that say what was read.</summary>
    public Instance Read(ParseResult arguments, Terminal terminal, out IEnumerable<string[]> whatWasRead)
    {
        ReadSummary? summary = null;
        var options = TextOptions(arguments, terminal) with
        {
            Instance = arguments.GetValue(instance),
            Machines = arguments.GetValue(machines),
            Precision = arguments.GetValue(precision),
            Rows = arguments.GetValue(rows),
            Columns = columns.Read(arguments),
            HeaderLine = arguments.GetValue(header),
            LastLine = arguments.GetValue(lastLine),
            NeedsDueDates = CountsDueDates(arguments),
            OnRead = found => summary = found,
        };
        var read = Path(arguments) == StandardInput
            ? InstanceFile.Read(terminal.Input, "standard input", options)
            : InstanceFile.Read(Path(arguments), options);
        whatWasRead = WhatWasRead.Rows(summary!, read);
        return read;
    }

    /// <summary>Reads a schedule of the instance from another file.</summary>
    public IEnumerable<Operation> ReadOperations(string path, Instance of, ParseResult arguments, Terminal terminal, bool isOldPlan = false)
    {
        var options = TextOptions(arguments, terminal) with { IsOldPlan = isOldPlan };
        if (path != StandardInput)
        {
            return ScheduleFile.Read(path, of, options);
        }

        return Path(arguments) == StandardInput
            ? throw new InvalidInputException([new Problem("the instance and the schedule cannot both be standard input")])
            : ScheduleFile.Read(terminal.Input, "standard input", of, options);
    }

    private static bool CountsDueDates(ParseResult arguments) =>
        arguments.CommandResult.Command.Options.OfType<Option<Objective>>().Any(option => arguments.GetValue(option) switch
        {
            Objective.Makespan or Objective.TotalCompletion or Objective.TotalFlow => false,
            Objective.TotalTardiness or Objective.MaxTardiness or Objective.LateJobs => true,
        });

    private ReadOptions TextOptions(ParseResult arguments, Terminal terminal) => line.Read(arguments) with
    {
        Encoding = arguments.GetValue(encoding),
        DecimalSeparator = arguments.GetValue(decimalSeparator),
        OnWarning = warning => terminal.Error.WriteLine($"warning: {warning}"),
    };
}

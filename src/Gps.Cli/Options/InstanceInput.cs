using System.CommandLine;
using System.Text;
using Gps.IO;

namespace Gps.Cli;

/// <summary>The FILE argument, and the options that say how files are read.</summary>
internal sealed class InstanceInput
{
    private const string StandardInput = "-";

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
        "--decimal", "MARK", "The decimal separator, . or , where the file does not show it.", "'.' or ','",
        char? (text) => text is "." or "," ? text[0] : null);

    private readonly Option<MatrixRows?> rows = Flags.Parsed(
        "--rows", "jobs|machines", "What the rows of a bare flow shop matrix are, where the file does not show it.", "jobs or machines",
        MatrixRows? (text) => text switch { "jobs" => MatrixRows.Jobs, "machines" => MatrixRows.Machines, _ => null });

    public InstanceInput(Command command)
    {
        command.Add(file);
        Array.ForEach<Option>([instance, machines, encoding, decimalSeparator, rows], command.Add);
    }

    /// <summary>The instance's path, or - for standard input.</summary>
    public string Path(ParseResult arguments) => arguments.GetRequiredValue(file);

    public Instance Read(ParseResult arguments, Terminal terminal)
    {
        var options = TextOptions(arguments, terminal) with
        {
            Instance = arguments.GetValue(instance),
            Machines = arguments.GetValue(machines),
            Rows = arguments.GetValue(rows),
        };
        return Path(arguments) == StandardInput
            ? InstanceFile.Read(terminal.Input, "standard input", options)
            : InstanceFile.Read(Path(arguments), options);
    }

    /// <summary>Reads a schedule of the instance from another file.</summary>
    public IEnumerable<Operation> ReadOperations(string path, Instance of, ParseResult arguments, Terminal terminal)
    {
        var options = TextOptions(arguments, terminal);
        if (path != StandardInput)
        {
            return ScheduleFile.Read(path, of, options);
        }

        return Path(arguments) == StandardInput
            ? throw new InvalidInputException([new Problem("the instance and the schedule cannot both be standard input")])
            : ScheduleFile.Read(terminal.Input, "standard input", of, options);
    }

    private ReadOptions TextOptions(ParseResult arguments, Terminal terminal) => new()
    {
        Encoding = arguments.GetValue(encoding),
        DecimalSeparator = arguments.GetValue(decimalSeparator),
        OnWarning = warning => terminal.Error.WriteLine($"warning: {warning}"),
    };
}

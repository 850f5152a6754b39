using System.CommandLine;
using System.Text;
using Gps.IO;

namespace Gps.Cli;

internal sealed class SettingsCommand : ToolCommand
{
    private readonly Option<string> output = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "Write the settings to this text file, and not to standard output.",
    };

    private readonly InstanceInput input;

    public SettingsCommand()
        : base("settings", "Save how a file is read, with its open questions, to be edited and used again.")
    {
        Add(Flags.Objective());
        Add(output);
        input = new InstanceInput(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "gps settings export.xlsx --objective total-tardiness --output export.settings",
    ];

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var path = arguments.GetValue(output);
        input.Guard(path is null ? [] : [path], []);
        var (text, questions) = input.Open(arguments, terminal, (stream, name, options) => InstanceFile.DescribeReading(stream, name, options, path));
        if (path is null)
        {
            terminal.Output.Write(text);
        }
        else
        {
            OutputFile.Write(path, file => file.Write(Encoding.UTF8.GetBytes(text)));
        }

        questions.ForEach(question => terminal.Error.WriteLine($"question: {question}"));
        return ExitCode.Done;
    }
}

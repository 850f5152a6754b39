using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Gps.Cli;

/// <summary>The standard help, followed by examples and the exit codes.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction().Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var examples = command is ToolCommand own
            ? own.Examples
            : command.Subcommands.OfType<ToolCommand>().Select(subcommand => subcommand.Examples[0]);

        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in examples)
        {
            output.WriteLine($"  {example}");
        }

        output.WriteLine();
        output.WriteLine("Exit codes: 0 done, 1 verify found violations, 2 bad input or usage, 3 a fault in gps.");
        return (int)ExitCode.Done;
    }
}

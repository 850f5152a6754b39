using System.CommandLine;
using System.CommandLine.Help;
using System.Globalization;
using Gps.IO;

namespace Gps.Cli;

/// <summary>Parses the arguments, runs a command, and turns every failure into a message and an exit code.</summary>
internal static class Tool
{
    public static int Run(string[] args, Terminal terminal)
    {
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return (int)Execute(args, terminal);
        }
        catch (Exception error) when (error is InvalidInputException or IOException or UnauthorizedAccessException)
        {
            return (int)Fail(terminal, error.Message);
        }
        catch (OutOfMemoryException)
        {
            return (int)Fail(terminal, "the instance is too large for this computer's memory");
        }
        catch (Exception error) when (Environment.GetEnvironmentVariable("GPS_DEBUG") is null)
        {
            terminal.Error.WriteLine($"internal error: {error.GetBaseException().Message}");
            terminal.Error.WriteLine("This is a fault in gps. Set GPS_DEBUG=1 to see where it happened.");
            return (int)ExitCode.InternalError;
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    // A solve, whose start-up matters, builds no other command.
    // Without a null replacer, a file whose name starts with @ would be read as a list of arguments.
    public static ParseResult Parse(string[] args) =>
        CreateRoot(args is ["solve", ..] ? [new SolveCommand()] : ToolCommand.All()).Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });

    private static ExitCode Execute(string[] args, Terminal terminal)
    {
        if (args.Length == 0)
        {
            Parse(["--help"]).Invoke(new InvocationConfiguration { Output = terminal.Error });
            return ExitCode.BadInput;
        }

        var arguments = Parse(args);
        var command = arguments.CommandResult.Command as ToolCommand;
        if (arguments.Errors.Count > 0)
        {
            Fail(terminal, string.Join('\n', arguments.Errors.Select(error => ProblemLog.Printable(error.Message))));
            terminal.Error.WriteLine($"Run 'gps {(command is null ? "" : command.Name + " ")}--help' for usage.");
            return ExitCode.BadInput;
        }

        // Only --help and --version have an action of their own.
        return arguments.Action is null && command is not null
            ? command.Run(arguments, terminal)
            : (ExitCode)arguments.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error });
    }

    // A RootCommand would be named after the assembly, not `gps`.
    private static Command CreateRoot(IEnumerable<ToolCommand> commands)
    {
        var root = new Command("gps", "Schedules jobs on a line of machines, and proves how good the schedule is.")
        {
            new HelpOption { Action = new HelpWithExamples() },
            new VersionOption { Action = new ShowVersion() },
        };
        foreach (var command in commands)
        {
            root.Add(command);
        }

        return root;
    }

    private static ExitCode Fail(Terminal terminal, string message)
    {
        foreach (var line in message.ReplaceLineEndings("\n").Split('\n'))
        {
            terminal.Error.WriteLine($"error: {ProblemLog.Printable(line)}");
        }

        return ExitCode.BadInput;
    }
}

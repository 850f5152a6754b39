using System.CommandLine;

namespace Gps.Cli;

/// <summary>
/// A command of the tool. Each subclass in this assembly is found by itself, and needs no error handling: it throws
/// <see cref="InvalidInputException"/> for bad input.
/// </summary>
internal abstract class ToolCommand(string name, string description) : Command(name, description)
{
    /// <summary>Command lines for the help. The first one is also shown in the help of the whole tool.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    /// <summary>The place in the list of commands; ties go by name.</summary>
    public virtual int Rank => int.MaxValue;

    public static IEnumerable<ToolCommand> All() =>
        typeof(ToolCommand).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(ToolCommand)) && !type.IsAbstract)
            .Select(type => (ToolCommand)Activator.CreateInstance(type)!)
            .OrderBy(command => command.Rank)
            .ThenBy(command => command.Name, StringComparer.Ordinal);

    public abstract ExitCode Run(ParseResult arguments, Terminal terminal);
}

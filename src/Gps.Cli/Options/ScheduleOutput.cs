using System.CommandLine;
using Gps.IO;

namespace Gps.Cli;

/// <summary>The --output option of a command that makes a schedule.</summary>
internal sealed class ScheduleOutput
{
    private readonly Option<string[]> output = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "Write the schedule to a .json, .csv, .xlsx, .svg or .html file. May be given several times.",
    };

    public ScheduleOutput(Command command) => command.Add(output);

    /// <summary>
    /// The paths, once each is known to be writable and not to hold the instance or another input. Call it first, so that no run
    /// is wasted. Pipes are checked as they are opened.
    /// </summary>
    public IReadOnlyList<string> CheckedPaths(ParseResult arguments, InstanceInput input, string?[]? otherInputs = null)
    {
        var paths = arguments.GetValue(output) ?? [];
        foreach (var path in paths)
        {
            ScheduleFile.CheckWritable(path);
            if (OutputFile.WouldReplace(path, input.Paths(arguments).Concat(otherInputs ?? [])))
            {
                throw PipeGuard.Refusal(path);
            }
        }

        input.Guard(paths, otherInputs ?? []);
        return paths;
    }
}

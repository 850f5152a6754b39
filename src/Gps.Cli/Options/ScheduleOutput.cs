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

    /// <summary>The paths, once each is known to be writable. Call it first, so that no run is wasted.</summary>
    public IReadOnlyList<string> CheckedPaths(ParseResult arguments, IEnumerable<string> instancePaths)
    {
        var paths = arguments.GetValue(output) ?? [];
        foreach (var path in paths)
        {
            ScheduleFile.CheckWritable(path);
            if (File.Exists(path) && instancePaths.Any(read => File.Exists(read) && IsSameFile(path, read)))
            {
                throw new InvalidInputException([new Problem("the schedule would overwrite the instance") { File = path }]);
            }
        }

        return paths;
    }

    private static bool IsSameFile(string one, string other) => string.Equals(
        Resolve(one), Resolve(other), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    private static string Resolve(string path) =>
        File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);
}

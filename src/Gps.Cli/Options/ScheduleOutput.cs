using System.CommandLine;
using Gps.IO;

namespace Gps.Cli;

/// <summary>The --output option of a command that makes a schedule.</summary>
internal sealed class ScheduleOutput
{
    private const int HeadLength = 1 << 16;

    private readonly Option<string[]> output = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "Write the schedule to a .json, .csv, .xlsx, .svg or .html file. May be given several times.",
    };

    public ScheduleOutput(Command command) => command.Add(output);

    /// <summary>
    /// The paths, once each is known to be writable and not to hold the instance or another input. Call it first, so that no run
    /// is wasted. It may look at standard input, and then leaves a terminal whose input is whole again.
    /// </summary>
    public IReadOnlyList<string> CheckedPaths(ParseResult arguments, InstanceInput input, ref Terminal terminal, string?[]? otherInputs = null)
    {
        var paths = arguments.GetValue(output) ?? [];
        foreach (var path in paths)
        {
            ScheduleFile.CheckWritable(path);
            var isRead = File.Exists(path)
                && (input.Paths(arguments).Concat(otherInputs ?? []).Any(other => File.Exists(other) && OutputFile.Identity(other) == OutputFile.Identity(path))
                    || (input.Path(arguments) == InstanceInput.StandardInput && IsStandardInput(path, ref terminal)));
            if (isRead)
            {
                throw new InvalidInputException([new Problem("the output would overwrite a file that is read") { File = path }]);
            }
        }

        return paths;
    }

    // A pipe does not say where it comes from, so the beginnings are compared.
    private static bool IsStandardInput(string path, ref Terminal terminal)
    {
        using var file = Input.OpenFile(path);
        if (!file.CanSeek || file.Length == 0)
        {
            return false;
        }

        var head = Head(terminal.Input);
        var rest = head.Length < HeadLength ? Stream.Null : terminal.Input;
        terminal = terminal with { Input = new RewoundStream(head, rest, new ProblemLog("standard input", null)) };
        return Gist(head).SequenceEqual(Gist(Head(file)));
    }

    private static byte[] Head(Stream stream)
    {
        var bytes = new byte[HeadLength];
        return bytes[..stream.ReadAtLeast(bytes, HeadLength, throwOnEndOfStream: false)];
    }

    // PowerShell's pipes change the line ends and the encoding, so only visible ASCII counts.
    private static IEnumerable<byte> Gist(byte[] head) => head.Where(unit => unit is > 0x20 and < 0x7F).Take(HeadLength / 8);
}

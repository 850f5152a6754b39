using Gps.IO;

namespace Gps.Cli;

/// <summary>Keeps outputs off the file that a pipe comes from. A pipe does not name that, so the beginnings are compared.</summary>
internal static class PipeGuard
{
    private const int HeadLength = 1 << 16;

    public static InvalidInputException Refusal(string output) => new([new Problem("the output would overwrite a file that is read") { File = output }]);

    /// <summary>All that the pipe has, once none of the outputs is known to begin as it does.</summary>
    public static Stream Checked(Stream pipe, string name, IEnumerable<string> outputs)
    {
        byte[]? head = null;
        foreach (var output in outputs.Where(File.Exists))
        {
            using var file = Input.OpenFile(output);
            if (file.CanSeek && file.Length > 0 && Gist(head ??= Head(pipe)).SequenceEqual(Gist(Head(file))))
            {
                throw Refusal(output);
            }
        }

        return head is null ? pipe : new RewoundStream(head, head.Length < HeadLength ? Stream.Null : pipe, new ProblemLog(name, null));
    }

    private static byte[] Head(Stream stream)
    {
        var bytes = new byte[HeadLength];
        return bytes[..stream.ReadAtLeast(bytes, HeadLength, throwOnEndOfStream: false)];
    }

    // PowerShell's pipes change the line ends and the encoding, so only visible ASCII counts.
    private static IEnumerable<byte> Gist(byte[] head) => head.Where(unit => unit is > 0x20 and < 0x7F).Take(HeadLength / 8);
}

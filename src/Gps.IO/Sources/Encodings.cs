using System.Globalization;
using System.Text;

namespace Gps.IO;

/// <summary>Finds text encodings by name and by a file's first bytes.</summary>
internal static class Encodings
{
    // UTF-32 comes before UTF-16, whose mark is the beginning of its own.
    private static readonly Encoding[] WithMarks =
    [
        Encoding.UTF8,
        Encoding.UTF32,
        new UTF32Encoding(true, true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    public static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static Encoding? Find(string name)
    {
        name = name.Trim().ToLowerInvariant();
        var provider = CodePagesEncodingProvider.Instance;
        try
        {
            return int.TryParse(
                name.StartsWith("cp", StringComparison.Ordinal) ? name[2..] : name,
                CultureInfo.InvariantCulture,
                out var page)
                ? provider.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : provider.GetEncoding(name)
                    ?? Encoding.GetEncoding(name is "utf8" or "utf16" ? name.Insert(3, "-") : name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static Encoding? Marked(ReadOnlySpan<byte> head)
    {
        foreach (var encoding in WithMarks)
        {
            if (head.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        return null;
    }

    /// <summary>In UTF-16, every other byte of ASCII text is 0.</summary>
    public static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head) =>
        head switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>The encoding, throwing on bytes that it would otherwise replace.</summary>
    public static Encoding Strict(Encoding encoding)
    {
        var strict = (Encoding)encoding.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        return strict;
    }
}

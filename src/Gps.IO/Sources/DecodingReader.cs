using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Gps.IO;

/// <summary>
/// Decodes a stream and never replaces a byte. Unless the encoding is certain, the first block that is not ASCII
/// decides: it is UTF-8, or else in the given encoding, or else taken as Windows-1252 with a warning if it reads as
/// Western European text, or else refused.
/// </summary>
internal sealed partial class DecodingReader(Stream stream, Encoding? encoding, bool triesUtf8, ProblemLog log)
    : TextReader
{
    private const int BlockLength = 1 << 16;

    private readonly byte[] bytes = new byte[BlockLength];
    private readonly char[] chars = new char[2 * BlockLength];
    private Decoder? decoder = triesUtf8 || encoding is null ? null : Encodings.Strict(encoding).GetDecoder();
    private bool isAssumed;
    private bool hasWarned;
    private int position;
    private int length;
    private int line = 1;

    // Other code pages read as Windows-1252 give rare signs, or accented letters three in a row.
    [GeneratedRegex("[^\0-\x7FÀ-ÏÑ-ÖØ-Üß-ïñ-öø-ü\u00A0‘’“”–—€°]|[À-ü]{3}")]
    private static partial Regex NotWestern();

    [GeneratedRegex(@"\w*[^\0-\x7F]\w*")]
    private static partial Regex AccentedWord();

    private string Advice => $"save the file as UTF-8, or name its code page, such as {log.Option.SomeEncoding}";

    public override int Peek() => Fill() ? chars[position] : -1;

    public override int Read() => Fill() ? chars[position++] : -1;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var count = Fill() ? Math.Min(buffer.Length, length - position) : 0;
        chars.AsSpan(position, count).CopyTo(buffer);
        position += count;
        return count;
    }

    private bool Fill()
    {
        while (position == length)
        {
            line = LineAt(length);
            var block = bytes.AsSpan(0, stream.ReadAtLeast(bytes, BlockLength, throwOnEndOfStream: false));
            position = 0;
            length = Decode(block);
            if (isAssumed)
            {
                CheckAssumption(new string(chars, 0, length));
            }

            if (block.IsEmpty)
            {
                break;
            }
        }

        return position < length;
    }

    private int Decode(ReadOnlySpan<byte> block)
    {
        var isLast = block.Length < BlockLength;
        if (decoder is null)
        {
            var status = Utf8.ToUtf16(block, chars, out _, out var written, replaceInvalidSequences: false, isLast);
            if (Ascii.IsValid(block))
            {
                return written;
            }

            isAssumed = status == OperationStatus.InvalidData && encoding is null;
            encoding = status == OperationStatus.InvalidData ? encoding ?? Encodings.Western : Encoding.UTF8;
            decoder = Encodings.Strict(encoding).GetDecoder();
        }

        try
        {
            return decoder.GetChars(block, chars, isLast);
        }
        catch (DecoderFallbackException error)
        {
            var before = block[..Math.Clamp(error.Index, 0, block.Length)].Count((byte)'\n');
            throw log.Fatal(new Place(line + before), $"the text is not valid {encoding!.WebName}; {Advice}");
        }
    }

    private void CheckAssumption(string text)
    {
        if (NotWestern().Match(text) is { Success: true } odd)
        {
            throw log.Fatal(
                new Place(LineAt(odd.Index)),
                $"the text is not UTF-8, and its encoding is unclear; {Advice}");
        }

        if (!hasWarned && AccentedWord().Match(text) is { Success: true } word)
        {
            hasWarned = true;
            log.Warn(
                new Place(LineAt(word.Index)),
                $"the text is not UTF-8 and was read as windows-1252, which gives {ProblemLog.Quote(word.Value)}; "
                    + $"if that is wrong, {Advice}");
        }
    }

    private int LineAt(int index) => line + chars.AsSpan(0, index).Count('\n');
}

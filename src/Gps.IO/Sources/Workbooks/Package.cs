using System.IO.Compression;
using System.Text;
using System.Xml;

namespace Gps.IO;

/// <summary>
/// The XML parts in a workbook's zip file. Elements are found by their local names, which the usual and the strict form
/// of the format share.
/// </summary>
internal sealed class Package : IDisposable
{
    // Real sheets shrink to a fiftieth at best, and a zip bomb to a thousandth. Small parts cost nothing either way.
    private const int MostCompression = 200;
    private const long HarmlessLength = 32 << 20;

    private const int ChunkLength = 1 << 16;

    private readonly ProblemLog log;
    private readonly ZipArchive archive;
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> intact = [];
    private long unpacked;

    public Package(Input input)
    {
        log = input.Log;
        var bytes = new MemoryFile((int)Math.Min(input.RereadableLength ?? 0, Array.MaxLength), input.Options.Cancellation);
        input.OpenBytes().CopyTo(bytes);
        archive = Guard(() => new ZipArchive(bytes));
        foreach (var entry in Guard(() => archive.Entries))
        {
            parts.TryAdd(entry.FullName.Replace('\\', '/').TrimStart('/'), entry);
        }
    }

    public bool Has(string part) => parts.ContainsKey(part);

    public XmlReader Open(string part)
    {
        var entry = Intact(part);
        var settings = new XmlReaderSettings
        {
            CloseInput = true,
            CheckCharacters = false,
            MaxCharactersInDocument = entry.Length + 1,
        };
        return Guard(() => XmlReader.Create(entry.Open(), settings));
    }

    /// <summary>False only if a part has none of these names.</summary>
    public bool MayMention(string part, params string[] names)
    {
        // A 0 shows that the text is not UTF-8. The tail of each chunk is searched again with the next.
        byte[][] patterns = [.. names.Select(Encoding.UTF8.GetBytes), [0]];
        var (entry, tail) = (Intact(part), Array.Empty<byte>());
        return Guard(() => Chunks(entry).Any(chunk =>
        {
            byte[] bytes = [.. tail, .. chunk.Span];
            tail = bytes[^Math.Min(bytes.Length, names.Max(name => name.Length))..];
            return Array.Exists(patterns, pattern => bytes.AsSpan().IndexOf(pattern) >= 0);
        }));
    }

    /// <summary>Shows each element of a part to a visitor, which may read it to its end tag.</summary>
    public void Visit(string part, Action<XmlReader> visit)
    {
        using var xml = Open(part);
        while (Guard(Next)) { }

        bool Next()
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                visit(xml);
            }

            return xml.Next();
        }
    }

    /// <summary>The parts to which a part refers. The package's own links are those of the part "".</summary>
    public List<(string Id, string Type, string Part)> LinksOf(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        var list = $"{folder}_rels/{part[folder.Length..]}.rels";
        var links = new List<(string, string, string)>();
        if (Has(list))
        {
            Visit(list, xml =>
            {
                if (xml["Id"] is { } id && xml["Type"] is { } type && xml["Target"] is { } target)
                {
                    links.Add((id, type[(type.LastIndexOf('/') + 1)..], Resolve(folder, target)));
                }
            });
        }

        return links;
    }

    public T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error
            is XmlException or InvalidDataException or IOException or FormatException or OverflowException
            or NotSupportedException or ArgumentOutOfRangeException)
        {
            throw Damaged(error.Message);
        }
    }

    public InvalidInputException Damaged(string cause) =>
        log.Fatal(default, $"this is not an .xlsx workbook, or it is damaged: {cause}");

    /// <summary>Counts a part against the limit on bytes.</summary>
    public void CountUnpacked(string part) =>
        log.RequireAtMost(log.Limits.Bytes, unpacked += Math.Min(parts.GetValueOrDefault(part)?.Length ?? 0, long.MaxValue - unpacked), default, "bytes", "the workbook unpacks to");

    public void Dispose() => archive.Dispose();

    private static IEnumerable<ReadOnlyMemory<byte>> Chunks(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        var buffer = new byte[ChunkLength];
        for (var rest = entry.Length; rest > 0 && stream.Read(buffer) is > 0 and var count; rest -= count)
        {
            yield return buffer.AsMemory(0, count);
        }
    }

    private static string Resolve(string folder, string target)
    {
        var steps = new Stack<string>();
        foreach (var step in (target.StartsWith('/') ? target : folder + target).Split('/', '\\'))
        {
            if (step == "..")
            {
                steps.TryPop(out _);
            }
            else if (step is not ("" or "."))
            {
                steps.Push(Uri.UnescapeDataString(step));
            }
        }

        return string.Join('/', steps.Reverse());
    }

    // A part is checked as a whole before it is parsed, since a reader may stop short of its end.
    private ZipArchiveEntry Intact(string part)
    {
        var entry = parts.GetValueOrDefault(part) ?? throw Damaged($"it has no part {ProblemLog.Quote(part)}");
        if (!intact.Contains(part))
        {
            CountUnpacked(part);
        }

        if (entry.Length > HarmlessLength && entry.Length / MostCompression > entry.CompressedLength)
        {
            throw Damaged($"its part {ProblemLog.Quote(part)} would unpack to {ProblemLog.Count(entry.Length)} bytes");
        }

        if (!intact.Contains(part) && Guard(() => Chunks(entry).Aggregate(0u, (sum, chunk) => Checksum.Append(sum, chunk.Span))) != entry.Crc32)
        {
            throw Damaged($"its part {ProblemLog.Quote(part)} does not match its checksum");
        }

        intact.Add(part);
        return entry;
    }
}

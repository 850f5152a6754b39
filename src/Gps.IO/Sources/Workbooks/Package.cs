using System.IO.Compression;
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

    private readonly ProblemLog log;
    private readonly ZipArchive archive;
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);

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
        var entry = parts.GetValueOrDefault(part) ?? throw Damaged($"it has no part {ProblemLog.Quote(part)}");
        if (entry.Length > HarmlessLength && entry.Length / MostCompression > entry.CompressedLength)
        {
            throw Damaged($"its part {ProblemLog.Quote(part)} would unpack to {ProblemLog.Count(entry.Length)} bytes");
        }

        var settings = new XmlReaderSettings
        {
            CloseInput = true,
            CheckCharacters = false,
            MaxCharactersInDocument = entry.Length + 1,
        };
        return Guard(() => XmlReader.Create(entry.Open(), settings));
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

            return xml.Read();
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

    public void Dispose() => archive.Dispose();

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
}

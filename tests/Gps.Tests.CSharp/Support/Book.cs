using System.Globalization;
using System.IO.Compression;
using Gps.IO;

namespace Gps.Tests.CSharp;

/// <summary>
/// A small workbook. In a sheet's text, " / " parts the rows and "|" the cells. A cell is a number, a text, or its own XML.
/// </summary>
internal sealed record Book(params (string Name, string Rows, string Tail)[] Sheets)
{
    public Book(string rows, string tail = "")
        : this(("Jobs", rows, tail)) { }

    /// <summary>The codes of the styles from 1 on.</summary>
    public string[] Formats { get; init; } = [];

    /// <summary>Changes the text of every part.</summary>
    public Func<string, string> Edit { get; init; } = xml => xml;

    public CompressionLevel Compression { get; init; } = CompressionLevel.NoCompression;

    public ReadOptions Options { get; init; } = new();

    public static string Styled(int style, string number) => $"<c s='{style}'><v>{number}</v></c>";

    public static string Merged(params string[] ranges) => $"<mergeCells>{string.Concat(ranges.Select(range => $"<mergeCell ref='{range}'/>"))}</mergeCells>";

    public byte[] ToBytes()
    {
        string Each<T>(IEnumerable<T> items, Func<T, int, string> show) => string.Concat(items.Select((item, index) => show(item, index + 1)));
        string Cell(string cell) =>
            cell.StartsWith('<') ? cell
            : cell.Length == 0 ? "<c/>"
            : double.TryParse(cell, CultureInfo.InvariantCulture, out _) ? $"<c><v>{cell}</v></c>"
            : $"<c t='inlineStr'><is><t>{cell}</t></is></c>";
        string Rows(string rows) => Each(rows.Split(" / "), (row, line) => $"<row r='{line}'>{string.Concat(row.Split('|').Select(Cell))}</row>");

        (string, string)[] parts =
        [
            ("xl/workbook.xml", $"<workbook><sheets>{Each(Sheets, (sheet, k) => $"<sheet name='{sheet.Name}' id='r{k}'/>")}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships>{Each(Sheets, (_, k) => $"<Relationship Id='r{k}' Type='worksheet' Target='{k}.xml'/>")}</Relationships>"),
            ("xl/styles.xml", $"<styleSheet><numFmts>{Each(Formats, (code, k) => $"<numFmt numFmtId='{200 + k}' formatCode='{code}'/>")}</numFmts>"
                + $"<cellXfs><xf/>{Each(Formats, (_, k) => $"<xf numFmtId='{200 + k}'/>")}</cellXfs></styleSheet>"),
            .. Sheets.Select((sheet, index) => ($"xl/{index + 1}.xml", $"<worksheet><sheetData>{Rows(sheet.Rows)}</sheetData>{sheet.Tail}</worksheet>")),
        ];
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name, Compression).Open());
                writer.Write(Edit(xml));
            }
        }

        return bytes.ToArray();
    }

    /// <summary>Asserts a warning for each part, and no other.</summary>
    public Instance Read(params string[] warnings)
    {
        var messages = new List<string>();
        var instance = InstanceFile.Read(new MemoryStream(ToBytes()), "book", Options with { OnWarning = warning => messages.Add($"{warning}") });
        Assert.True(warnings.Length == messages.Count, $"the warnings are: {string.Join('\n', messages)}");
        Assert.All(messages.Zip(warnings), pair => Assert.Contains(pair.Second, pair.First));
        return instance;
    }

    public void IsRefused(params string[] parts)
    {
        var message = Assert.Throws<InvalidInputException>(() => InstanceFile.Read(new MemoryStream(ToBytes()), "book", Options)).Message;
        Assert.All(parts, part => Assert.Contains(part, message));
    }
}

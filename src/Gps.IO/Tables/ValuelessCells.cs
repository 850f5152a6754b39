using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Gps.IO;

/// <summary>
/// Finds a sheet's errors, and its formulas that were never calculated. ExcelDataReader gives them as empty cells,
/// which in a matrix would mean that the job passes the machine.
/// </summary>
internal static class ValuelessCells
{
    /// <summary>Each such cell's error or formula, by line from 1 and column from 0.</summary>
    public static Dictionary<(int Line, int Column), string> Find(byte[] workbook, string sheetName)
    {
        using var archive = new ZipArchive(new MemoryStream(workbook));
        using var xml = Open(archive, PartOf(archive, sheetName));
        var found = new Dictionary<(int, int), string>();
        var (line, column) = (0, 0);
        while (!xml.EOF)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                var cell = (XElement)XNode.ReadFrom(xml);
                column = cell.Attribute("r") is { } reference ? ColumnOf(reference.Value) : column + 1;
                if (Fault(cell) is { } text)
                {
                    found[(line, column)] = text;
                }

                continue;
            }

            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                (line, column) = (
                    xml["r"] is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : line + 1,
                    -1);
            }

            xml.Read();
        }

        return found;
    }

    private static string? Fault(XElement cell)
    {
        var (type, value, formula) = (
            cell.Attribute("t")?.Value,
            Named(cell, "v").FirstOrDefault(),
            Named(cell, "f").FirstOrDefault());
        var isCalculated = value is not null && (value.Value.Length > 0 || type == "str");
        return type == "e" ? value?.Value ?? "#N/A"
            : formula is null || isCalculated ? null
            : $"={formula.Value}";
    }

    private static int ColumnOf(string reference) =>
        reference
            .TakeWhile(char.IsAsciiLetter)
            .Aggregate(0, (column, letter) => (column * 26) + char.ToUpperInvariant(letter) - 'A' + 1) - 1;

    private static string PartOf(ZipArchive archive, string sheetName)
    {
        var sheet = Named(Load(archive, "xl/workbook.xml"), "sheet")
            .First(sheet => sheet.Attribute("name")?.Value == sheetName);
        var id = sheet.Attributes().First(attribute => attribute.Name.LocalName == "id").Value;
        var links = Named(Load(archive, "xl/_rels/workbook.xml.rels"), "Relationship");
        var target = links.First(link => link.Attribute("Id")?.Value == id).Attribute("Target")!.Value;
        return target.StartsWith('/') ? target[1..] : $"xl/{target}";
    }

    private static IEnumerable<XElement> Named(XElement parent, string name) =>
        parent.Descendants().Where(element => element.Name.LocalName == name);

    private static XElement Load(ZipArchive archive, string part)
    {
        using var xml = Open(archive, part);
        return XElement.Load(xml);
    }

    private static XmlReader Open(ZipArchive archive, string part) =>
        XmlReader.Create(
            archive
                .Entries.First(entry =>
                    entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase))
                .Open(),
            new XmlReaderSettings { CloseInput = true, CheckCharacters = false });
}

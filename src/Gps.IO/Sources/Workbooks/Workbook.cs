using System.Globalization;

namespace Gps.IO;

/// <summary>A worksheet's name, and the part that holds its cells.</summary>
internal sealed record Sheet(string Name, string Part);

/// <summary>An .xlsx workbook: its sheets, and the strings and number formats that they share.</summary>
internal sealed class Workbook : IDisposable
{
    private readonly List<string> strings = [];
    private readonly List<CellFormat> formats = [];

    public Workbook(Input input)
    {
        Package = new Package(input);
        var main = PartOf(Package.LinksOf(""), "officeDocument", "xl/workbook.xml");
        if (main is null || main.EndsWith(".bin", StringComparison.OrdinalIgnoreCase))
        {
            throw input.Log.Fatal(default, "this zip file is not an .xlsx workbook; save it as .xlsx or CSV");
        }

        var links = Package.LinksOf(main);
        ReadSheets(main, links);
        if (PartOf(links, "sharedStrings", "xl/sharedStrings.xml") is { } shared)
        {
            Package.Visit(shared, xml =>
            {
                if (xml.LocalName == "si")
                {
                    strings.Add(RichText.Read(xml));
                }
            });
        }

        if (PartOf(links, "styles", "xl/styles.xml") is { } styles)
        {
            ReadFormats(styles);
        }
    }

    public Package Package { get; }

    public List<Sheet> Sheets { get; } = [];

    /// <summary>The day that dates count from.</summary>
    public DateTime Epoch { get; private set; } = new(1899, 12, 30);

    public string SharedString(int index) =>
        (uint)index < strings.Count ? strings[index] : throw Package.Damaged($"it has no shared string {index}");

    public CellFormat FormatOf(int style) => (uint)style < formats.Count ? formats[style] : CellFormat.Plain;

    public void Dispose() => Package.Dispose();

    private string? PartOf(List<(string Id, string Type, string Part)> links, string type, string usual) =>
        links.Where(link => link.Type == type).Select(link => link.Part).Append(usual).FirstOrDefault(Package.Has);

    private void ReadSheets(string main, List<(string Id, string Type, string Part)> links)
    {
        var parts = links.ToLookup(link => link.Id, link => link.Part);
        Package.Visit(main, xml =>
        {
            if (xml.LocalName == "workbookPr" && xml["date1904"] is "1" or "true")
            {
                Epoch = new(1904, 1, 1);
            }
            else if (xml.LocalName == "sheet")
            {
                var name = RichText.Unescape(xml["name"] ?? "");
                while (xml.MoveToNextAttribute() && xml.LocalName != "id") { }

                // Only sheets of macros have no part.
                Sheets.AddRange(parts[xml.Value].Take(1).Select(part => new Sheet(name, part)));
            }
        });
    }

    // Excel shows a cell in the format that its style names, whatever applyNumberFormat says.
    private void ReadFormats(string styles)
    {
        var custom = new Dictionary<int, CellFormat>();
        var ids = new List<int>();
        var section = "";
        Package.Visit(styles, xml =>
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            if ((section, xml.LocalName) is ("numFmts", "numFmt") or ("cellXfs", "xf"))
            {
                var id = int.Parse(xml["numFmtId"] ?? "0", CultureInfo.InvariantCulture);
                if (section == "cellXfs")
                {
                    ids.Add(id);
                }
                else
                {
                    custom[id] = CellFormats.OfCode(xml["formatCode"] ?? "");
                }
            }
        });
        formats.AddRange(ids.Select(id => custom.GetValueOrDefault(id, CellFormats.BuiltIn(id))));
    }
}

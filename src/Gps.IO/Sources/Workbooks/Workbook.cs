using System.Globalization;

namespace Gps.IO;

/// <summary>A worksheet's name, and the part that holds its cells.</summary>
internal sealed record Sheet(string Name, string Part);

/// <summary>An .xlsx workbook: its sheets, and the strings and number formats that they share.</summary>
internal sealed class Workbook : IDisposable
{
    private readonly List<string> strings = [];
    private readonly List<CellFormat> formats = [];
    private readonly Dictionary<Sheet, SheetTail> tails = [];
    private readonly bool hasLostStyles;
    private bool awaitsCalculation;

    public Workbook(Input input)
    {
        (Package, HasTimeZone) = (new Package(input), input.Options.TimeZone is not null);
        Size = new WorkbookSize(input.Log);
        var main = PartOf(Package.LinksOf(""), "officeDocument", "xl/workbook.xml");
        if (main is null || main.EndsWith(".bin", StringComparison.OrdinalIgnoreCase))
        {
            throw input.Log.Fatal(default, "this zip file is not an .xlsx workbook; save it as .xlsx or CSV");
        }

        var links = Package.LinksOf(main);
        ReadSheets(main, links);

        // Sheets may share a part, which is then read for each.
        foreach (var again in Sheets.GroupBy(sheet => sheet.Part).SelectMany(sharing => sharing.Skip(1)))
        {
            Package.CountUnpacked(again.Part);
        }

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
        else
        {
            hasLostStyles = links.Exists(link => link.Type == "styles");
        }
    }

    public Package Package { get; }

    public WorkbookSize Size { get; }

    /// <summary>Whether the caller has named the line's time zone.</summary>
    public bool HasTimeZone { get; }

    public List<Sheet> Sheets { get; } = [];

    /// <summary>The day that dates count from.</summary>
    public DateTime Epoch { get; private set; } = new(1899, 12, 30);

    public string SharedString(int index) =>
        (uint)index < strings.Count ? strings[index] : throw Package.Damaged($"it has no shared string {index}");

    public CellFormat FormatOf(int style) =>
        (uint)style < formats.Count ? formats[style]
        : hasLostStyles && style > 0 ? throw Package.Damaged("its cells' formats are missing")
        : CellFormat.Plain;

    public SheetTail TailOf(Sheet sheet)
    {
        var tail = tails.GetValueOrDefault(sheet) ?? (tails[sheet] = SheetTail.Read(Package, sheet));
        return tail with { AwaitsCalculation = tail.AwaitsCalculation || awaitsCalculation };
    }

    public void Dispose() => Package.Dispose();

    private string? PartOf(List<(string Id, string Type, string Part)> links, string type, string usual) =>
        links.Where(link => link.Type == type).Select(link => link.Part).Append(usual).FirstOrDefault(Package.Has);

    private void ReadSheets(string main, List<(string Id, string Type, string Part)> links)
    {
        var parts = links.ToLookup(link => link.Id, link => link.Part);
        Package.Visit(main, xml =>
        {
            if (xml.LocalName == "workbookPr" && xml.IsSet("date1904"))
            {
                Epoch = new(1904, 1, 1);
            }
            else if (xml.LocalName == "calcPr")
            {
                awaitsCalculation = xml.IsSet("fullCalcOnLoad") || xml["calcCompleted"] is "0" or "false";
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
            section = xml.Depth == 1 || xml.LocalName is "numFmts" or "cellXfs" or "cellStyleXfs" or "dxfs" ? xml.LocalName : section;
            if ((section, xml.LocalName) is ("numFmts", "numFmt") or ("cellXfs", "xf"))
            {
                var id = int.Parse(xml.Given("numFmtId") ?? "0", CultureInfo.InvariantCulture);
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

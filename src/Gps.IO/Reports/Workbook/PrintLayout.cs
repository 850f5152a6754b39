using System.IO.Compression;
using System.Security;
using System.Text;

namespace Gps.IO;

/// <summary>How a sheet is printed: on one page's width of A4, with its first row on every page if it is a table.</summary>
/// <param name="Name">The sheet's name, which has no quotes.</param>
/// <param name="IsWide">Whether the paper lies sideways.</param>
/// <param name="Corner">The last cell of a table with filter buttons, as in $H$20.</param>
/// <param name="Breaks">The rows after which a page ends.</param>
internal sealed record PrintedSheet(string Name, bool IsWide, string? Corner, IReadOnlyList<int> Breaks);

/// <summary>
/// Adds to a finished workbook what SpreadCheetah cannot write: the page setup, and the name by which LibreOffice finds
/// a filter. Sheets are copied as streams, since one may be far larger than its file.
/// </summary>
internal static class PrintLayout
{
    // Excel refuses a sheet with more.
    private const int MostBreaks = 1_023;

    private const int A4 = 9;

    // Far more than the declaration and the root's opening tag.
    private const int BufferLength = 1 << 16;

    /// <summary>Copies a workbook whose sheets are these, in order. Each page is headed with the file's name and a stamp.</summary>
    public static void Apply(Stream workbook, IReadOnlyList<PrintedSheet> sheets, string stamp, Stream destination)
    {
        using var source = new ZipArchive(workbook, ZipArchiveMode.Read);
        using var copy = new ZipArchive(destination, ZipArchiveMode.Create, leaveOpen: true);
        var sheetAt = sheets.Index().ToDictionary(sheet => $"xl/worksheets/sheet{sheet.Index + 1}.xml", sheet => sheet.Item);
        foreach (var entry in source.Entries)
        {
            using var from = entry.Open();
            using var to = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
            if (sheetAt.TryGetValue(entry.FullName, out var sheet))
            {
                CopySheet(from, entry.Length, PageSetup(sheet, stamp), to);
            }
            else if (entry.FullName == "xl/workbook.xml")
            {
                var text = new StreamReader(from).ReadToEnd();
                to.Write(Encoding.UTF8.GetBytes(text.Replace("</sheets>", $"</sheets><definedNames>{Names(sheets)}</definedNames>")));
            }
            else
            {
                from.CopyTo(to);
            }
        }
    }

    // The format fixes the order of elements: one goes first in the root, and the others last.
    private static void CopySheet(Stream from, long length, string pageSetup, Stream to)
    {
        var closing = "</worksheet>"u8;
        var buffer = new byte[BufferLength];
        var left = length - closing.Length;
        var head = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
        from.ReadExactly(head);
        var root = head.IndexOf("<worksheet"u8);
        var opened = root + head[root..].IndexOf((byte)'>') + 1;
        to.Write(head[..opened]);
        to.Write("<sheetPr><pageSetUpPr fitToPage=\"1\"/></sheetPr>"u8);
        to.Write(head[opened..]);
        for (left -= head.Length; left > 0; left -= buffer.Length)
        {
            var part = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            from.ReadExactly(part);
            to.Write(part);
        }

        to.Write(Encoding.UTF8.GetBytes(pageSetup));
        from.CopyTo(to);
    }

    // In a header, &F is the file's name and &A the sheet's; &L and &R begin its left and right parts.
    private static string PageSetup(PrintedSheet sheet, string stamp)
    {
        var header = SecurityElement.Escape($"&L&B&F: &A&R{stamp.Replace("&", "&&")}");
        var footer = SecurityElement.Escape("&LPrinted &D &T&RPage &P of &N");
        var breaks = sheet.Breaks.Take(MostBreaks).Select(row => $"<brk id=\"{row}\" max=\"16383\" man=\"1\"/>").ToList();
        return (sheet.Corner is null ? "" : "<printOptions gridLines=\"1\"/>")
            + "<pageMargins left=\"0.4\" right=\"0.4\" top=\"0.7\" bottom=\"0.6\" header=\"0.35\" footer=\"0.3\"/>"
            + $"<pageSetup paperSize=\"{A4}\" fitToWidth=\"1\" fitToHeight=\"0\" orientation=\"{(sheet.IsWide ? "landscape" : "portrait")}\"/>"
            + $"<headerFooter><oddHeader>{header}</oddHeader><oddFooter>{footer}</oddFooter></headerFooter>"
            + (breaks.Count == 0 ? "" : $"<rowBreaks count=\"{breaks.Count}\" manualBreakCount=\"{breaks.Count}\">{string.Concat(breaks)}</rowBreaks>");
    }

    private static string Names(IReadOnlyList<PrintedSheet> sheets) => string.Concat(
        from sheet in sheets.Index()
        where sheet.Item.Corner is not null
        let scope = $"localSheetId=\"{sheet.Index}\""
        select $"<definedName name=\"_xlnm._FilterDatabase\" {scope} hidden=\"1\">'{sheet.Item.Name}'!$A$1:{sheet.Item.Corner}</definedName>"
            + $"<definedName name=\"_xlnm.Print_Titles\" {scope}>'{sheet.Item.Name}'!$1:$1</definedName>");
}

using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Gps.IO;

/// <summary>Reads a workbook's strings.</summary>
internal static partial class RichText
{
    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();

    /// <summary>The text of an element's runs, without their phonetic guides. It is read to its end tag.</summary>
    public static string Read(XmlReader xml)
    {
        var (depth, first, joined) = (xml.Depth, default(string), default(StringBuilder));
        var (isEmpty, isGuide) = (xml.IsEmptyElement, false);
        while (!isEmpty && xml.Next() && xml.Depth > depth)
        {
            isGuide = xml.LocalName == "rPh" ? xml is { NodeType: XmlNodeType.Element, IsEmptyElement: false } : isGuide;
            if (isGuide || xml is not { NodeType: XmlNodeType.Element, LocalName: "t" })
            {
                continue;
            }

            if (first is null)
            {
                first = Content(xml);
            }
            else
            {
                (joined ??= new StringBuilder(first)).Append(Content(xml));
            }
        }

        return Unescape(joined?.ToString() ?? first ?? "");
    }

    /// <summary>The text in an element, which is read to its end tag.</summary>
    public static string Content(XmlReader xml) => xml.IsEmptyElement ? "" : xml.ReadString();

    /// <summary>Restores the characters that XML cannot hold, which are written as _x000D_.</summary>
    public static string Unescape(string text) =>
        text.Contains("_x", StringComparison.Ordinal)
            ? Escape().Replace(text, match => $"{(char)Convert.ToUInt16(match.Groups[1].Value, 16)}")
            : text;
}

using System.Xml;

namespace Gps.IO;

/// <summary>Steps through a workbook's XML as a program does that knows no extension of the format.</summary>
internal static class XmlNodes
{
    /// <summary>Moves to the next node. Of alternate content it reads the fallback, and none of the choices.</summary>
    public static bool Next(this XmlReader xml)
    {
        xml.Read();
        while (xml is { NodeType: XmlNodeType.Element, LocalName: "Choice" })
        {
            xml.Skip();
        }

        return !xml.EOF;
    }

    /// <summary>An attribute, unless it is missing or empty.</summary>
    public static string? Given(this XmlReader xml, string name) => xml[name] is { Length: > 0 } value ? value : null;

    public static bool IsSet(this XmlReader xml, string name) => xml[name] is "1" or "true";
}

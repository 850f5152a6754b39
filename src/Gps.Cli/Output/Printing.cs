using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Gps.Cli;

/// <summary>The two forms of standard output.</summary>
internal static class Printing
{
    /// <summary>Prints rows in aligned columns. The last cell of a row may run on, and widens no column.</summary>
    public static void PrintTable(this Terminal terminal, IEnumerable<string[]> rows)
    {
        var table = rows.ToList();
        int Width(int column) => table.Where(row => column < row.Length - 1).Max(row => row[column].Length);
        foreach (var row in table)
        {
            var padded = row.SkipLast(1).Select((cell, column) => cell.PadRight(Width(column)));
            terminal.Output.WriteLine(string.Join("  ", padded.Append(row[^1])).TrimEnd());
        }
    }

    /// <summary>Prints one JSON value and a line break.</summary>
    public static void PrintJson(this Terminal terminal, JsonNode json)
    {
        var options = new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var writer = new Utf8JsonWriter(terminal.OutputStream, options))
        {
            json.WriteTo(writer);
        }

        terminal.OutputStream.Write("\n"u8);
    }
}

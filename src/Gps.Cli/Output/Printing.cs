using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Gps.IO;

namespace Gps.Cli;

/// <summary>The two forms of standard output.</summary>
internal static class Printing
{
    public const int ScreenWidth = 80;

    private const string Gutter = "  ";

    /// <summary>Prints rows in aligned columns.</summary>
    public static void PrintTable(this Terminal terminal, IEnumerable<string[]> rows, Predicate<int>? isRightAligned = null)
    {
        foreach (var line in TableLines(rows, isRightAligned))
        {
            terminal.Output.WriteLine(line);
        }
    }

    /// <summary>Prints a plan's table without its details, and below it what its figures count.</summary>
    public static void PrintTable(this Terminal terminal, PlanTable table)
    {
        var shown = table.Columns.Index().Where(column => !column.Item.IsDetail).ToArray();
        var headings = Array.ConvertAll(shown, column => column.Item.Kind == PlanValueKind.Share ? column.Item.Heading : column.Item.Heading.ToLowerInvariant());
        terminal.PrintTable(
            PlanFormat.Plain.Rows(table).Select(row => Array.ConvertAll(shown, column => row[column.Index])).Prepend(headings),
            isRightAligned: column => shown[column].Item.Kind != PlanValueKind.Text);
        foreach (var measure in shown.Index().GroupBy(column => column.Item.Item.Measure, column => headings[column.Index]).Where(group => group.Key is not null))
        {
            terminal.Output.WriteLine($"({string.Join(", ", measure)}: {measure.Key})");
        }
    }

    /// <summary>Rows in aligned columns. A last cell that is aligned left may run on, and widens no column.</summary>
    public static IEnumerable<string> TableLines(IEnumerable<string[]> rows, Predicate<int>? isRightAligned = null)
    {
        var table = rows.Select(row => Array.ConvertAll(row, ProblemLog.Printable)).ToList();
        bool IsRight(int column) => isRightAligned?.Invoke(column) ?? false;
        int Width(int column) => table
            .Where(row => column < row.Length - (IsRight(column) ? 0 : 1))
            .Select(row => row[column].Length)
            .DefaultIfEmpty()
            .Max();
        int[] widths = [.. Enumerable.Range(0, table.Select(row => row.Length).DefaultIfEmpty().Max()).Select(Width)];
        string Pad(string cell, int column) => IsRight(column) ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
        return table.Select(row => string.Join(Gutter, row.Select(Pad)).TrimEnd());
    }

    /// <summary>Prints labels, and beside each its words, on as many lines as the screen's width needs.</summary>
    public static void PrintWrapped(this Terminal terminal, IReadOnlyList<(string Label, string[] Words)> rows)
    {
        // Beside a very long label, running past the edge reads better than a word on each line.
        var room = Math.Max(ScreenWidth / 4, ScreenWidth - rows.Max(row => row.Label.Length) - Gutter.Length);
        terminal.PrintTable(rows.SelectMany(row =>
            Wrap(row.Words, room).Select((line, index) => new[] { index == 0 ? row.Label : "", line })));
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

    private static List<string> Wrap(string[] words, int room)
    {
        var lines = new List<string>();
        foreach (var word in words)
        {
            if (lines is [.., var last] && last.Length + 1 + word.Length <= room)
            {
                lines[^1] = $"{last} {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }
}

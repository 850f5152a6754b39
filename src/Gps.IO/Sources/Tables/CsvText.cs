using System.Buffers;

namespace Gps.IO;

/// <summary>Users' text as a CSV cell that a spreadsheet shows and does not run, and back again without loss.</summary>
internal static class CsvText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t|\"\r\n");

    public static string Encode(string text)
    {
        var cell = IsFormula(text) ? $"'{text}" : text;
        var isPlain =
            !cell.AsSpan().ContainsAny(NeedQuotes) && cell.AsSpan().Trim().Length == cell.Length && !IsTotal(cell);
        return isPlain ? cell : $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    /// <summary>A cell's text, whose quotes are already gone, without the apostrophe that guards a formula.</summary>
    public static ReadOnlySpan<char> Decode(ReadOnlySpan<char> cell) =>
        cell.StartsWith('\'') && IsFormula(cell) ? cell[1..] : cell;

    /// <summary>Whether a text is how people label a row of sums.</summary>
    public static bool IsTotal(ReadOnlySpan<char> text) =>
        text is ['t' or 'T' or 's' or 'S' or 'g' or 'G', ..] and { Length: <= 12 }
        && text.TrimEnd(':').ToString().ToUpperInvariant() is "TOTAL" or "TOTALS" or "SUM" or "GRAND TOTAL";

    // Apostrophes are passed over so that a text which already looks guarded gets one more.
    private static bool IsFormula(ReadOnlySpan<char> text) =>
        text.TrimStart('\'') is var rest
        && (rest is ['\t' or '\r', ..] || rest.TrimStart() is ['=' or '+' or '-' or '@', ..]);

    /// <summary>The cell for a text, in quotes whether it needs them or not.</summary>
    public static string EncodeInQuotes(string text) => Encode(text) is var cell && cell.StartsWith('"') ? cell : $"\"{cell}\"";
}

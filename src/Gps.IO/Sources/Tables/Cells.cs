using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Gps.IO;

/// <summary>What a cell looks like.</summary>
internal enum CellType
{
    /// <summary>Nothing, or a dash.</summary>
    Blank,

    /// <summary>A number or a duration.</summary>
    Number,

    /// <summary>Perhaps meant as a number, such as 5 min, 1:30 or #REF!.</summary>
    Faulty,

    Date,
    Text,
}

/// <summary>Looks at cells to find a table's structure. <see cref="NumberCells"/> reads their exact values.</summary>
internal static partial class Cells
{
    [GeneratedRegex(
        @"\A(\d{4}[-/.年]\d{1,2}[-/.月]\d{1,2}|\d{1,2}[-/.]\d{1,2}[-/.]\d{2,4}|\d{1,2}[-. ]+\p{L}{3,9}[-. ]+\d{2,4})(?!\d)"
    )]
    private static partial Regex Date();

    [GeneratedRegex(@"\A(=|#[A-Z/0]+[!?]?\z|[~<>]? ?[-+]?\d[\d.,: ]*([eE][-+]?\d+|\p{L}{0,8}[.?*']?)\z)")]
    private static partial Regex Faulty();

    // A spreadsheet's errors as it saves them in CSV, in English and in the languages that translate the commonest.
    [GeneratedRegex(@"\A(#(N/A|NV|N/D|N/B|DIV/0!|[\p{Lu}¡]{3,12}[!?])|Err:5[0-9]{2})\z")]
    private static partial Regex Error();

    /// <summary>Whether a cell holds a spreadsheet's error, or a formula without its value. In quotes, such a text is meant.</summary>
    public static bool IsError(this Row row, int column) =>
        row.KindOf(column) == CellKind.Error || (row[column] is ['#' or 'E', ..] && row.KindOf(column) == CellKind.Text && Error().IsMatch(row[column]));

    /// <summary>
    /// Whether a cell is blank or holds only a dash, as people mark a machine that a job does not visit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsVacant(this Row row, int column) => row[column] is ['-' or '–' or '—'] || row.IsBlank(column);

    public static CellType TypeOf(this Row row, int column)
    {
        var text = row[column].Trim();
        return row.IsVacant(column) ? CellType.Blank
            : row.KindOf(column) == CellKind.Error ? CellType.Faulty
            : char.IsLetter(text[0]) ? CellType.Text
            : row.ValueOf(column) is not null ? CellType.Number
            : Date().IsMatch(text) ? CellType.Date
            : Faulty().IsMatch(text) ? CellType.Faulty
            : CellType.Text;
    }

    /// <summary>
    /// A cell's number or seconds, nearly. A mark that may group thousands counts as a decimal separator.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double? ValueOf(this Row row, int column) => Numeral.TryParseDigits(row[column], out var whole) ? whole : ValueOf(row[column]);

    /// <summary>How far a cell's number may be from the one that was rounded to show it.</summary>
    public static double RoundingOf(this Row row, int column) =>
        row[column].LastIndexOfAny('.', ',') is >= 0 and var mark ? Math.Pow(10, mark + 1 - row[column].Length) / 2 : 0;

    /// <summary>The names in a cell: between semicolons if it has any, so that a name may hold a comma, or else between commas.</summary>
    public static string[] NamesIn(this Row row, int column) =>
        CsvText.Decode(row[column]).ToString()
            .Split(row[column].Contains(';') ? ';' : ',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The first cell that is filled.</summary>
    public static string Label(this Row row) => row[row.Filled().First()].ToString();

    public static int Count(this Row row, CellType type) => row.Filled().Count(column => row.TypeOf(column) == type);

    /// <summary>Whether one of a row's first cells is a number.</summary>
    public static bool HasNumber(this Row row, int width = int.MaxValue)
    {
        for (var column = Math.Min(width, row.Width) - 1; column >= 0; column--)
        {
            if (row.ValueOf(column) is not null)
            {
                return true;
            }
        }

        return false;
    }

    private static double? ValueOf(ReadOnlySpan<char> text) =>
        text.IsEmpty || char.IsLetter(text[0]) ? null
        : text.Contains(':') ? (Numeral.TryParseDuration(text, out var seconds) ? (double)seconds : null)
        : Numeral.TryParse(text, out var numeral) ? (double)numeral.Value
        : null;
}

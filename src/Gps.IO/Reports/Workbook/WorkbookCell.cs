using System.Globalization;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;

namespace Gps.IO;

/// <summary>A value as a cell that a spreadsheet neither runs nor changes.</summary>
internal static partial class WorkbookCell
{
    // Excel rounds a number to so many digits.
    private const int MostDigits = 15;

    // What XML cannot hold or would change, which the library drops, and an underscore that would read as an escape.
    [GeneratedRegex(
        @"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]|_(?=x[0-9A-Fa-f]{4})")]
    private static partial Regex NeedsEscape();

    public static StyledCell Of(PlanValue value, StyleId textStyle, StyleId numberStyle) =>
        WorkbookTime.Days(value) is { } days ? new(days, numberStyle)
            : value == PlanValue.Blank ? new((string?)null, null)
            : TextOf(value) is { } text ? new(Escape(text), textStyle)
            // Parsing gives the nearest double, which a cast from decimal need not.
            : new(double.Parse(JsonText.Number(value.Number), CultureInfo.InvariantCulture), numberStyle);

    public static string Escape(string text) => NeedsEscape().Replace(text, found => $"_x{(int)found.Value[0]:X4}_");

    /// <summary>The text to store, which a number becomes if it would lose digits. Null for any other number.</summary>
    public static string? TextOf(PlanValue value) =>
        value.Text ?? (IsTooLong(value.Number) ? PlanFormat.Plain.Number(value.Number) : null);

    /// <summary>How many characters a number needs before its decimal point, and how many after it.</summary>
    public static (int Whole, int Fraction) Digits(decimal number)
    {
        var text = JsonText.Number(number);
        return text.IndexOf('.') is >= 0 and var point ? (point, text.AsSpan(point + 1).TrimEnd('0').Length) : (text.Length, 0);
    }

    // The first test is only the quicker one.
    private static bool IsTooLong(decimal number) =>
        JsonText.Number(number).Length > MostDigits
        && PlanFormat.Plain.Number(number).TrimStart('-', '0', '.').Count(char.IsAsciiDigit) > MostDigits;
}

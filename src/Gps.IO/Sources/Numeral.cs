using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Gps.IO;

/// <summary>A number as people write it, read exactly.</summary>
/// <param name="Value">Its value. The mark of an ambiguous number counts as a decimal separator.</param>
/// <param name="Mark">The decimal separator that it has or implies, or '\0'.</param>
/// <param name="IsAmbiguous">Whether its mark could as well group thousands, as in 1,234.</param>
internal readonly partial record struct Numeral(decimal Value, char Mark = '\0', bool IsAmbiguous = false)
{
    private const int MostLongDigits = 18;
    private const int MostLength = 100;

    [GeneratedRegex(@"\A[0-9]*(?<mark>[.,])?[0-9]*([eE][+-]?[0-9]+)?\z")]
    private static partial Regex Ungrouped();

    [GeneratedRegex(
        @"\A[1-9][0-9]{0,2}(?<group>[., '])[0-9]{3}(\k<group>[0-9]{3})*((?!\k<group>)(?<mark>[.,])[0-9]+)?\z")]
    private static partial Regex Grouped();

    [GeneratedRegex(
        @"\A(?<sign>-)?((?<days>[0-9]{1,9})\.)?(?<hours>[0-9]{1,9})"
            + @":(?<minutes>[0-5][0-9]):(?<seconds>[0-5][0-9]([.,][0-9]{1,28})?)\z")]
    private static partial Regex Duration();

    public static bool TryParse(ReadOnlySpan<char> text, out Numeral numeral) =>
        TryParseShort(text, out numeral) || (text.Length <= MostLength && TryParseAny(ToAscii(text), out numeral));

    /// <summary>Reads a few digits and nothing else, as most cells are, without the cost of a decimal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParseDigits(ReadOnlySpan<char> text, out long number)
    {
        number = 0;
        foreach (var letter in text)
        {
            if (!char.IsAsciiDigit(letter))
            {
                return false;
            }

            number = unchecked((number * 10) + (letter - '0'));
        }

        return text.Length is > 0 and <= MostLongDigits;
    }

    /// <summary>Reads a number with a decimal point and perhaps an exponent, unless a decimal would round it.</summary>
    public static bool TryParseExact(ReadOnlySpan<char> text, out decimal value) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        && SignificantDigits(text) == SignificantDigits(value.ToString(CultureInfo.InvariantCulture));

    /// <summary>Reads [days.]hours:minutes:seconds as seconds.</summary>
    public static bool TryParseDuration(ReadOnlySpan<char> text, out decimal seconds)
    {
        var match = Duration().Match(ToAscii(text));
        decimal Part(string name) =>
            match.Groups[name].Success
                ? decimal.Parse(match.Groups[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
                : 0;

        var length = (((((Part("days") * 24) + Part("hours")) * 60) + Part("minutes")) * 60) + Part("seconds");
        seconds = match.Groups["sign"].Success ? -length : length;
        return match.Success;
    }

    /// <summary>Why a text is not a number, as the end of a sentence about it.</summary>
    public static string Fault(ReadOnlySpan<char> text) =>
        text.ContainsAnyInRange('0', '9')
        && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            ? "is too large or has too many digits to be held exactly (overflow)"
            : "is not a number";

    /// <summary>The number as an int, if it is plainly whole and fits.</summary>
    public int? ToInt() =>
        !IsAmbiguous && decimal.IsInteger(Value) && Math.Abs(Value) <= int.MaxValue ? (int)Value : null;

    // Digits and at most one mark: nearly every cell.
    private static bool TryParseShort(ReadOnlySpan<char> text, out Numeral numeral)
    {
        numeral = default;
        if (text.IsEmpty || text.Length > MostLongDigits)
        {
            return false;
        }

        var (digits, mark) = (0L, -1);
        for (var index = 0; index < text.Length; index++)
        {
            if (char.IsAsciiDigit(text[index]))
            {
                digits = (digits * 10) + (text[index] - '0');
            }
            else if (text[index] is '.' or ',' && mark < 0 && text.Length > 1)
            {
                mark = index;
            }
            else
            {
                return false;
            }
        }

        var scale = mark < 0 ? 0 : text.Length - mark - 1;
        var value = new decimal((int)digits, (int)(digits >> 32), 0, false, (byte)scale);
        numeral = new(value, mark < 0 ? '\0' : text[mark], scale == 3 && mark is >= 1 and <= 3 && text[0] != '0');
        return true;
    }

    private static bool TryParseAny(string text, out Numeral numeral)
    {
        var unsigned = text.StartsWith('-') || text.StartsWith('+') ? text[1..] : text;
        var isRead = TryParseShort(unsigned, out numeral) || TryParseLong(unsigned, out numeral);
        numeral = text.StartsWith('-') && numeral.Value != 0 ? numeral with { Value = -numeral.Value } : numeral;
        return isRead;
    }

    private static bool TryParseLong(string text, out Numeral numeral)
    {
        var match = Ungrouped().Match(text) is { Success: true } ungrouped ? ungrouped : Grouped().Match(text);
        var group = match.Groups["group"].Value;
        var mark = match.Groups["mark"].Success
            ? match.Groups["mark"].Value[0]
            : group switch
            {
                "," => '.',
                "." => ',',
                _ => '\0',
            };
        var digits = group.Length == 0 ? text : text.Replace(group, "", StringComparison.Ordinal);
        var isExact = TryParseExact(digits.Replace(',', '.'), out var value);
        numeral = new(value, mark);
        return match.Success && isExact;
    }

    private static string ToAscii(ReadOnlySpan<char> text) =>
        string.Concat(
            text.Trim()
                .ToString()
                .Select(letter =>
                    letter switch
                    {
                        >= '！' and <= '～' => (char)(letter - '！' + '!'),
                        '\u2212' => '-',
                        '’' => '\'',
                        _ => char.IsWhiteSpace(letter) ? ' ' : letter,
                    }));

    /// <summary>A number's digits, without the zeros around them.</summary>
    public static string SignificantDigits(ReadOnlySpan<char> text)
    {
        var mantissa = text.IndexOfAny('e', 'E') is >= 0 and var exponent ? text[..exponent] : text;
        return string.Concat(mantissa.ToString().Where(char.IsAsciiDigit)).Trim('0');
    }
}

using System.Text.RegularExpressions;

namespace Gps.IO;

/// <summary>What a cell's format says that its number is. All but plain numbers count days.</summary>
internal enum CellFormat
{
    Plain,

    /// <summary>A length of time, as in [h]:mm:ss.</summary>
    Elapsed,

    /// <summary>A time of day, as in h:mm, which people use for durations too.</summary>
    Clock,

    Date,

    /// <summary>A date that shows its time too, so that midnight is meant as written.</summary>
    DateAndTime,
}

/// <summary>Tells the kinds of number format apart.</summary>
internal static partial class CellFormats
{
    // Text in quotes, an escaped or padding character, a colour, condition or locale in brackets, and General.
    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[(?!(h+|m+|s+)\])[^\]]*\]|general|g/\w+
        """)]
    private static partial Regex Decoration();

    /// <summary>
    /// A format that the standard gives a number. Those from 27 up are East Asian and Thai; 34, 35, 55 and 56 are times
    /// in some of these languages and dates in others, and only a clock's value tells the two apart.
    /// </summary>
    public static CellFormat BuiltIn(int id) => id switch
    {
        46 or 79 => CellFormat.Elapsed,
        (>= 18 and <= 21) or (>= 32 and <= 35) or 45 or 47 or 55 or 56 or 75 or 76 or 78 or 80 => CellFormat.Clock,
        22 => CellFormat.DateAndTime,
        (>= 14 and <= 17) or (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81) => CellFormat.Date,
        _ => CellFormat.Plain,
    };

    public static CellFormat OfCode(string code)
    {
        // Later sections are for negative numbers, zero and text.
        var letters = Decoration().Replace(code.ToLowerInvariant(), "").Split(';')[0].AsSpan();
        var hasTime = letters.ContainsAny('h', 's');
        var date = hasTime ? CellFormat.DateAndTime : CellFormat.Date;
        return letters.Contains('[') ? CellFormat.Elapsed
            : letters.Contains('#') || letters.StartsWith('0') ? CellFormat.Plain
            : letters.Contains('y') ? date

            // Days without a month, as in d "days" h:mm, count a duration's days.
            : hasTime && !letters[..letters.IndexOfAny('h', 's')].TrimEnd("m:").Contains('m') ? CellFormat.Clock
            : letters.ContainsAny('d', 'm') ? date
            : CellFormat.Plain;
    }
}

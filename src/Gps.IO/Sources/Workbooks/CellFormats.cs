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

    /// <summary>A time of day in some languages and a day in others. Only its value tells which.</summary>
    ClockOrDate,

    Date,

    /// <summary>A date that shows its time too, so that midnight is meant as written.</summary>
    DateAndTime,
}

/// <summary>Tells the kinds of number format apart.</summary>
internal static partial class CellFormats
{
    // Text in quotes, an escaped or padding character, a colour, condition or locale in brackets, General, and AM/PM.
    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[(?!(h+|m+|s+)\])[^\]]*\]|general|standard|g/\w+|am/pm|a/p
        """)]
    private static partial Regex Decoration();

    // An m stands for minutes after hours or before seconds, and otherwise for the month.
    [GeneratedRegex("(?<=h[^a-z]*)m+|m+(?=[^a-z]*s)")]
    private static partial Regex Minutes();

    /// <summary>A format that the standard gives a number. Those from 27 up are East Asian and Thai.</summary>
    public static CellFormat BuiltIn(int id) => id switch
    {
        46 or 79 => CellFormat.Elapsed,
        (>= 18 and <= 21) or 32 or 33 or 45 or 47 or 75 or 76 or 78 or 80 => CellFormat.Clock,
        34 or 35 or 55 or 56 => CellFormat.ClockOrDate,
        22 or 77 => CellFormat.DateAndTime,
        (>= 14 and <= 17) or (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81) => CellFormat.Date,
        _ => CellFormat.Plain,
    };

    public static CellFormat OfCode(string code)
    {
        // Later sections are for negative numbers, zero and text, unless the first only hides some value.
        var sections = Decoration().Replace(code.ToLowerInvariant(), "").Split(';');
        var letters = sections.FirstOrDefault(section => section.Any(letter => char.IsAsciiLetterOrDigit(letter) || letter == '#'), "");
        var hasMonth = Minutes().Replace(letters, "").AsSpan().ContainsAny('m', 'y');
        return letters.Contains('[') ? CellFormat.Elapsed
            : letters.Contains('#') || letters.StartsWith('0') ? CellFormat.Plain

            // Days without a month, as in d "days" h:mm, count a duration's days.
            : letters.AsSpan().ContainsAny('h', 's') ? (hasMonth ? CellFormat.DateAndTime : CellFormat.Clock)

            // East Asian formats write the weekday as aaa.
            : hasMonth || letters.Contains('d') || letters.Contains("aaa", StringComparison.Ordinal) ? CellFormat.Date
            : CellFormat.Plain;
    }
}

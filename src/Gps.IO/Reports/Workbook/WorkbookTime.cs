namespace Gps.IO;

/// <summary>Times on a clock as a spreadsheet holds them: a number of days, and a format.</summary>
internal static class WorkbookTime
{
    /// <summary>The characters that the weekday adds to a date.</summary>
    public const int WeekdayWidth = 4;

    public const string DayFormat = "ddd yyyy-mm-dd";

    public const string Fraction = ".000";

    // Where operations take longer than this on average, a fraction of a second is only noise to a reader.
    private const double BriefSeconds = 60;

    // Excel takes 1900 for a leap year, so spreadsheets disagree on the days before.
    private static readonly DateTime FirstDate = new(1900, 3, 1);

    // LibreOffice shows no more hours than 16 bits hold.
    private static readonly decimal MostSeconds = ushort.MaxValue * 3600m;

    /// <summary>Null if no such cell would keep the time: it is negative, is finer than a millisecond, or happens twice.</summary>
    public static double? Days(PlanValue time) => time.Form switch
    {
        TimeForm.Number => null,
        TimeForm.Duration or TimeForm.TimeOfDay =>
            time.Number is >= 0 and var seconds && seconds <= MostSeconds && decimal.IsInteger(seconds * TimeSpan.MillisecondsPerSecond)
                ? (double)seconds / TimeSpan.SecondsPerDay
                : null,
        TimeForm.DateAndTime =>
            time.Date is { } date && date >= FirstDate && date.Ticks % TimeSpan.TicksPerMillisecond == 0 ? date.ToOADate() : null,
    };

    /// <summary>Whether cells show fractions of a second. They keep them in any case.</summary>
    public static bool ShowsFractions(Core.Instance instance) =>
        instance.TimeDecimals > 0 && instance.MeanTime < BriefSeconds * Math.Pow(10, instance.TimeDecimals);

    /// <summary>The number format of a time's cell, or null for a plain number.</summary>
    public static string? Format(TimeForm form, bool hasSeconds, bool showsFractions) => (form, showsFractions ? Fraction : "") switch
    {
        (TimeForm.Number, _) => null,
        (TimeForm.Duration, var fraction) => $"[h]:mm:ss{fraction}",
        (TimeForm.TimeOfDay, var fraction) => $"[hh]:mm:ss{fraction}",
        (_, var fraction) => hasSeconds || showsFractions ? $"{DayFormat} hh:mm:ss{fraction}" : $"{DayFormat} hh:mm",
    };
}

namespace Gps.IO;

/// <summary>Times on a clock as a spreadsheet holds them: a number of days, and a format.</summary>
internal static class WorkbookTime
{
    /// <summary>The characters that the weekday adds to a date.</summary>
    public const int WeekdayWidth = 4;

    public const string DayFormat = "ddd yyyy-mm-dd";

    // Excel takes 1900 for a leap year, so spreadsheets disagree on the days before.
    private static readonly DateTime FirstDate = new(1900, 3, 1);

    // LibreOffice shows no more hours than 16 bits hold.
    private static readonly decimal MostSeconds = ushort.MaxValue * 3600m;

    /// <summary>Null if no such cell would keep the time: it is negative, has a fraction of a second, or happens twice.</summary>
    public static double? Days(PlanValue time) => time.Form switch
    {
        TimeForm.Number => null,
        TimeForm.Duration or TimeForm.TimeOfDay =>
            time.Number is >= 0 and var seconds && seconds <= MostSeconds && decimal.IsInteger(seconds)
                ? (double)seconds / TimeSpan.SecondsPerDay
                : null,
        TimeForm.DateAndTime =>
            time.Date is { } date && date >= FirstDate && date.Ticks % TimeSpan.TicksPerSecond == 0 ? date.ToOADate() : null,
    };

    /// <summary>The number format of a time's cell, or null for a plain number.</summary>
    public static string? Format(TimeForm form, bool hasSeconds) => form switch
    {
        TimeForm.Number => null,
        TimeForm.Duration => "[h]:mm:ss",
        TimeForm.TimeOfDay => "[hh]:mm:ss",
        TimeForm.DateAndTime => hasSeconds ? "ddd yyyy-mm-dd hh:mm:ss" : "ddd yyyy-mm-dd hh:mm",
    };
}

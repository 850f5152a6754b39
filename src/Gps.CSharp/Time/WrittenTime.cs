using System.Globalization;
using System.Text.RegularExpressions;

namespace Gps;

/// <summary>Reads dates, times of day and durations, whatever the locale.</summary>
internal static partial class WrittenTime
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    [GeneratedRegex(
        @"\A(?<sign>-)?(?<h>[0-9]{1,7}):(?<m>[0-5][0-9])(:(?<s>[0-5][0-9]([.,][0-9]{1,7})?))?(\s*(?<half>[ap])\.?m\.?)?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Hours();

    [GeneratedRegex(
        @"\A(\p{L}{3,9},?\s+(?=[0-9]+[-./]|[0-9]+\s\p{L}|\p{L}))?"
            + @"(?<a>[0-9]{1,4}|\p{L}{3,9})(?<mark>[-./\s])\s?(?<b>[0-9]{1,2}|\p{L}{3,9})(,\s?|[-./\s]\s?)(?<c>[0-9]{1,4})\.?"
            + @"((T|,?\s+)(?<time>[0-9]{1,2}:[0-9:.,]+(\s*[ap]\.?m\.?)?)\s*(?<offset>Z|UTC|[-+][0-9]{2}(:?[0-9]{2})?)?)?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Date();

    /// <summary>Hours and minutes, with or without seconds: 7:30, 25:10:00, -0:15 or 2:30 pm.</summary>
    public static TimeSpan? ParseHours(string text)
    {
        if (Hours().Match(text.Trim()) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var hours = long.Parse(parts["h"].Value, Invariant);
        if (parts["half"].Success)
        {
            if (hours is < 1 or > 12 || parts["sign"].Success)
            {
                return null;
            }

            hours = (hours % 12) + (parts["half"].Value is "p" or "P" ? 12 : 0);
        }

        var seconds = parts["s"].Success ? decimal.Parse(parts["s"].Value.Replace(',', '.'), Invariant) : 0;
        var whole = TimeSpan.FromMinutes((hours * 60) + long.Parse(parts["m"].Value, Invariant));
        var time = whole + seconds.ToTimeSpan();
        return parts["sign"].Success ? -time : time;
    }

    /// <summary>
    /// Every date that a text can mean: none if it is no date, and two, day first and month first, if those could be
    /// swapped. A year in front, a month's name, and dots, which only day-first countries write, leave no doubt.
    /// </summary>
    public static WrittenDate[] ParseDate(string text)
    {
        if (Date().Match(text.Trim()) is not { Success: true, Groups: var parts })
        {
            return [];
        }

        var time = parts["time"].Success ? ParseHours(parts["time"].Value) : null;
        var offset = parts["offset"].Success ? ParseOffset(parts["offset"].Value) : null;
        if ((parts["time"].Success && !(time <= TimeSpan.FromDays(1))) || (parts["offset"].Success && offset is null))
        {
            return [];
        }

        var (a, b, c) = (parts["a"].Value, parts["b"].Value, parts["c"].Value);
        (string Year, string Month, string Day, bool? IsDayFirst)[] orders =
            char.IsLetter(a[0]) ? [(c, a, b, null)]
            : a.Length == 4 ? [(a, b, c, null)]
            : char.IsLetter(b[0]) || parts["mark"].Value == "." ? [(c, b, a, null)]
            : a.TrimStart('0') == b.TrimStart('0') ? [(c, b, a, null)]
            : [(c, b, a, true), (c, a, b, false)];
        return
        [
            .. from order in orders
               let day = DayOf(order.Year, order.Month, order.Day)
               where day is not null
               select new WrittenDate(day.Value, time, offset, order.IsDayFirst),
        ];
    }

    /// <summary>A date whose spelling leaves no doubt of the order of day and month.</summary>
    public static WrittenDate? ParseCertainDate(string text) => ParseDate(text) is [{ IsDayFirst: null } date] ? date : null;

    private static TimeSpan? ParseOffset(string text)
    {
        if (char.IsLetter(text[0]))
        {
            return TimeSpan.Zero;
        }

        var size = ParseHours($"{text[1..3]}:{(text.Length > 3 ? text[^2..] : "00")}");
        return size <= TimeSpan.FromHours(14) ? (text[0] == '-' ? -size : size) : null;
    }

    private static DateOnly? DayOf(string year, string month, string day)
    {
        string[] formats = ["yyyy M d", "yyyy MMM d", "yyyy MMMM d"];
        var text = $"{(year.Length == 2 ? "20" : "")}{year} {month} {day}";
        return DateOnly.TryParseExact(text, formats, Invariant, DateTimeStyles.None, out var date) && date.Year > 1
            ? date
            : null;
    }
}

/// <summary>One reading of a written date.</summary>
/// <param name="Day">The day.</param>
/// <param name="Time">The time of day, if one is written.</param>
/// <param name="Offset">The offset from UTC, if one is written.</param>
/// <param name="IsDayFirst">The order of day and month that this reading takes, if the spelling leaves it open.</param>
internal readonly record struct WrittenDate(DateOnly Day, TimeSpan? Time, TimeSpan? Offset, bool? IsDayFirst)
{
    /// <summary>What the clock shows. A day alone stands for its start, or for its end.</summary>
    public DateTime ToDateTime(bool isEnd = false) =>
        // The calendar's last day has no end, and is refused later as too far off.
        Day.ToDateTime(default) + (Day == DateOnly.MaxValue ? TimeSpan.Zero : Time ?? TimeSpan.FromDays(isEnd ? 1 : 0));

    /// <summary>The moment, with its offset if it has one.</summary>
    public TimeValue ToValue(bool isEnd = false) =>
        Offset is { } offset && Day.Year < 9999 ? (TimeValue)new DateTimeOffset(ToDateTime(isEnd), offset) : (TimeValue)ToDateTime(isEnd);
}

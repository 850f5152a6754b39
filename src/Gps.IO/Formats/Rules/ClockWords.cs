namespace Gps.IO;

/// <summary>The words for units of time and days of the week.</summary>
internal static class ClockWords
{
    public const string Units = "seconds, minutes, hours or days";

    public static TimeSpan? Unit(string? word) => Field.TimeUnitOf($"({word})") switch
    {
        "milliseconds" => TimeSpan.FromMilliseconds(1),
        "seconds" => TimeSpan.FromSeconds(1),
        "minutes" => TimeSpan.FromMinutes(1),
        "hours" => TimeSpan.FromHours(1),
        "days" => TimeSpan.FromDays(1),
        _ => null,
    };

    public static string? WordFor(TimeSpan unit) => Array.Find(["ms", "seconds", "minutes", "hours", "days"], word => Unit(word) == unit);

    /// <summary>The days in a text such as "Mon", "Monday-Friday", "Sat, Sun" or "daily".</summary>
    public static DayOfWeek[]? Days(string text)
    {
        var plain = PlainText.Fold(text).Trim() switch
        {
            "daily" or "every day" => "mon-sun",
            "weekdays" => "mon-fri",
            "weekend" or "weekends" => "sat-sun",
            var other => other.Replace(" to ", "-", StringComparison.Ordinal).Replace('\u2013', '-'),
        };
        var days = new List<DayOfWeek>();
        var joined = string.Join('-', plain.Split('-', StringSplitOptions.TrimEntries));
        foreach (var range in joined.Split([',', ';', '/', '+', '&', ' '], StringSplitOptions.RemoveEmptyEntries))
        {
            var ends = Array.ConvertAll(range.Split('-'), Day);
            if (ends is not ([not null] or [not null, not null]))
            {
                return null;
            }

            var (first, last) = ((int)ends[0]!.Value, (int)ends[^1]!.Value);
            days.AddRange(Enumerable.Range(first, ((last - first + 7) % 7) + 1).Select(day => (DayOfWeek)(day % 7)));
        }

        return days.Count > 0 ? [.. days] : null;
    }

    /// <summary>Days as a text such as "Mon-Wed+Fri".</summary>
    public static string Show(IEnumerable<DayOfWeek> days)
    {
        static string Name(int sinceMonday) => $"{(DayOfWeek)((sinceMonday + 1) % 7)}"[..3];

        var runs = days.Select(day => ((int)day + 6) % 7).Distinct().Order().Index().GroupBy(day => day.Item - day.Index, day => day.Item);
        return string.Join('+', runs.Select(run => run.Count() == 1 ? Name(run.First()) : $"{Name(run.First())}-{Name(run.Last())}"));
    }

    /// <summary>The time at which a shift starts or ends. 24:00 is midnight.</summary>
    public static TimeOnly? TimeOfDay(string text) =>
        WrittenTime.ParseHours(text) is { Ticks: >= 0 and <= TimeSpan.TicksPerDay } time
            ? new TimeOnly(time.Ticks % TimeSpan.TicksPerDay)
            : null;

    private static DayOfWeek? Day(string word) =>
        Enum.GetValues<DayOfWeek>().Cast<DayOfWeek?>().FirstOrDefault(
            day => word.TrimEnd('.') is { Length: >= 2 } start && $"{day}".StartsWith(start, StringComparison.OrdinalIgnoreCase));
}

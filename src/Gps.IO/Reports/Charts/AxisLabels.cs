using System.Globalization;

namespace Gps.IO;

/// <summary>A label of the time axis, with the day under it if that has changed.</summary>
internal readonly record struct AxisLabel(long Ticks, string Time, string? Day = null);

/// <summary>Picks round times for an axis of so many pixels. The page, which zooms, does the same in clock.js.</summary>
internal sealed class AxisLabels(Scene scene, double width)
{
    // In pixels: what "Wed 30 Mar" needs, and what a year adds.
    private const double DayRoom = 70;
    private const double YearRoom = 30;

    private static readonly long[] RoundSeconds =
        [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 14_400, 21_600, 43_200];

    private readonly Core.Instance instance = scene.Report.Instance;
    private readonly TimeAxis axis = scene.Axis;

    /// <summary>To 1, 2 or 5 times a power of ten.</summary>
    public static long RoundUp(long least)
    {
        var power = 1L;
        while (5 * power < least)
        {
            power *= 10;
        }

        return least <= power ? power
            : least <= 2 * power ? 2 * power
            : 5 * power;
    }

    public List<AxisLabel> Pick() => scene.Form == TimeForm.DateAndTime ? OnCalendar() : Evenly();

    private static long RoundUpSeconds(decimal least) =>
        least <= RoundSeconds[^1]
            ? RoundSeconds.First(seconds => seconds >= least)
            : RoundUp((long)Math.Ceiling(least / TimeSpan.SecondsPerDay)) * TimeSpan.SecondsPerDay;

    private static string Write(DateTime time, string format) => time.ToString(format, CultureInfo.InvariantCulture);

    private long TicksIn(double pixels) => (long)Math.Ceiling(axis.Length * pixels / width);

    private List<AxisLabel> Evenly()
    {
        string Show(long ticks) =>
            Caption.Text(scene.Form == TimeForm.TimeOfDay ? scene.Times.End(instance.ToTime(ticks)) : scene.Times.Duration(instance.ToTime(ticks)));
        var least = TicksIn(Math.Max(70, Markup.Width(Show(axis.To), SvgLayout.FontSize) + 30));
        var step = scene.Form == TimeForm.Number || instance.ToTime(least) < 1
            ? RoundUp(least)
            : instance.ToTicks(RoundUpSeconds(instance.ToTime(least)));
        var (first, last) = ((axis.From + step - 1) / step, axis.To / step);
        return [.. Enumerable.Range(0, (int)(last - first) + 1).Select(index => (first + index) * step).Select(ticks => new AxisLabel(ticks, Show(ticks)))];
    }

    // The starts of weeks get room first, then those of days, then round times.
    private List<AxisLabel> OnCalendar()
    {
        var hasYears = (LocalAt(scene.Stretches[^1], axis.To) - scene.Stretches[0].Opens.DateTime).TotalDays > 365;
        var room = TicksIn(DayRoom + (hasYears ? YearRoom : 0));
        var step = Math.Min(RoundUpSeconds(instance.ToTime(room)), TimeSpan.SecondsPerDay);
        var days = DayStarts().ToList();
        var kept = new List<(long Ticks, DateTime Local)>();
        foreach (var mark in days.Where(day => day.StartsWeek).Concat(days).Select(day => (day.Ticks, day.Local)).Concat(Multiples(step)))
        {
            if (kept.TrueForAll(other => Math.Abs(other.Ticks - mark.Ticks) >= room))
            {
                kept.Add(mark);
            }
        }

        kept.Sort();
        return
        [
            .. kept.Select((mark, index) => new AxisLabel(
                mark.Ticks,
                Write(mark.Local, step < 60 ? "HH:mm:ss" : "HH:mm"),
                index > 0 && kept[index - 1].Local.Date == mark.Local.Date ? null : Write(mark.Local, hasYears ? "ddd d MMM yyyy" : "ddd d MMM"))),
        ];
    }

    private IEnumerable<(long Ticks, DateTime Local, bool StartsWeek)> DayStarts()
    {
        var openings =
            from entry in scene.Stretches.Index()
            let stretch = entry.Item
            where stretch.From >= axis.From
            where entry.Index == 0
                ? stretch.Opens.Minute % 15 == 0 && stretch.Opens.Second == 0
                : LocalAt(scene.Stretches[entry.Index - 1], stretch.From - 1).Date != stretch.Opens.Date
            select (stretch.From, stretch.Opens.DateTime, stretch.Cut == Mark.Weekend);
        var midnights = Multiples(TimeSpan.SecondsPerDay).Select(day => (day.Ticks, day.Local, day.Local.DayOfWeek == DayOfWeek.Monday));
        return openings.Concat(midnights).Order();
    }

    /// <summary>The working times on the axis at which the clock shows a multiple of so many seconds.</summary>
    private IEnumerable<(long Ticks, DateTime Local)> Multiples(long seconds)
    {
        var step = seconds * TimeSpan.TicksPerSecond;
        foreach (var (index, stretch) in scene.Stretches.Index())
        {
            var last = index + 1 < scene.Stretches.Count ? scene.Stretches[index + 1].From - 1 : axis.To;
            var (from, to) = (LocalAt(stretch, Math.Max(stretch.From, axis.From)).Ticks, LocalAt(stretch, last).Ticks);
            for (var local = (from + step - 1) / step * step; local <= to; local += step)
            {
                yield return (stretch.From + instance.ToTicks((decimal)(local - stretch.Opens.Ticks) / TimeSpan.TicksPerSecond), new DateTime(local));
            }
        }
    }

    private DateTime LocalAt(Stretch stretch, long ticks) => stretch.Opens.DateTime + instance.ToTime(ticks - stretch.From).ToTimeSpan();
}

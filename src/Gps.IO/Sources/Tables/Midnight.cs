namespace Gps.IO;

/// <summary>
/// Finds the day of a time such as 00:15. Where a job that starts at 23:30 is due then, the table runs through a night,
/// and its early times are on the next day. Where that is only likely, it is refused.
/// </summary>
internal sealed class Midnight
{
    private const int Hour = 3600;
    private const int Day = 24 * Hour;

    // A time that lies this far before another is nearer to it on the next day.
    private const int HalfDay = 12 * Hour;

    // A job may be overdue when it is released, but hardly by as much as this.
    private const int MostOverdue = 6 * Hour;

    // In a shorter pause, a timetable that runs round the clock does not show where its day begins.
    private const int LeastPause = 2 * Hour;

    // Times no further apart across midnight, with half a day free between them, look like a night shift's.
    private const int MostNightGap = 6 * Hour;

    private const string Advice = "write a time on the next day as in 24:15, or give dates";

    private readonly Table table;
    private readonly int release;
    private readonly int due;
    private readonly Dictionary<string, (decimal First, decimal Last, decimal? Due)> jobs = [];
    private readonly SortedSet<decimal> minutes = [];
    private (decimal Time, Place Place, string Text)? lastOfMorning;
    private (Place Place, string Text)? backwards;
    private bool spansDay;
    private bool countsOn;
    private bool hasSaidSo;

    /// <summary>Judges by the first rows of these columns, of which any may be absent.</summary>
    public Midnight(Table table, int release, int earliest, int due)
    {
        (this.table, this.release, this.due) = (table, release, due);
        var rows = table.FirstRows
            .Select(row => new[] { release, earliest, due }.Select(column => SecondsIn(row, column)).OfType<decimal>().ToArray())
            .Where(times => times.Length > 0)
            .ToList();
        if (rows.Exists(times => times.Max() - times[^1] >= HalfDay) && rows.TrueForAll(times => times.All(time => time is >= 0 and <= Day)))
        {
            NextDayBefore = MiddleOfPause(rows);
        }
    }

    /// <summary>The times of day before this one, in seconds, are on the next day. It is 0 unless the table passes midnight.</summary>
    public decimal NextDayBefore { get; }

    /// <summary>Seconds from the first day's midnight.</summary>
    public static decimal OnItsDay(decimal time, decimal nextDayBefore) => time >= 0 && time < nextDayBefore ? time + Day : time;

    /// <summary>A cell's time of day as seconds from the first day's midnight.</summary>
    public decimal Read(decimal written, Row row, int column, string jobId)
    {
        countsOn |= written is < 0 or > Day;
        var time = OnItsDay(written, NextDayBefore);
        if (time != written && !hasSaidSo)
        {
            hasSaidSo = true;
            table.Log.Warn(row.PlaceOf(column, jobId), $"the times pass midnight, so {ProblemLog.Quote(row[column])} and the other early ones are on the next day");
        }

        var (first, last, dueTime) = jobs.TryGetValue(jobId, out var seen) ? seen : (time, 0, null);
        var goesBack = column != release && column != due && last - time >= HalfDay;
        (last, dueTime) = column == due ? (last, time) : (Math.Max(last, time), dueTime);
        if (goesBack || last - dueTime >= MostOverdue)
        {
            backwards ??= (row.PlaceOf(column, jobId), $"{row[column]}");
        }

        jobs[jobId] = (first, last, dueTime);
        spansDay |= time - first >= HalfDay;

        // A release at 0:00 is no more than the plan's start.
        if (time > 0 || column != release)
        {
            minutes.Add(decimal.Floor(time / 60) * 60);
            lastOfMorning = time < HalfDay && !(time <= lastOfMorning?.Time) ? (time, row.PlaceOf(column, jobId), $"{row[column]}") : lastOfMorning;
        }

        return time;
    }

    /// <summary>Refuses times whose day is in doubt, once all are read.</summary>
    public void Finish()
    {
        if (countsOn && NextDayBefore == 0)
        {
            return;
        }

        if (backwards is var (place, text))
        {
            table.Log.Error(place, $"{ProblemLog.Quote(text)} and another of its times seem to lie on two sides of midnight; {Advice}");
        }
        else if (lastOfMorning is { } morning && NextDayBefore == 0 && !spansDay && table.Input.Options.Start is null
            && minutes.Min + Day - minutes.Max <= MostNightGap
            && minutes.Zip(minutes.Skip(1)).Any(pair => pair.Second - pair.First > HalfDay))
        {
            table.Log.Error(
                morning.Place,
                $"{ProblemLog.Quote(morning.Text)} may be after midnight, as other times are late in the evening; {Advice}; "
                    + $"if all are on one day, give its start with {table.Log.Option.Start}");
        }
    }

    private static decimal? SecondsIn(Row row, int column) =>
        row[column].Contains(':') ? (decimal?)WrittenTime.ParseHours($"{row[column]}")?.Ticks / TimeSpan.TicksPerSecond : null;

    // The middle of the longest stretch in which no job is under way, or 0 if there is none to speak of.
    private static decimal MiddleOfPause(List<decimal[]> rows)
    {
        var spans = rows.SelectMany(times => times.Max() - times[^1] >= MostOverdue
            ? new[] { (From: times.Where(time => time - times[^1] >= MostOverdue).Min(), Until: (decimal)Day), (From: 0m, Until: times[^1]) }
            : [(From: times.Min(), Until: times.Max())]);
        var (reached, longest, middle) = (0m, 0m, 0m);
        foreach (var (from, until) in spans.Order())
        {
            (longest, middle) = from - reached > longest ? (from - reached, (from + reached) / 2) : (longest, middle);
            reached = Math.Max(reached, until);
        }

        return longest >= LeastPause ? middle : 0;
    }
}

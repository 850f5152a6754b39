namespace Gps;

/// <summary>
/// Converts between instants and the working time since the plan's start, both in ticks of 100 ns. The working periods
/// are listed as far as anyone has asked. It is safe to share between threads.
/// </summary>
internal sealed class WorkingTime
{
    private readonly long start;
    private readonly TimeZoneInfo zone;
    private readonly ILookup<DayOfWeek, Shift> shifts;
    private readonly HashSet<DateOnly> holidays;
    private readonly Side ahead;
    private readonly Side behind;

    public WorkingTime(DateTimeOffset start, TimeZoneInfo zone, IReadOnlyList<Shift> shifts, IEnumerable<DateOnly> holidays)
    {
        (this.start, this.zone, this.holidays) = (start.UtcTicks, zone, [.. holidays]);
        var roundTheClock = Enum.GetValues<DayOfWeek>().Select(day => new Shift(day, default, default));
        this.shifts = (shifts.Count > 0 ? shifts : roundTheClock).ToLookup(shift => shift.Day);
        var today = DateOnly.FromDateTime(start.DateTime);
        ahead = new Side(Days(today, 1).SelectMany(PeriodsOn));
        behind = new Side(Days(today, -1).SelectMany(day => PeriodsOn(day).Reverse()).Select(period => (-period.Close, -period.Open)));
    }

    /// <summary>The working time from the start to an instant, negative before the start.</summary>
    public long Until(long instant) => instant >= start ? ahead.WorkWithin(instant - start) : -behind.WorkWithin(start - instant);

    /// <summary>The first instant with so much working time: a closing time rather than the next opening.</summary>
    public long Earliest(long work) =>
        work == 0 ? start : work > 0 ? start + ahead.Nearest(work) : start - behind.Furthest(-work);

    /// <summary>The last instant with so much working time: an opening time rather than the close before it.</summary>
    public long Latest(long work) => work >= 0 ? start + ahead.Furthest(work) : start - behind.Nearest(-work);

    private static IEnumerable<DateOnly> Days(DateOnly first, int step)
    {
        for (var day = first; day.Year is > 1 and < 9999; day = day.AddDays(step))
        {
            yield return day;
        }
    }

    /// <summary>The work of one calendar day, in order and counted from the plan's start.</summary>
    private IEnumerable<(long Open, long Close)> PeriodsOn(DateOnly day)
    {
        var midnight = day.DayNumber * TimeSpan.TicksPerDay;
        var reached = midnight;
        foreach (var (from, until) in ShiftsFrom(day.AddDays(-1)).Concat(ShiftsFrom(day)).Order())
        {
            var (open, close) = (Math.Max(from, reached), Math.Min(until, midnight + TimeSpan.TicksPerDay));
            if (open < close)
            {
                reached = close;
                yield return (LocalTime.Reached(zone, open) - start, LocalTime.Reached(zone, close) - start);
            }
        }
    }

    private IEnumerable<(long From, long Until)> ShiftsFrom(DateOnly day) =>
        from shift in holidays.Contains(day) ? [] : shifts[day.DayOfWeek]
        let opening = day.ToDateTime(shift.From).Ticks
        select (opening, opening + shift.Length.Ticks);

    /// <summary>The working periods on one side of the start, by their distance from it.</summary>
    private sealed class Side(IEnumerable<(long Near, long Far)> periods)
    {
        private readonly IEnumerator<(long Near, long Far)> unlisted = periods.GetEnumerator();
        private readonly List<Period> listed = [];
        private readonly object gate = new();

        public long WorkWithin(long distance)
        {
            var period = First(period => period.Far >= distance);
            return period.WorkByFar - (period.Far - Math.Max(distance, period.Near));
        }

        public long Nearest(long work) => First(period => period.WorkByFar >= work).DistanceOf(work);

        public long Furthest(long work) => First(period => period.WorkByFar > work).DistanceOf(work);

        private Period First(Func<Period, bool> isFarEnough)
        {
            lock (gate)
            {
                while (listed.Count == 0 || !isFarEnough(listed[^1]))
                {
                    ListNext();
                }

                var (low, high) = (0, listed.Count - 1);
                while (low < high)
                {
                    var middle = (low + high) / 2;
                    (low, high) = isFarEnough(listed[middle]) ? (low, middle) : (middle + 1, high);
                }

                return listed[low];
            }
        }

        private void ListNext()
        {
            var (near, far) = unlisted.MoveNext() ? unlisted.Current : throw new OverflowException("The time lies beyond the calendar.");
            near = Math.Max(near, 0);
            if (near < far)
            {
                listed.Add(new Period(near, far, (listed.Count == 0 ? 0 : listed[^1].WorkByFar) + far - near));
            }
        }
    }

    private readonly record struct Period(long Near, long Far, long WorkByFar)
    {
        public long DistanceOf(long work) => Far - (WorkByFar - work);
    }
}

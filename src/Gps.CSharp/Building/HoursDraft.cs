namespace Gps;

/// <summary>Gathers the hours that are stated for the line, for a station or for a machine.</summary>
internal sealed class HoursDraft
{
    private const int DaysOfWeek = 7;

    private readonly List<Core.Shift> stops = [];
    private readonly List<Core.DatedShift> dates = [];
    private readonly List<DateOnly> holidays = [];

    // Null until weekly shifts are stated, which may be on no day at all.
    private List<Core.Shift>? shifts;

    // Such shifts are left out, or else a machine that never closes would count as one with closed hours.
    private bool isRoundTheClock;

    public bool HasShifts => shifts is not null;

    public bool HasHours => HasShifts || stops.Count + dates.Count > 0;

    /// <summary>Its shifts, stops and dates.</summary>
    public int RuleCount => (shifts?.Count ?? 0) + stops.Count + dates.Count;

    public bool HasHolidays => holidays.Count > 0;

    /// <summary>Whether it has nothing but single dates, which would add nothing to work round the clock.</summary>
    public bool HasOnlyDates => shifts is null && dates.Count > 0 && stops.Count + holidays.Count == 0;

    /// <summary>Why these hours cannot be meant, if they cannot.</summary>
    public string? Fault =>
        shifts is [] ? "there are no working hours at all, so nothing could ever run"
        : HasOnlyDates ? "there are hours on single dates, but no weekly hours that they could add to; give those, and holidays for the days off"
        : null;

    /// <summary>A machine's hours. Its weekly shifts are the nearest that are stated; the line's come with its stops and dates.</summary>
    public static HoursDraft Of(HoursDraft machine, HoursDraft station, HoursDraft line)
    {
        var own = machine.shifts ?? station.shifts;
        var wholeDays = own?.Where(shift => shift.From == default && shift.Until == default).DistinctBy(shift => shift.Day).Count();
        var all = new HoursDraft { shifts = own ?? line.shifts, isRoundTheClock = wholeDays == DaysOfWeek };
        foreach (var part in own is null ? [line, station, machine] : new[] { station, machine })
        {
            all.stops.AddRange(part.stops);
            all.dates.AddRange(part.dates);
        }

        all.holidays.AddRange([.. station.holidays, .. machine.holidays]);
        return all;
    }

    public void AddShifts(IEnumerable<DayOfWeek> days, TimeOnly from, TimeOnly until) => (shifts ??= []).AddRange(On(days, from, until));

    public void AddStops(IEnumerable<DayOfWeek> days, TimeOnly from, TimeOnly until) => stops.AddRange(On(days, from, until));

    public void AddDate(DateOnly day, TimeOnly from, TimeOnly until) => dates.Add(new(day, from, until));

    public void AddHoliday(DateOnly day) => holidays.Add(day);

    public Core.WorkingHours Build() => new(shifts is null || isRoundTheClock ? [] : shifts, holidays, stops, dates);

    private static IEnumerable<Core.Shift> On(IEnumerable<DayOfWeek> days, TimeOnly from, TimeOnly until) =>
        days.Select(day => new Core.Shift(day, from, until));
}

namespace Gps;

// The start, unit, time zone and working hours.
public sealed partial class InstanceBuilder
{
    private readonly List<DateOnly> holidays = [];
    private List<Shift>? shifts;
    private TimeValue? start;
    private TimeSpan? unit;
    private TimeZoneInfo? timeZone;

    /// <summary>
    /// Sets the date and time at which the plan starts. A job that is released earlier is ready then. If every job's
    /// release is a date, the default is the first of them.
    /// </summary>
    /// <param name="start">A <see cref="DateTime"/> or a <see cref="DateTimeOffset"/>.</param>
    public InstanceBuilder SetStart(TimeValue start)
    {
        this.start = start;
        return this;
    }

    /// <summary>
    /// Says what a plain number stands for, such as a minute, so that numbers can stand beside dates and
    /// <see cref="TimeSpan"/>s. The instance then counts in seconds.
    /// </summary>
    public InstanceBuilder SetUnit(TimeSpan unit)
    {
        this.unit = unit;
        return this;
    }

    /// <summary>Sets the time zone of the line's clocks, whose changes to and from summer time then count.</summary>
    public InstanceBuilder SetTimeZone(TimeZoneInfo timeZone)
    {
        ArgumentNullException.ThrowIfNull(timeZone);
        this.timeZone = timeZone;
        return this;
    }

    /// <summary>
    /// Adds a weekly shift. Outside its shifts the whole line pauses, running operations too; without any, it works
    /// round the clock. Shifts may overlap.
    /// </summary>
    /// <param name="days">The days on which the shift starts.</param>
    /// <param name="from">When it starts.</param>
    /// <param name="until">When it ends: on the next day, unless this is later than <paramref name="from"/>.</param>
    public InstanceBuilder AddWorkingHours(IEnumerable<DayOfWeek> days, TimeOnly from, TimeOnly until)
    {
        ArgumentNullException.ThrowIfNull(days);
        (shifts ??= []).AddRange(UpToLimit(days).Select(day => new Shift(day, from, until)));
        return this;
    }

    /// <summary>Adds a day on which no shift starts. A night shift from the day before runs to its end.</summary>
    public InstanceBuilder AddHoliday(DateOnly day)
    {
        holidays.Add(day);
        return this;
    }

    private Clock BuildClock()
    {
        if (unit <= TimeSpan.Zero)
        {
            throw new InvalidInputException("unit", $"the unit of time, {unit}, is not positive");
        }

        if (shifts is not null && (shifts.Count == 0 || !shifts.TrueForAll(shift => Enum.IsDefined(shift.Day))))
        {
            throw new InvalidInputException(
                "working-hours",
                shifts.Count == 0 ? "there are no working hours at all, so nothing could ever run" : "a shift is on no day of the week");
        }

        if ((start ?? FirstRelease()) is not { } first)
        {
            var needy = shifts is not null ? "working hours" : holidays.Count > 0 ? "holidays" : timeZone is not null ? "a time zone" : null;
            return needy is null
                ? new Clock(unit is null ? TimeForm.Number : TimeForm.Duration, unit)
                : throw new InvalidInputException("start", $"a plan with {needy} needs a start");
        }

        try
        {
            return first.IsDate
                ? new Clock(first, unit, timeZone, shifts ?? [], holidays)
                : throw new InvalidInputException("start", "it must be a date and time");
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException("start", $"the plan's start: {refusal.Message}");
        }
    }

    private TimeValue? FirstRelease() =>
        jobs.Count > 0 && jobs.TrueForAll(job => job.Release.IsDate)
            ? jobs.Select(job => job.Release).MinBy(release => release.Kind == TimeKind.Instant ? release.Instant.UtcTicks : release.Amount)
            : (TimeValue?)null;
}

namespace Gps;

// The start, unit, time zone and working hours.
public sealed partial class InstanceBuilder
{
    private readonly List<DateOnly> holidays = [];
    private List<Core.Shift>? shifts;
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
        (shifts ??= []).AddRange(UpToLimit(days).Select(day => new Core.Shift(day, from, until)));
        return this;
    }

    /// <summary>Adds a day on which no shift starts. A night shift from the day before runs to its end.</summary>
    public InstanceBuilder AddHoliday(DateOnly day)
    {
        holidays.Add(day);
        return this;
    }

    private Core.Clock BuildClock()
    {
        if (shifts is [])
        {
            throw new InvalidInputException("working-hours", "there are no working hours at all, so nothing could ever run");
        }

        var needy = shifts is not null ? "working hours" : holidays.Count > 0 ? "holidays" : timeZone is not null ? "a time zone" : null;
        var clock = (start ?? FirstRelease()) is { } first
            ? Core.ClockModule.startingAt(first.ToCore(), timeZone.ToOption(), new Core.WorkingHours(shifts ?? [], holidays)).OrThrow()
            : needy is null ? Core.ClockModule.plain
            : throw new InvalidInputException([new Problem($"a plan with {needy} needs a start") { Field = "start", Needs = "start" }]);
        return unit is { } length ? Core.ClockModule.withUnit(length, clock).OrThrow() : clock;
    }

    private TimeValue? FirstRelease() =>
        jobs.Count > 0 && jobs.TrueForAll(job => job.Release.IsDate)
            ? jobs.Select(job => job.Release).MinBy(release => release.Kind == TimeKind.Instant ? release.ToCore().Instant.UtcTicks : release.Amount)
            : (TimeValue?)null;
}

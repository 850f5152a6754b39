namespace Gps;

// The start, unit, precision and time zone.
public sealed partial class InstanceBuilder
{
    private TimeValue? start;
    private TimeSpan? unit;
    private int? precision;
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

    /// <summary>
    /// Rounds every time to so many decimal places, of a second if the instance counts in seconds. Computed times such as
    /// <c>10m / 3</c> need it, as their digits would overflow. A length of time never becomes 0.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The number is not from 0 to 28.</exception>
    public InstanceBuilder SetPrecision(int decimalPlaces)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(decimalPlaces);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(decimalPlaces, 28);
        precision = decimalPlaces;
        return this;
    }

    /// <summary>Sets the time zone of the line's clocks, whose changes to and from summer time then count.</summary>
    public InstanceBuilder SetTimeZone(TimeZoneInfo timeZone)
    {
        ArgumentNullException.ThrowIfNull(timeZone);
        this.timeZone = timeZone;
        return this;
    }

    private Core.Clock BuildClock()
    {
        // Beside machines' own hours, the line's may well serve none.
        if (lineHours.Fault is { } fault && !(hasMachineHours && lineHours.HasOnlyDates))
        {
            throw new InvalidInputException("working-hours", fault);
        }

        var needy = lineHours.HasHours || hasMachineHours ? "working hours" : lineHours.HasHolidays ? "holidays" : timeZone is not null ? "a time zone" : null;
        var clock = (start ?? FirstRelease()) is { } first
            ? Core.ClockModule.startingAt(first.ToCore(), timeZone.ToOption(), lineHours.Build()).OrThrow()
            : needy is null ? Core.ClockModule.plain
            : throw new InvalidInputException([new Problem($"a plan with {needy} needs a start") { Field = "start", Needs = "start" }]);
        clock = isRealTime ? Core.ClockModule.inRealTime(clock) : clock;
        return unit is { } length ? Core.ClockModule.withUnit(length, clock).OrThrow() : clock;
    }

    private TimeValue? FirstRelease() =>
        jobs.Count > 0 && jobs.TrueForAll(job => job.Release.IsDate)
            ? jobs.Select(job => job.Release).MinBy(release => release.Kind == TimeKind.Instant ? release.ToCore().Instant.UtcTicks : release.Amount)
            : (TimeValue?)null;
}

namespace Gps;

/// <summary>
/// A time given to <see cref="InstanceBuilder"/>. Pass a whole number, a <see cref="decimal"/> or a
/// <see cref="TimeSpan"/>, or for a moment also a <see cref="DateTime"/> or <see cref="DateTimeOffset"/>: each converts
/// by itself, exactly. A <see cref="TimeSpan"/> counts in seconds.
/// </summary>
public readonly struct TimeValue
{
    private TimeValue(decimal amount, TimeKind kind, int offsetMinutes = 0)
    {
        Amount = amount;
        Kind = kind;
        OffsetMinutes = offsetMinutes;
    }

    /// <summary>The number, the seconds of a duration or a time of day, or the ticks that a date's clock shows.</summary>
    internal decimal Amount { get; }

    internal TimeKind Kind { get; }

    internal bool IsDate => Kind is TimeKind.WallClock or TimeKind.ComputerClock or TimeKind.Instant;

    internal DateTime DateTime => new((long)Amount, Kind == TimeKind.ComputerClock ? DateTimeKind.Local : DateTimeKind.Unspecified);

    internal DateTimeOffset Instant => Kind == TimeKind.Instant ? new(DateTime, TimeSpan.FromMinutes(OffsetMinutes)) : new(DateTime);

    private int OffsetMinutes { get; }

    /// <summary>A time in the caller's own unit.</summary>
    public static implicit operator TimeValue(long time) => new(time, TimeKind.Number);

    /// <summary>A time in the caller's own unit.</summary>
    public static implicit operator TimeValue(decimal time) => new(time, TimeKind.Number);

    /// <summary>A time in seconds. As a moment, it is so much working time after the plan's start.</summary>
    public static implicit operator TimeValue(TimeSpan time) => new(time.ToSeconds(), TimeKind.Duration);

    /// <summary>
    /// A date and time on the line's own clock. One in UTC is that instant, and so is a local one if the plan has a
    /// time zone.
    /// </summary>
    public static implicit operator TimeValue(DateTime time) => new(time.Ticks, time.Kind switch
    {
        DateTimeKind.Unspecified => TimeKind.WallClock,
        DateTimeKind.Local => TimeKind.ComputerClock,
        DateTimeKind.Utc => TimeKind.Instant,
    });

    /// <summary>An instant.</summary>
    public static implicit operator TimeValue(DateTimeOffset time) => new(time.Ticks, TimeKind.Instant, time.TotalOffsetMinutes);

    /// <summary>
    /// A time of day, past 24 hours for the days after. It is on the day of the plan's start; a plan without one starts
    /// at midnight.
    /// </summary>
    public static TimeValue TimeOfDay(TimeSpan sinceMidnight) => new(sinceMidnight.ToSeconds(), TimeKind.TimeOfDay);
}

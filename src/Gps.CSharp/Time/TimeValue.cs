namespace Gps;

/// <summary>
/// A time given to <see cref="InstanceBuilder"/>. Pass a whole number, a <see cref="decimal"/> or a
/// <see cref="TimeSpan"/>, or for a moment also a <see cref="DateTime"/> or <see cref="DateTimeOffset"/>: each converts
/// by itself, exactly. A <see cref="TimeSpan"/> counts in seconds.
/// </summary>
public readonly struct TimeValue
{
    private readonly Core.GivenTime inner;

    private TimeValue(Core.GivenTime inner) => this.inner = inner;

    private TimeValue(decimal amount, TimeKind kind) => inner = new(amount, kind, 0);

    internal decimal Amount => inner.Amount;

    internal TimeKind Kind => inner.Kind;

    internal bool IsDate => inner.IsDate;

    /// <summary>A time in the caller's own unit.</summary>
    public static implicit operator TimeValue(long time) => new(time, TimeKind.Number);

    // F# does not widen an int before it converts it.
    /// <summary>A time in the caller's own unit.</summary>
    public static implicit operator TimeValue(int time) => new(time, TimeKind.Number);

    /// <summary>A time in the caller's own unit.</summary>
    public static implicit operator TimeValue(decimal time) => new(time, TimeKind.Number);

    /// <summary>A time in seconds. As a moment, it is so much working time, or real time, after the plan's start.</summary>
    public static implicit operator TimeValue(TimeSpan time) => new(time.ToSeconds(), TimeKind.Duration);

    /// <summary>
    /// A date and time on the line's own clock. One in UTC is that instant, and so is a local one if the plan has a
    /// time zone.
    /// </summary>
    public static implicit operator TimeValue(DateTime time) => new(Core.GivenTime.OfDate(time));

    /// <summary>An instant.</summary>
    public static implicit operator TimeValue(DateTimeOffset time) => new(Core.GivenTime.OfInstant(time));

    /// <summary>
    /// A time of day, past 24 hours for the days after. It is on the day of the plan's start; a plan without one starts
    /// at midnight.
    /// </summary>
    public static TimeValue TimeOfDay(TimeSpan sinceMidnight) => new(sinceMidnight.ToSeconds(), TimeKind.TimeOfDay);

    internal Core.GivenTime ToCore() => inner;
}

namespace Gps;

/// <summary>
/// A time given to <see cref="InstanceBuilder"/>. Pass a whole number, a <see cref="decimal"/> or a
/// <see cref="TimeSpan"/>: each converts by itself, exactly. A <see cref="TimeSpan"/> counts in seconds.
/// </summary>
public readonly struct TimeValue
{
    private TimeValue(decimal amount, bool isTimeSpan)
    {
        Amount = amount;
        IsTimeSpan = isTimeSpan;
    }

    internal decimal Amount { get; }

    internal bool IsTimeSpan { get; }

    /// <summary>A time in the caller's own unit.</summary>
    public static implicit operator TimeValue(long time) => new(time, false);

    /// <summary>A time in the caller's own unit.</summary>
    public static implicit operator TimeValue(decimal time) => new(time, false);

    /// <summary>A time in seconds.</summary>
    public static implicit operator TimeValue(TimeSpan time) => new((decimal)time.Ticks / TimeSpan.TicksPerSecond, true);
}

namespace Gps;

/// <summary>Reads the results of an instance that was built from <see cref="TimeSpan"/>s.</summary>
public static class TimeExtensions
{
    /// <summary>So many seconds. It is exact for every start, end and makespan of such an instance.</summary>
    /// <exception cref="OverflowException">A <see cref="TimeSpan"/> cannot hold so many seconds.</exception>
    public static TimeSpan ToTimeSpan(this decimal seconds) => new(Core.Seconds.toTicks(seconds));

    internal static decimal ToSeconds(this TimeSpan time) => Core.Seconds.ofTicks(time.Ticks);
}

namespace Gps;

/// <summary>Finds the instants at which a zone's clocks show a time. The zone alone says what its offsets are.</summary>
internal static class LocalTime
{
    /// <summary>In UTC ticks and in order: none for a time that the clocks skip, and two for one that they repeat.</summary>
    public static long[] Instants(TimeZoneInfo zone, long local)
    {
        var (before, after) = OffsetsAround(zone, local);
        return before == after
            ? [local - before]
            : [.. new[] { local - before, local - after }.Where(instant => instant + Offset(zone, instant) == local)];
    }

    /// <summary>The first instant at which the clocks show this time or a later one.</summary>
    public static long Reached(TimeZoneInfo zone, long local)
    {
        if (Instants(zone, local) is [var first, ..])
        {
            return first;
        }

        var (before, after) = OffsetsAround(zone, local);
        var (early, late) = (local - after, local - before);
        while (late - early > 1)
        {
            var middle = early + ((late - early) / 2);
            (early, late) = Offset(zone, middle) == before ? (middle, late) : (early, middle);
        }

        return late;
    }

    public static DateTimeOffset At(TimeZoneInfo zone, long instant) =>
        new DateTimeOffset(instant, TimeSpan.Zero).ToOffset(new TimeSpan(Offset(zone, instant)));

    private static (long Before, long After) OffsetsAround(TimeZoneInfo zone, long local) =>
        (Offset(zone, local - TimeSpan.TicksPerDay), Offset(zone, local + TimeSpan.TicksPerDay));

    private static long Offset(TimeZoneInfo zone, long instant) =>
        zone.GetUtcOffset(new DateTime(Math.Clamp(instant, 0, DateTime.MaxValue.Ticks), DateTimeKind.Utc)).Ticks;
}

namespace Gps;

/// <summary>Hours that come round every week.</summary>
/// <param name="Day">The day on which the shift starts.</param>
/// <param name="From">When it starts.</param>
/// <param name="Until">When it ends: on the next day, unless this is later than <paramref name="From"/>.</param>
public readonly record struct Shift(DayOfWeek Day, TimeOnly From, TimeOnly Until);

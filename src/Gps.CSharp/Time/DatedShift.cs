namespace Gps;

/// <summary>Hours of work on one date, which no holiday or stop touches.</summary>
/// <param name="Date">The day on which the shift starts.</param>
/// <param name="From">When it starts.</param>
/// <param name="Until">When it ends: on the next day, unless this is later than <paramref name="From"/>.</param>
public readonly record struct DatedShift(DateOnly Date, TimeOnly From, TimeOnly Until);

namespace Gps;

/// <summary>When the line or a machine works, by the local clocks. It is immutable.</summary>
public sealed class WorkingHours
{
    private readonly Core.WorkingHours inner;

    internal WorkingHours(Core.WorkingHours inner) => this.inner = inner;

    /// <summary>The weekly shifts; none if work goes on round the clock.</summary>
    public IReadOnlyList<Shift> Shifts => field ??= [.. inner.Shifts.Select(ToFacade)];

    /// <summary>The weekly breaks and stops, which are taken out of the weekly shifts.</summary>
    public IReadOnlyList<Shift> Stops => field ??= [.. inner.Stops.Select(ToFacade)];

    /// <summary>The further shifts on single dates.</summary>
    public IReadOnlyList<DatedShift> Dates => field ??= [.. inner.Dates.Select(shift => new DatedShift(shift.Date, shift.From, shift.Until))];

    /// <summary>The days on which no weekly shift starts, in order.</summary>
    public IReadOnlyList<DateOnly> Holidays => field ??= [.. inner.Holidays];

    private static Shift ToFacade(Core.Shift shift) => new(shift.Day, shift.From, shift.Until);
}

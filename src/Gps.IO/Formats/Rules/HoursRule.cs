namespace Gps.IO;

/// <summary>One entry in the hours of the line, of a station or of a machine, in whichever format.</summary>
/// <param name="Days">Its days in every week, unless it has a date.</param>
/// <param name="Date">Its single date.</param>
/// <param name="Times">When it starts and ends; null if the date is a holiday.</param>
/// <param name="IsStop">Whether work pauses in it.</param>
internal sealed record HoursRule(DayOfWeek[] Days, DateOnly? Date, (TimeOnly From, TimeOnly Until)? Times, bool IsStop = false)
{
    /// <summary>States weekly hours on no day, which the builder refuses unless others follow.</summary>
    public static readonly HoursRule Never = new([], null, (default, default));

    public bool IsWeeklyShift => Date is null && Times is not null && !IsStop;

    public static HoursRule Holiday(DateOnly day) => new([], day, null);

    /// <summary>Gives it to a machine or station, or else to the line.</summary>
    public void Apply(InstanceBuilder builder, MachineId? machine) => _ = (machine, Date, Times) switch
    {
        (null, { } day, null) => builder.AddHoliday(day),
        ({ } own, { } day, null) => builder.AddHoliday(own, day),
        (null, { } day, var (from, until)) => builder.AddWorkingHours(day, from, until),
        ({ } own, { } day, var (from, until)) => builder.AddWorkingHours(own, day, from, until),
        (null, null, var (from, until)) => IsStop ? builder.AddStop(Days, from, until) : builder.AddWorkingHours(Days, from, until),
        ({ } own, null, var (from, until)) => IsStop ? builder.AddStop(own, Days, from, until) : builder.AddWorkingHours(own, Days, from, until),
        (_, null, null) => builder,
    };
}

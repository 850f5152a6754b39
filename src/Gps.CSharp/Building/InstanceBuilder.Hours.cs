namespace Gps;

// The hours of the line, of stations and of machines.
public sealed partial class InstanceBuilder
{
    private readonly HoursDraft lineHours = new();
    private bool hasMachineHours;
    private bool isRealTime;

    /// <summary>
    /// Counts time as it passes, as happens anyway once a machine has hours of its own. Lags and lateness then run through
    /// the night, and the line's hours serve the machines that have none.
    /// </summary>
    public InstanceBuilder UseRealTime()
    {
        isRealTime = true;
        return this;
    }

    /// <summary>
    /// Adds a weekly shift. Outside its shifts the whole line pauses, running operations too; without any, it works
    /// round the clock. Shifts may overlap.
    /// </summary>
    /// <param name="days">The days on which the shift starts.</param>
    /// <param name="from">When it starts.</param>
    /// <param name="until">When it ends: on the next day, unless this is later than <paramref name="from"/>.</param>
    public InstanceBuilder AddWorkingHours(IEnumerable<DayOfWeek> days, TimeOnly from, TimeOnly until)
    {
        lineHours.AddShifts(Listed(days), from, until);
        return this;
    }

    /// <summary>
    /// Adds a weekly shift to a machine or station. A machine's own weekly shifts replace its station's, and either replace
    /// the line's hours, but not its holidays.
    /// </summary>
    public InstanceBuilder AddWorkingHours(MachineId machine, IEnumerable<DayOfWeek> days, TimeOnly from, TimeOnly until)
    {
        var listed = Listed(days);
        return AddHours(machine, hours => hours.AddShifts(listed, from, until));
    }

    /// <summary>Adds a shift on one date to the line's hours. To replace that day's usual shifts, make it a holiday too.</summary>
    public InstanceBuilder AddWorkingHours(DateOnly day, TimeOnly from, TimeOnly until)
    {
        lineHours.AddDate(day, from, until);
        return this;
    }

    /// <summary>Adds a shift on one date to the hours that a machine or station has, be they its own or the line's.</summary>
    public InstanceBuilder AddWorkingHours(MachineId machine, DateOnly day, TimeOnly from, TimeOnly until) =>
        AddHours(machine, hours => hours.AddDate(day, from, until));

    /// <summary>Takes a weekly break or stop, written like a shift, out of the line's weekly shifts. Work pauses in it.</summary>
    public InstanceBuilder AddStop(IEnumerable<DayOfWeek> days, TimeOnly from, TimeOnly until)
    {
        lineHours.AddStops(Listed(days), from, until);
        return this;
    }

    /// <summary>Takes a weekly break or stop out of the weekly shifts that a machine or station has, be they its own or the line's.</summary>
    public InstanceBuilder AddStop(MachineId machine, IEnumerable<DayOfWeek> days, TimeOnly from, TimeOnly until)
    {
        var listed = Listed(days);
        return AddHours(machine, hours => hours.AddStops(listed, from, until));
    }

    /// <summary>Adds a day on which no weekly shift starts on any machine. A night shift from the day before runs to its end.</summary>
    public InstanceBuilder AddHoliday(DateOnly day)
    {
        OnRule?.Invoke(1);
        lineHours.AddHoliday(day);
        return this;
    }

    /// <summary>Adds a day on which no weekly shift starts on a machine or station.</summary>
    public InstanceBuilder AddHoliday(MachineId machine, DateOnly day) => AddHours(machine, hours => hours.AddHoliday(day));

    /// <summary>
    /// Closes a machine or station from one moment until another, which needs no dates. Work and changeovers pause, and the
    /// job stays on the machine. These are hours of its own, so the line's hours and holidays no longer serve it.
    /// </summary>
    public InstanceBuilder AddClosed(MachineId machine, TimeValue from, TimeValue until) =>
        UseRealTime().AddCalendarRule(machine, draft => draft.AddClosed(from, until));

    /// <summary>
    /// Lets an operation that has started run on while its machine or station is closed, as in an oven. Beside the line's
    /// hours alone, this needs <see cref="UseRealTime"/>.
    /// </summary>
    public InstanceBuilder SetUnattended(MachineId machine) => AddRule(machine, draft => draft.SetUnattended());

    private static DayOfWeek[] Listed(IEnumerable<DayOfWeek> days)
    {
        ArgumentNullException.ThrowIfNull(days);
        return [.. UpToLimit(days)];
    }

    private InstanceBuilder AddHours(MachineId machine, Action<HoursDraft> add)
    {
        hasMachineHours = true;
        return UseRealTime().AddCalendarRule(machine, draft => add(draft.HoursStatedFor(machine)));
    }
}

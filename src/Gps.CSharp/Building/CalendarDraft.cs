namespace Gps;

/// <summary>Gathers the downtime and hours of machines that have the same, during a build.</summary>
/// <param name="first">The first of them, which stands for all in messages.</param>
/// <param name="times">Converts moments.</param>
internal sealed class CalendarDraft(MachineDraft first, TimeConverter times)
{
    private readonly List<Tuple<decimal, decimal>> downtime = [];
    private readonly List<Tuple<decimal, decimal>> closed = [];
    private readonly HoursDraft ownHours = new();
    private readonly HoursDraft stationHours = new();

    /// <summary>Whether the machines add to the line's hours, and so need a copy of them.</summary>
    public bool CopiesLineHours => HasHours && !ownHours.HasShifts && !stationHours.HasShifts;

    private bool HasHours => ownHours.HasHours || ownHours.HasHolidays || stationHours.HasHours || stationHours.HasHolidays;

    public void AddDowntime(TimeValue from, TimeValue until) => AddInterval(downtime, "down", "downtime", from, until);

    public void AddClosed(TimeValue from, TimeValue until) => AddInterval(closed, "closed", "closed time", from, until);

    /// <summary>The hours that a rule adds to: those of the machine's station, if it names that.</summary>
    public HoursDraft HoursStatedFor(MachineId id) => id.Name is { } name && name != first.Name ? stationHours : ownHours;

    /// <summary>Gives each machine the same lists and hours, so that the core goes through them once.</summary>
    public Func<Core.Machine, Core.Machine> Build(HoursDraft lineHours)
    {
        var model = Core.MachineModule.withClosed(closed, Core.MachineModule.withDowntime(downtime, Core.MachineModule.unnamed));
        if (HasHours)
        {
            var hours = HoursDraft.Of(ownHours, stationHours, lineHours);
            if (hours.Fault is { } fault && !(hours.HasOnlyDates && lineHours.HasHolidays))
            {
                first.Report("working-hours", fault);
            }

            model = Core.MachineModule.withHours(hours.Build(), model);
        }

        return machine => machine.WithCalendarOf(model);
    }

    private void AddInterval(List<Tuple<decimal, decimal>> intervals, string field, string what, TimeValue from, TimeValue until)
    {
        // Outside the working hours, both ends of a reversed interval would count the same.
        if (times.DateOf(from) is { } start && times.DateOf(until) is { } end && end < start)
        {
            first.Report(field, $"its {what} from {times.Clock.Format(start)} to {times.Clock.Format(end)} ends before it starts");
            return;
        }

        var known = first.ProblemCount;
        var interval = Tuple.Create(times.Moment(from, field, first.FaultOf(what)), times.Moment(until, field, first.FaultOf(what)));
        if (first.ProblemCount == known)
        {
            intervals.Add(interval);
        }
    }
}

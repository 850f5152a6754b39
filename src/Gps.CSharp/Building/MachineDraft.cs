namespace Gps;

/// <summary>Gathers one machine's rules during a build.</summary>
internal sealed class MachineDraft(int number, Core.Machine plain, TimeConverter times, List<Problem> problems)
{
    private readonly List<ChangeDraft> changes = [];
    private readonly List<Tuple<decimal, decimal>> downtime = [];
    private readonly List<Tuple<decimal, decimal>> closed = [];
    private readonly HoursDraft ownHours = new();
    private readonly HoursDraft stationHours = new();
    private Core.Machine machine = plain;
    private decimal? anyChange;
    private ChangeDraft? matrix;

    public void SetAnyChange(TimeValue time) => anyChange = Length(time);

    public void AddChanges(ChangeDraft draft)
    {
        if (draft.IsMatrix)
        {
            matrix = draft;
        }
        else
        {
            changes.Add(changes.Aggregate(draft, (rest, earlier) => rest.Without(earlier)));
        }
    }

    public void SetUpFor(string family) => machine = Core.MachineModule.setUpFor(family, machine);

    public void AddDowntime(TimeValue from, TimeValue until) => AddInterval(downtime, "down", "downtime", from, until);

    public void AddClosed(TimeValue from, TimeValue until) => AddInterval(closed, "closed", "closed time", from, until);

    /// <summary>The hours that a rule adds to: those of the machine's station, if it names that.</summary>
    public HoursDraft HoursStatedFor(MachineId id) => id.Name is { } name && name != machine.Name?.Value ? stationHours : ownHours;

    public void SetUnattended()
    {
        // Working time leaves out the very hours in which the machine would run on.
        if (!times.Clock.IsRealTime && !times.Clock.Hours.NeverPauses)
        {
            Report("unattended", "it runs on outside the working hours, so the plan must count real time", needs: "real-time");
        }

        machine = Core.MachineModule.unattended(machine);
    }

    /// <summary>The machine. It shares the changeovers that are built already, and adds to them.</summary>
    public Core.Machine Build(HoursDraft lineHours, Dictionary<ChangeDraft, Core.ChangeList> built)
    {
        machine = Core.MachineModule.withClosed(closed, Core.MachineModule.withDowntime(downtime, machine));
        if (ownHours.HasHours || ownHours.HasHolidays || stationHours.HasHours || stationHours.HasHolidays)
        {
            var hours = HoursDraft.Of(ownHours, stationHours, lineHours);
            if (hours.Fault is { } fault && !(hours.HasOnlyDates && lineHours.HasHolidays))
            {
                Report("working-hours", fault);
            }

            machine = Core.MachineModule.withHours(hours.Build(), machine);
        }

        if (matrix is not null && (anyChange is not null || changes.Count > 0))
        {
            Report("changeover", "it has a changeover matrix and other changeovers too; give one or the other");
        }

        var lists = (matrix is null ? changes : [matrix]).ConvertAll(draft => built.GetValueOrDefault(draft) ?? (built[draft] = draft.Build(Length)));
        lists.Reverse();
        return Core.MachineModule.withGiven(anyChange.ToOption(), lists, machine);
    }

    private void AddInterval(List<Tuple<decimal, decimal>> intervals, string field, string what, TimeValue from, TimeValue until)
    {
        // Outside the working hours, both ends of a reversed interval would count the same.
        if (times.DateOf(from) is { } first && times.DateOf(until) is { } last && last < first)
        {
            Report(field, $"its {what} from {times.Clock.Format(first)} to {times.Clock.Format(last)} ends before it starts");
            return;
        }

        var known = problems.Count;
        var interval = Tuple.Create(times.Moment(from, field, FaultOf(what)), times.Moment(until, field, FaultOf(what)));
        if (problems.Count == known)
        {
            intervals.Add(interval);
        }
    }

    private decimal Length(TimeValue time) => times.IsPlain(time) ? time.Amount : times.Length(time, "changeover", FaultOf("changeover"));

    private TimeConverter.Fault FaultOf(string what) => (field, message, needs) => Report(field, $"its {what}{message}", needs);

    private void Report(string field, string message, string? needs = null) => problems.Add(
        new Problem($"machine {(machine.Name is { } name ? $"'{name.Value}'" : number)}: {message}")
        {
            Field = field,
            Machine = number,
            Needs = needs,
        });
}

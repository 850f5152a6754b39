namespace Gps;

/// <summary>Gathers one machine's rules during a build.</summary>
internal sealed class MachineDraft(int number, Core.Machine plain, TimeConverter times, List<Problem> problems)
{
    private readonly OrderedDictionary<(string From, string To), decimal> changes = [];
    private readonly List<Tuple<decimal, decimal>> downtime = [];
    private readonly List<Tuple<decimal, decimal>> closed = [];
    private readonly HoursDraft ownHours = new();
    private readonly HoursDraft stationHours = new();
    private Core.Machine machine = plain;
    private decimal? anyChange;
    private (string[] Families, decimal[][] Rows)? matrix;

    public void SetAnyChange(TimeValue time) => anyChange = Length(time);

    public void SetChange(string from, string to, TimeValue time) => changes[(from, to)] = Length(time);

    public void SetMatrix(string[] families, TimeValue[][] rows) =>
        matrix = (families, Array.ConvertAll(rows, row => Array.ConvertAll(row, Length)));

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

    public Core.Machine Build(Core.Job[] jobs, HoursDraft lineHours)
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

        if (matrix is var (families, rows))
        {
            if (anyChange is not null || changes.Count > 0)
            {
                Report("changeover", "it has a changeover matrix and other changeovers too; give one or the other");
            }

            return Core.MachineModule.withChangeovers(families, rows, machine);
        }

        return changes.Count > 0 ? WithChanges(jobs) : Core.MachineModule.withChangeover(anyChange ?? 0, machine);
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

    private Core.Machine WithChanges(Core.Job[] jobs)
    {
        var visiting = jobs.Where(job => job.TimeOn(number) > 0).Select(job => job.FamilyOn(number)?.Value)
            .Append(machine.SetUpFor?.Value).OfType<string>().Distinct().ToArray();
        var named = changes.Keys.SelectMany(change => new[] { change.From, change.To }).Distinct().ToArray();
        if (anyChange is null)
        {
            // The core names the jobs of a family that no changeover mentions.
            var known = visiting.Intersect(named).ToArray();
            var missing = known.SelectMany(from => known.Select(to => (from, to))).Where(pair => pair.from != pair.to && !changes.ContainsKey(pair));
            foreach (var (from, to) in missing.Take(10))
            {
                Report("changeover", $"it has no changeover from '{from}' to '{to}'; give that one, or a time for any change");
            }
        }

        string[] families = anyChange is null ? named : [.. named.Union(visiting)];
        var rows = families.Select(from => families.Select(to => changes.TryGetValue((from, to), out var time) ? time : from == to ? 0 : anyChange ?? 0));
        return Core.MachineModule.withChangeovers(families, rows, machine);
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

namespace Gps;

/// <summary>Gathers one machine's changeovers and downtime during a build.</summary>
internal sealed class MachineDraft(int number, Core.Machine plain, TimeConverter times, List<Problem> problems)
{
    private readonly OrderedDictionary<(string From, string To), decimal> changes = [];
    private readonly List<Tuple<decimal, decimal>> downtime = [];
    private decimal? anyChange;
    private (string[] Families, decimal[][] Rows)? matrix;

    public void SetAnyChange(TimeValue time) => anyChange = Length(time);

    public void SetChange(string from, string to, TimeValue time) => changes[(from, to)] = Length(time);

    public void SetMatrix(string[] families, TimeValue[][] rows) =>
        matrix = (families, Array.ConvertAll(rows, row => Array.ConvertAll(row, Length)));

    public void AddDowntime(TimeValue from, TimeValue until)
    {
        // Outside the working hours, both ends of a reversed interval would count the same.
        if (times.DateOf(from) is { } first && times.DateOf(until) is { } last && last < first)
        {
            Report("down", $"its downtime from {times.Clock.Format(first)} to {times.Clock.Format(last)} ends before it starts");
            return;
        }

        var known = problems.Count;
        var interval = Tuple.Create(Moment(from), Moment(until));
        if (problems.Count == known)
        {
            downtime.Add(interval);
        }
    }

    public Core.Machine Build(Core.Job[] jobs)
    {
        var machine = Core.MachineModule.withDowntime(downtime, plain);
        if (matrix is var (families, rows))
        {
            if (anyChange is not null || changes.Count > 0)
            {
                Report("changeover", "it has a changeover matrix and other changeovers too; give one or the other");
            }

            return Core.MachineModule.withChangeovers(families, rows, machine);
        }

        return changes.Count > 0 ? WithChanges(machine, jobs) : Core.MachineModule.withChangeover(anyChange ?? 0, machine);
    }

    private Core.Machine WithChanges(Core.Machine machine, Core.Job[] jobs)
    {
        var visiting = jobs.Where(job => job.Family is not null && job.TimeOn(number) > 0).Select(job => job.Family.Value).Distinct().ToArray();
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

    private decimal Moment(TimeValue time) => times.Moment(time, "down", FaultOf("downtime"));

    private TimeConverter.Fault FaultOf(string what) => (field, message, needs) => Report(field, $"its {what}{message}", needs);

    private void Report(string field, string message, string? needs = null) => problems.Add(
        new Problem($"machine {(plain.Name is { } name ? $"'{name.Value}'" : number)}: {message}")
        {
            Field = field,
            Machine = number,
            Needs = needs,
        });
}

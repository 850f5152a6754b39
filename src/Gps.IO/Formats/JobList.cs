namespace Gps.IO;

/// <summary>
/// Hands a file's jobs to an <see cref="InstanceBuilder"/>, and gives its problems their places in the file.
/// </summary>
internal sealed class JobList(Input input)
{
    private readonly ProblemLog log = input.Log;
    private readonly List<(int Line, int Column)> places = [];
    private readonly List<Action> held = [];
    private readonly SizeLimit limit = new(input.Log);
    private readonly Dictionary<(string? Field, int? Machine), (Place Place, ProblemLog Log)> rulePlaces = [];
    private readonly Dictionary<string, string> familySpellings = [];
    private readonly Dictionary<string, string> looseFamilies = [];
    private readonly HashSet<string> strangeFamilies = [];
    private readonly List<(Place Place, string[] Ids)> links = [];
    private SlipIndex? slips;
    private int lastMachine;
    private long ruleCount;
    private (Place Place, ProblemLog Log) lastRule = (default, input.Log);

    /// <summary>Takes the line's rules.</summary>
    public InstanceBuilder Builder => field ??= new() { OnRule = CountRules };

    public LineClock Clock { get; } = new(input);

    public ComputedTimes Computed => input.Computed;

    /// <summary>The line, if it has stations. The jobs' paths are then over its machines.</summary>
    public StationLine? Stations { get; set; }

    /// <summary>Whether the line is known only from the jobs, so that a machine without work would be missing from it.</summary>
    public bool MayLackMachines { get; set; }

    /// <summary>The machines of the routings that no order uses.</summary>
    public MachineNames IdleMachines { get; init; } = new(null);

    /// <summary>What can be checked only on the finished instance.</summary>
    public List<Action<Instance>> Checks { get; } = [];

    /// <summary>The families of the jobs so far.</summary>
    public HashSet<string> Families { get; } = [];

    /// <summary>The kinds of rule that the instance's file has itself, and no further table may add to.</summary>
    public HashSet<RuleKind> OwnRules { get; } = [];

    /// <summary>Notes where a rule of a machine, or of the whole line, stands: in this file, or in another table.</summary>
    public void PlaceRule(string field, int? machine, Place place, ProblemLog? other = null) =>
        rulePlaces[(field, machine)] = lastRule = (place, other ?? log);

    public void Add(Place place, string id, in JobPath path, in JobDetails details)
    {
        limit.Add(1, path.Span, place with { JobId = id });
        Take(place, id, path, details);
    }

    /// <summary>
    /// Adds a job that takes far more room than its text, as one with stations or lags does. It is spelt out only once all
    /// jobs are known to be within the limits. A reader holds all its jobs or none.
    /// </summary>
    public void Hold(Place place, string id, int span, Func<JobPath> spell, JobDetails details)
    {
        limit.Add(1, span, place with { JobId = id });
        held.Add(() => Take(place, id, spell(), details));
    }

    /// <summary>The same for a path over the entries of <see cref="Stations"/>.</summary>
    public void HoldOnStations(Place place, string id, in JobPath path, JobDetails details)
    {
        var (line, own) = (Stations!, path.Copy());
        Hold(place, id, line.SpanOf(own), () => line.Expand(own), details);
    }

    private void Take(Place place, string id, in JobPath path, in JobDetails details)
    {
        lastMachine = path.Span > 0 ? Math.Max(lastMachine, path.Last) : lastMachine;
        SizeLimit.CheckMachines(lastMachine, place with { JobId = id }, log);
        places.Add((place.Line, place.Column));
        if (path.Times is { } times)
        {
            Builder.AddJob(id, path.First, times, details.Release, details.Weight);
        }
        else
        {
            Builder.AddJob(id, path.First, path.Last, path.Time, details.Release, details.Weight);
        }

        if (path.IsReverse)
        {
            Builder.InReverse();
        }

        if (path.Lags is { } lags)
        {
            Builder.WithLags(lags);
        }

        if (path.Earliest is { } earliest)
        {
            Builder.WithEarliest(earliest);
        }

        if (details.Due is { } due)
        {
            Builder.WithDue(due);
        }

        if (details.Family is { } family)
        {
            Builder.WithFamily(family);
            AddFamily(family, place);
        }

        if (path.Families is { } families)
        {
            Builder.WithFamilies(families);
            foreach (var own in families.OfType<string>())
            {
                AddFamily(own, place);
            }
        }

        if (details.After is { } ids)
        {
            Builder.After(ids);
            links.Add((place with { JobId = id }, ids));
        }

        if (details.Attributes is { } texts)
        {
            Builder.WithAttributes(texts);
        }
    }

    /// <summary>A family as the jobs spell it. In another case or spacing, it would silently be a family of its own.</summary>
    public string FamilyLike(string family, Place place, ProblemLog rules)
    {
        if (Families.Contains(family))
        {
            return family;
        }

        var key = MachineNames.Loosen(family);
        var known = looseFamilies.GetValueOrDefault(key);
        if (known is null && strangeFamilies.Add(key) && (slips ??= new([.. looseFamilies.Keys])).Near(key) is { } near)
        {
            rules.Warn(place, $"no job has the family {ProblemLog.Quote(family)}, but some have {ProblemLog.Quote(looseFamilies[near])}; if that is meant, spell them alike");
        }

        return known ?? family;
    }

    /// <summary>The instance, unless the builder or the reader has found a problem.</summary>
    /// <param name="names">The names of the file's machines or stations, if they have any.</param>
    /// <param name="machineCount">Their number, if the file gives it.</param>
    /// <param name="narrow">Narrows a job's place to a problem's cell, where a job is spread over cells.</param>
    public Instance Build(IReadOnlyList<string>? names, int? machineCount, Func<Place, Problem, Place>? narrow = null)
    {
        held.ForEach(take => take());
        held.Clear();
        SetMachines(names, machineCount);
        if (Stations?.Plant.Machines is { } machines)
        {
            (names, machineCount) = (names is { Count: > 0 } ? [.. machines.Select(machine => machine.Name)] : null, machines.Count);
            SetMachines(names, machineCount);
            log.WarnOfNearTwins(default, Stations.Plant.Stages, "stations");
            foreach (var (index, machine) in machines.Index().Where(machine => machine.Item.Station is not null))
            {
                Builder.SetStation(index + 1, machine.Station!);
            }
        }

        input.Rules.Read(this, log, new MachineNames(names), names is { Count: > 0 } ? names.Count : machineCount ?? lastMachine);
        Clock.Apply(Builder);
        if (input.Options.Flow is { } flow)
        {
            Builder.SetFlow(flow);
        }

        var orders = input.Options.OpenOrders;
        if (orders is not null)
        {
            Builder.AllowFinishedJobs();
        }

        Instance? instance = null;
        try
        {
            instance = BuildExactIfPossible();
        }
        catch (InvalidInputException refusal)
        {
            foreach (var problem in refusal.Problems)
            {
                var advice = IsOverflow(problem) && Computed.HasLongFractions ? $"; {log.Option.Precision} rounds all times" : "";
                Report(LineClock.Advised(problem with { Message = problem.Message + advice }, log.Option), narrow);
            }
        }

        log.ThrowIfAny();
        foreach (var rule in rulePlaces.Values)
        {
            rule.Log.ThrowIfAny();
        }

        Checks.ForEach(check => check(instance!));
        orders?.Note(links, log, input.Options.Start is null && Clock.Start is null ? Builder : null, instance!);
        return instance!;
    }

    private static string Bare(string family) => MachineNames.Loosen(family).TrimEnd('.');

    private static bool IsOverflow(Problem problem) => problem.Message.StartsWith("overflow:", StringComparison.Ordinal);

    // Other programs write tables just as Gps does, but Gps cannot have written one that overflows.
    private Instance BuildExactIfPossible()
    {
        try
        {
            return Builder.Build();
        }
        catch (InvalidInputException refusal) when (Computed is { Exist: true, AreExact: true } && !input.IsJson && refusal.Problems.Any(IsOverflow))
        {
            Computed.AreExact = false;
            Clock.Apply(Builder);
            return Builder.Build();
        }
    }

    private void CountRules(long machines) =>
        lastRule.Log.RequireAtMost(log.Limits.Rules, ruleCount += machines, lastRule.Place, "rules, counted for each machine and holiday");

    private void AddFamily(string family, Place place)
    {
        if (!Families.Add(family))
        {
            return;
        }

        log.RequireAtMost(log.Limits.Families, Families.Count, place, "families");
        looseFamilies.TryAdd(MachineNames.Loosen(family), family);
        if (!familySpellings.TryAdd(Bare(family), family))
        {
            log.Warn(place, $"{ProblemLog.Quote(familySpellings[Bare(family)])} and {ProblemLog.Quote(family)} are read as two families");
        }
    }

    private void Report(Problem problem, Func<Place, Problem, Place>? narrow)
    {
        if (problem.JobIndex is { } job)
        {
            var place = new Place(places[job].Line, places[job].Column);
            var inFile = Stations is null ? problem : problem with { Machine = Stations.EntryOf(problem.Machine) };
            log.Error(narrow?.Invoke(place, inFile) ?? place, problem);
        }
        else
        {
            var rule = rulePlaces.GetValueOrDefault((problem.Field, problem.Machine), (default, log));
            rule.Log.Error(rule.Place, problem);
        }
    }

    private void SetMachines(IReadOnlyList<string>? names, int? count)
    {
        SizeLimit.CheckMachines(Math.Max(names?.Count ?? 0, count ?? 0), default, log);
        if (names is { Count: > 0 })
        {
            Builder.SetMachines(
                count is null || count == names.Count
                    ? names
                    : throw log.BadOption(default, $"{log.Option.Machines} names {names.Count} machines, but the file has {count}"));
        }
        else if (count is not null)
        {
            Builder.SetMachines(count.Value);
        }
    }
}

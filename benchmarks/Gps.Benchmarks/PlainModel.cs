using Google.OrTools.Sat;

namespace Gps.Benchmarks;

/// <summary>
/// The interval model that a skilled user would write: precedences, and no overlap per machine with downtime as fixed intervals.
/// Equal machines of a station share one cumulative; others have optional intervals and a redundant cumulative. An interval
/// includes its pauses, and under blocking lasts until the job's next start. Changeovers take a circuit, or under a plant's
/// rules pairs where no detour is quicker. Under same-order flow one literal orders each pair of jobs.
/// </summary>
internal sealed class PlainModel
{
    private readonly Core.Instance instance;
    private readonly PlainTimes times;
    private readonly long[] deadlines;
    private readonly List<Visit> visits = [];

    /// <summary>For each machine, those that share its cumulative. The first stands for all.</summary>
    private readonly int[][] pools;

    /// <summary>Each job completes by its deadline, in ticks.</summary>
    public PlainModel(Core.Instance instance, Objective objective, long[] deadlines)
    {
        this.instance = instance;
        this.deadlines = deadlines;
        times = new PlainTimes(Model, instance, Horizon);
        var alike = Enumerable.Range(1, instance.MachineCount).ToLookup(PoolKey);
        pools = [[], .. Enumerable.Range(1, instance.MachineCount).Select(machine => alike[PoolKey(machine)].ToArray())];
        var completions = new LinearExpr[instance.JobCount];
        foreach (var job in instance.LinkOrder)
        {
            completions[job] = AddJob(job, [.. instance.After(job).Select(other => completions[other])]);
        }

        foreach (var machine in visits.GroupBy(visit => visit.Machine))
        {
            AddMachine(machine.Key, [.. machine]);
        }

        foreach (var station in visits.GroupBy(visit => instance.StationOf(visit.Machine)).Where(station => station.Any(visit => visit.Presence.Length > 0)))
        {
            var shortest = station.GroupBy(visit => visit.Job, (_, ways) => Model.NewFixedSizeIntervalVar(ways.First().Start.Ticks, ways.Min(Time), ""));
            Limit(station.Key.Item2 - station.Key.Item1 + 1, shortest, []);
        }

        if (instance.Flow.IsSameOrder)
        {
            AddSameOrder();
        }

        Minimise(objective, [.. completions.Select((completion, job) => Cost(objective, job, completion))]);
    }

    public CpModel Model { get; } = new();

    private long Horizon => deadlines.DefaultIfEmpty().Max();

    public static bool IsPlant(Core.Instance instance) => instance.HasChoices || instance.HasClosedHours || instance.HasLinks;

    /// <summary>Suggests the starts and the machines of a schedule.</summary>
    public void Hint(Core.Schedule schedule)
    {
        foreach (var visit in visits)
        {
            var chosen = pools[visit.Machine].Where(machine => schedule.Assigned.Time(visit.Job, machine) > 0).ToList();
            chosen.ForEach(machine => Model.AddHint(visit.Start.Units, schedule.Start(visit.Job, machine) / times.Unit));
            Array.ForEach(visit.Presence, literal => Model.AddHint((IntVar)literal, chosen.Count));
        }
    }

    /// <summary>The solver's schedule. In the order of their starts, a pool's operations take the machine that is free first.</summary>
    public Core.Schedule Read(CpSolver solver)
    {
        var free = new long[instance.MachineCount + 1];
        var operations = new List<Core.TimedOperation>();
        foreach (var visit in visits.Where(visit => visit.Presence.All(solver.BooleanValue)).OrderBy(visit => solver.Value(visit.Start.Ticks)))
        {
            var machine = pools[visit.Machine].MinBy(machine => free[machine]);
            free[machine] = solver.Value(visit.Leaves);
            operations.Add(new(instance.Id(visit.Job), machine, instance.ToTime(solver.Value(visit.Start.Ticks)), instance.ToTime(solver.Value(visit.Start.Ticks + visit.Length))));
        }

        var verified = Core.Timetable.toSchedule(instance, operations);
        return verified.IsOk ? verified.ResultValue : throw new InvalidOperationException($"CP-SAT's schedule is infeasible: {verified.ErrorValue.Head}");
    }

    private bool HasChangeovers(int machine) => instance.Machine(machine) is not { Changeover: 0, Families.IsEmpty: true };

    private long Time(Visit visit) => instance.Time(visit.Job, visit.Machine);

    private string PoolKey(int machine) => !instance.HasChoices || HasChangeovers(machine) || instance.Flow.IsSameOrder
        ? $"{machine}"
        : $"{instance.StationOf(machine)} {times.Key(machine)} "
          + string.Concat(Enumerable.Range(0, instance.JobCount).Select(job => (instance.Time(job, machine), instance.Lag(job, machine), instance.Earliest(job, machine))));

    /// <summary>Returns the job's completion.</summary>
    private LinearExpr AddJob(int job, LinearExpr[] awaited)
    {
        var ready = LinearExpr.Constant(instance.Release(job));
        if (awaited.Length > 0)
        {
            var latest = times.NewMoment(instance.Release(job), Horizon).Ticks;
            Model.AddMaxEquality(latest, [ready, .. awaited]);
            ready = latest;
        }

        var previous = visits.Count;
        foreach (var (step, station) in instance.Visits(job).Index())
        {
            var machines = station.Where(machine => pools[machine][0] == machine).ToList();
            var earliest = Math.Max(instance.Release(job), machines.Min(machine => instance.Earliest(job, machine)));
            var start = times.NewMoment(earliest, deadlines[job] - machines.Min(machine => instance.Time(job, machine)));
            for (; previous < visits.Count; previous++)
            {
                visits[previous] = instance.Flow.IsBlocking ? visits[previous] with { Leaves = start.Ticks } : visits[previous];
            }

            ready = AddOperation(job, machines, start, ready, step > 0 && instance.Flow.IsNoWait);
        }

        return ready;
    }

    /// <summary>Returns the operation's end.</summary>
    private LinearExpr AddOperation(int job, List<int> machines, Moment start, LinearExpr ready, bool isPrompt)
    {
        var end = machines.Count > 1 || times.Pauses(machines[0]) ? times.NewMoment(start.Least, deadlines[job]).Ticks : null;
        foreach (var machine in machines)
        {
            ILiteral[] presence = machines.Count > 1 ? [Model.NewBoolVar("")] : [];
            var (time, arrival) = (instance.Time(job, machine), ready + instance.Lag(job, machine));
            var length = times.Pauses(machine) ? times.Length(machine, start, time, presence) : LinearExpr.Constant(time);
            Model.Add(isPrompt ? start.Ticks == arrival : start.Ticks >= arrival).OnlyEnforceIf(presence);
            if (instance.Earliest(job, machine) > start.Least)
            {
                Model.Add(start.Ticks >= instance.Earliest(job, machine)).OnlyEnforceIf(presence);
            }

            if (times.Closes(machine))
            {
                times.RequireOpen(machine, start, presence);
            }

            var own = end ?? start.Ticks + time;
            visits.Add(new Visit(job, machine, presence, start, length, Interval(start.Ticks, length, own, presence), own, deadlines[job]));
        }

        if (machines.Count > 1)
        {
            Model.AddExactlyOne(visits[^machines.Count..].Select(visit => visit.Presence[0]));
            Model.Add(start.Ticks >= ready + machines.Min(machine => instance.Lag(job, machine)));
            Model.Add(end! >= start.Ticks + machines.Min(machine => instance.Time(job, machine)));
        }

        return visits[^1].Leaves;
    }

    private IntervalVar Interval(LinearExpr start, LinearExpr length, LinearExpr end, ILiteral[] presence) =>
        presence is [var literal] ? Model.NewOptionalIntervalVar(start, length, end, literal, "") : Model.NewIntervalVar(start, length, end, "");

    private void Minimise(Objective objective, LinearExpr[] costs)
    {
        if (objective is Objective.Makespan or Objective.MaxTardiness)
        {
            var greatest = Model.NewIntVar(0, 2 * instance.Horizon, "");
            Model.AddMaxEquality(greatest, costs);
            Model.Minimize(greatest);
        }
        else
        {
            Model.Minimize(LinearExpr.WeightedSum(costs, Enumerable.Range(0, instance.JobCount).Select(instance.Weight)));
        }
    }

    private LinearExpr Cost(Objective objective, int job, LinearExpr completion)
    {
        var due = instance.Due(job)?.Value ?? Horizon;
        return objective switch
        {
            Objective.Makespan or Objective.TotalCompletion => completion,
            Objective.TotalFlow => completion - instance.Release(job),
            Objective.TotalTardiness or Objective.MaxTardiness => Tardiness(),
            Objective.LateJobs => IsLate(),
        };

        LinearExpr Tardiness()
        {
            var tardiness = Model.NewIntVar(0, Math.Max(0, Horizon - due), "");
            Model.AddMaxEquality(tardiness, [completion - due, LinearExpr.Constant(0)]);
            return tardiness;
        }

        LinearExpr IsLate()
        {
            var isLate = Model.NewBoolVar("");
            Model.Add(completion <= due).OnlyEnforceIf(isLate.Not());
            return isLate;
        }
    }

    private void Limit(int room, IEnumerable<IntervalVar> work, IntervalVar[] stops)
    {
        if (room == 1)
        {
            Model.AddNoOverlap([.. work, .. stops]);
            return;
        }

        var cumulative = Model.AddCumulative(room);
        work.ToList().ForEach(interval => cumulative.AddDemand(interval, 1));
        Array.ForEach(stops, stop => cumulative.AddDemand(stop, room));
    }

    private void AddMachine(int machine, Visit[] own)
    {
        var stops = instance.Downtime(machine)
            .Where(stop => !times.Pauses(machine) || instance.OpenTime(machine, stop.Item1, stop.Item2) > 0)
            .Select(stop => Model.NewFixedSizeIntervalVar(LinearExpr.Constant(stop.Item1), stop.Item2 - stop.Item1, ""));
        Limit(pools[machine].Length, own.Select(visit => visit.Work), [.. stops]);
        if (instance.Flow.IsBlocking)
        {
            Limit(pools[machine].Length, own.Select(visit => Interval(visit.Start.Ticks, times.NewMoment(Time(visit), instance.Horizon).Ticks, visit.Leaves, visit.Presence)), []);
        }

        if (HasChangeovers(machine))
        {
            new PlainChangeovers(Model, instance, times, machine, own).Add();
        }
    }

    /// <summary>Pairs are enough where no job skips a machine. Otherwise ranks rule out circles.</summary>
    private void AddSameOrder()
    {
        var jobs = Enumerable.Range(0, instance.JobCount).ToList();
        var ranks = jobs.Any(job => instance.Visits(job).Length < instance.Span(job)) ? jobs.ConvertAll(_ => Model.NewIntVar(0, jobs.Count, "")) : null;
        var pairs = visits.Join(visits, one => one.Machine, other => other.Machine, (one, other) => (One: one, Other: other));
        foreach (var shared in pairs.Where(pair => pair.One.Job < pair.Other.Job).GroupBy(pair => (One: pair.One.Job, Other: pair.Other.Job)))
        {
            var isBefore = Model.NewBoolVar("");
            foreach (var (one, other) in shared)
            {
                Model.Add(one.Leaves <= other.Start.Ticks).OnlyEnforceIf([isBefore, .. one.Presence, .. other.Presence]);
                Model.Add(other.Leaves <= one.Start.Ticks).OnlyEnforceIf([isBefore.Not(), .. one.Presence, .. other.Presence]);
            }

            if (ranks is not null)
            {
                Model.Add(ranks[shared.Key.One] < ranks[shared.Key.Other]).OnlyEnforceIf(isBefore);
                Model.Add(ranks[shared.Key.Other] < ranks[shared.Key.One]).OnlyEnforceIf(isBefore.Not());
            }
        }
    }
}

/// <summary>A job on one machine of a <see cref="PlainModel"/>. It has a literal for its presence unless it has no choice.</summary>
internal sealed record Visit(int Job, int Machine, ILiteral[] Presence, Moment Start, LinearExpr Length, IntervalVar Work, LinearExpr Leaves, long Deadline);

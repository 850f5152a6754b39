using Google.OrTools.Sat;

namespace Gps.Benchmarks;

/// <summary>One machine's changeovers in a <see cref="PlainModel"/>.</summary>
internal sealed class PlainChangeovers(CpModel model, Core.Instance instance, PlainTimes times, int machine, Visit[] visits)
{
    private readonly Dictionary<(int Job, long Changeover), LinearExpr> prepared = [];

    public void Add()
    {
        if (PlainModel.IsPlant(instance) && !HasQuickerDetour())
        {
            AddPairs();
        }
        else
        {
            AddCircuit();
        }
    }

    private long Changeover(string? before, string? after)
    {
        var rules = instance.Machine(machine);
        var families = rules.Families.ToList();
        return before is null || after is null ? 0
            : instance.ToTicks(families.Count > 0 ? rules.Matrix[families.IndexOf(before)][families.IndexOf(after)] : before == after ? 0 : rules.Changeover);
    }

    private string? SetUp => instance.Machine(machine).SetUpFor?.Value;

    private string? FamilyOf(Visit visit) => instance.FamilyOn(visit.Job, machine)?.Value;

    private bool HasQuickerDetour()
    {
        var families = visits.Select(FamilyOf).Distinct().ToList();
        long Passing(Visit via) => instance.Machine(machine).IsUnattended ? 0 : instance.Time(via.Job, machine);
        return families.Append(SetUp).Any(before => families.Any(after =>
            visits.Any(via => Changeover(before, FamilyOf(via)) + Passing(via) + Changeover(FamilyOf(via), after) < Changeover(before, after))));
    }

    /// <summary>When the machine has changed over after a visit. A changeover that pauses begins while the machine is open.</summary>
    private LinearExpr Prepared(Visit before, long changeover)
    {
        if (changeover == 0 || !times.Closes(machine))
        {
            return before.Leaves + changeover;
        }

        if (!prepared.TryGetValue((before.Job, changeover), out var ready))
        {
            var begin = times.NewMoment(before.Start.Least, times.Add(machine, before.Deadline, times.Unit));
            model.Add(begin.Ticks >= before.Leaves).OnlyEnforceIf(before.Presence);
            prepared[(before.Job, changeover)] = ready = begin.Ticks + times.Length(machine, begin, changeover, before.Presence);
        }

        return ready;
    }

    private void Follow(Visit before, Visit after, ILiteral[] conditions) =>
        model.Add(after.Start.Ticks >= Prepared(before, instance.Changeover(machine, before.Job, after.Job))).OnlyEnforceIf(conditions);

    private void Open(Visit first, ILiteral[] conditions)
    {
        if (Changeover(SetUp, FamilyOf(first)) is > 0 and var changeover)
        {
            model.Add(first.Start.Ticks >= times.Add(machine, 0, changeover)).OnlyEnforceIf(conditions);
        }
    }

    private void AddPairs()
    {
        long Gap(Visit before, Visit after) => instance.Changeover(machine, before.Job, after.Job);
        bool IsClear(Visit before, Visit after) => before.Deadline < after.Start.Least && times.Add(machine, before.Deadline, Gap(before, after)) <= after.Start.Least;

        foreach (var (index, one) in visits.Index())
        {
            Open(one, one.Presence);
            foreach (var other in visits.Skip(index + 1).Where(other => Gap(one, other) + Gap(other, one) > 0 && !IsClear(one, other) && !IsClear(other, one)))
            {
                var isBefore = model.NewBoolVar("");
                Follow(one, other, [isBefore, .. one.Presence, .. other.Presence]);
                Follow(other, one, [isBefore.Not(), .. one.Presence, .. other.Presence]);
            }
        }
    }

    private void AddCircuit()
    {
        var circuit = model.AddCircuit();
        ILiteral Arc(int from, int to)
        {
            var isNext = model.NewBoolVar("");
            circuit.AddArc(from, to, isNext);
            return isNext;
        }

        if (visits.All(visit => visit.Presence.Length > 0))
        {
            Arc(0, 0);
        }

        foreach (var (from, before) in visits.Index())
        {
            Open(before, [Arc(0, from + 1)]);
            Arc(from + 1, 0);
            Array.ForEach(before.Presence, isHere => circuit.AddArc(from + 1, from + 1, isHere.Not()));
            foreach (var (to, after) in visits.Index().Where(other => other.Index != from))
            {
                Follow(before, after, [Arc(from + 1, to + 1)]);
            }
        }
    }
}

namespace Gps;

// Downtime and hours. One row may be for many machines, and costs no more for that.
public sealed partial class InstanceBuilder
{
    private readonly List<(MachineId Machine, Action<CalendarDraft> Apply)> calendarRules = [];

    // The line's rules that machines have copied, as far as OnRule has been told.
    private long countedCopies;

    private InstanceBuilder AddCalendarRule(MachineId machine, Action<CalendarDraft> apply)
    {
        CountRule(machine);
        calendarRules.Add((machine, apply));
        return this;
    }

    private void BuildCalendars(Core.Machine[] machines, TimeConverter times, List<Problem> found)
    {
        var targets = calendarRules.Select(rule => rule.Machine).DistinctBy(id => id.Key).ToDictionary(id => id.Key, id => MachinesOf(id, machines.Length, found));

        // Machines are of one kind, above 0, if the same ids name them.
        var (kinds, lastKind) = (new int[machines.Length + 1], 0);
        foreach (var numbers in targets.Values)
        {
            var parted = new Dictionary<int, int>();
            foreach (var number in numbers)
            {
                kinds[number] = parted.TryGetValue(kinds[number], out var kind) ? kind : parted[kinds[number]] = ++lastKind;
            }
        }

        var members = Enumerable.Range(1, machines.Length).Where(number => kinds[number] > 0).ToLookup(number => kinds[number]);
        var drafts = members.ToDictionary(kind => kind.Key, kind => new CalendarDraft(new(kind.First(), machines[kind.First() - 1], times, found), times));
        var draftsOf = targets.ToDictionary(target => target.Key, target => target.Value.Select(number => drafts[kinds[number]]).Distinct().ToList());
        foreach (var (machine, apply) in calendarRules)
        {
            draftsOf[machine.Key].ForEach(apply);
        }

        // A second build does not count them again.
        var copies = lineHours.RuleCount * drafts.Values.LongCount(draft => draft.CopiesLineHours);
        OnRule?.Invoke(copies - countedCopies);
        countedCopies = copies;
        foreach (var kind in members)
        {
            var equip = drafts[kind.Key].Build(lineHours);
            foreach (var number in kind)
            {
                machines[number - 1] = equip(machines[number - 1]);
            }
        }
    }
}

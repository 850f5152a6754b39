namespace Gps.IO;

/// <summary>How much of their open time machines work and are held. Open time is neither closed nor downtime.</summary>
internal sealed class Workload(Report report, TimeAxis axis)
{
    private readonly Core.Instance instance = report.Instance;

    /// <summary>Whether mere times would mislead, because machines have different hours or share their work.</summary>
    public static bool IsTelling(Core.Instance instance) => instance.HasClosedHours || MachineGroup.AreIn(instance);

    /// <summary>In percent, rounded down.</summary>
    public (int Busy, int Held) Percent(MachineGroup group) => Shares(group) is var (busy, held) ? ((int)busy, (int)held) : default;

    /// <summary>The stations that have work, the busiest first.</summary>
    public IEnumerable<(MachineGroup Station, int Busy)> Ranking() =>
        from station in MachineGroup.All(instance)
        let busy = Shares(station).Busy
        where busy > 0
        orderby busy descending
        select (station, (int)busy);

    private (decimal Busy, decimal Held) Shares(MachineGroup group)
    {
        var (open, busy, held) = (0m, 0m, 0m);
        foreach (var machine in group.Machines)
        {
            var (own, rules) = (report.Schedule.Machines[machine - 1], instance.RulesOn(machine));
            long Between(decimal from, decimal until) => OpenTime(machine, instance.ToTicks(from), instance.ToTicks(until));

            // The totals need no list of operations, which a million jobs would make slow.
            open += OpenTime(machine, Math.Max(0, axis.From), axis.To);
            busy += rules.IsUnattended || instance.Now is not null ? own.Operations.Sum(step => Between(step.Start, step.End)) : instance.ToTicks(own.BusyTime);
            held += report.IsBlocking && rules.Down.Length > 0
                ? own.Operations.Sum(step => Between(step.End, step.HeldUntil))
                : instance.ToTicks(own.HeldTime);
        }

        // Work that has really happened may overlap.
        return open == 0 ? (0, 0) : (100 * Math.Min(busy, open) / open, 100 * held / open);
    }

    private long OpenTime(int machine, long from, long until)
    {
        var (rules, open) = (instance.RulesOn(machine), instance.OpenTime(machine, from, until));
        for (var next = rules.DownAfter(from); next < rules.Down.Length && rules.Down[next] < until; next += 2)
        {
            open -= instance.OpenTime(machine, Math.Max(from, rules.Down[next]), Math.Min(until, rules.Down[next + 1]));
        }

        return open;
    }
}

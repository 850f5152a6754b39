namespace Gps.IO;

/// <summary>What the writers ask of the core's instance.</summary>
internal static class InstanceExtensions
{
    public static Ticks Show(this Core.Instance instance, long ticks) => new(ticks, instance.TimeDecimals);

    public static Ticks ShowWeight(this Core.Instance instance, int job) =>
        new(instance.Weight(job), instance.WeightDecimals);

    public static bool HasDefaultWeight(this Core.Instance instance, int job) =>
        new decimal(1, 0, 0, false, (byte)instance.WeightDecimals) * instance.Weight(job) == 1;

    public static bool HasOneTime(this Core.Instance instance, int job) =>
        instance.Length(job) == (Int128)instance.MaxTime(job) * instance.Span(job);

    public static IEnumerable<string> MachineNames(this Core.Instance instance) =>
        Enumerable.Range(1, instance.MachineCount).Select(instance.MachineName);

    /// <summary>Each machine's station in line order, or null if no machine is in one.</summary>
    public static string?[]? StationNames(this Core.Instance instance) =>
        Array.ConvertAll(instance.Labels.Machines, machine => machine.Station?.Value) is var names && names.Any(name => name is not null)
            ? names
            : null;

    /// <summary>Whether any job has a family, on all its machines or on some.</summary>
    public static bool ShowsFamilies(this Core.Instance instance) => instance.Table.Families.Any(row => row.Any(family => family >= 0));

    /// <summary>The jobs that follow others, each after those that it follows.</summary>
    public static IEnumerable<int> Followers(this Core.Instance instance) =>
        instance.HasLinks ? instance.LinkOrder.Where(job => !instance.After(job).IsEmpty) : [];

    /// <summary>The parts of a stretch of time in which a machine is open.</summary>
    public static IEnumerable<(long Start, long End)> OpenParts(this Core.Instance instance, int machine, long start, long end)
    {
        var hours = instance.RulesOn(machine).Hours;
        while (start < end)
        {
            var (opens, closes) = hours?.PeriodAt(start) is { } period ? (period.Opens, period.Closes) : (start, end);
            if (opens < end)
            {
                yield return (Math.Max(start, opens), Math.Min(end, closes));
            }

            start = closes;
        }
    }
}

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
}

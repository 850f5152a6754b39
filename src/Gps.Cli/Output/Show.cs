using System.Text.Json;

namespace Gps.Cli;

/// <summary>How names and figures are spelt.</summary>
internal static class Show
{
    /// <summary>An enumeration's member as the command line and JSON spell it: total-completion.</summary>
    public static string Name(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>A percentage, rounded up so that only a proof shows as 0.</summary>
    public static string Gap(double gap) => double.IsFinite(gap) ? $"{RoundUp(gap):0.##%}" : "unknown";

    /// <summary>A proved ratio, rounded up so that it stays true.</summary>
    public static string Ratio(double? ratio) => ratio is { } proved ? $"{RoundUp(proved):0.####}" : "none";

    public static string Seconds(TimeSpan time) => $"{time.TotalSeconds:0.00} s";

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    public static string Size(Instance instance) =>
        $"{Count(instance.Jobs.Count, "job")} on {Count(instance.MachineCount, "machine")}";

    // The conversion keeps 15 digits, so that 0.07 is not rounded up for its last bit.
    private static decimal RoundUp(double number) =>
        Math.Round((decimal)number, 4, MidpointRounding.ToPositiveInfinity);
}

using System.Text.Json;

namespace Gps.Cli;

/// <summary>How names and figures are spelt.</summary>
internal static class Show
{
    /// <summary>An enumeration's member as the command line and JSON spell it: total-completion.</summary>
    public static string Name(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string Seconds(TimeSpan time) => $"{time.TotalSeconds:0.00} s";

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    public static string Size(Instance instance) =>
        $"{Count(instance.Jobs.Count, "job")} on {Count(instance.MachineCount, "machine")}";
}

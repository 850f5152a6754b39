using System.Text.Json;
using Gps.IO;

namespace Gps.Cli;

/// <summary>How names and figures are spelt.</summary>
internal static class Show
{
    /// <summary>An enumeration's member as the command line and JSON spell it: total-completion.</summary>
    public static string Name(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string Seconds(TimeSpan time) => $"{time.TotalSeconds:0.00} s";

    /// <summary>A value of an objective, or a bound on one, in the input's form.</summary>
    public static string Value(Instance instance, Objective objective, decimal value) => $"{PlanTimes.Of(instance).Value(objective, value)}";

    public static string Value(Solution solution, decimal value) => Value(solution.Instance, solution.Objective, value);

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    public static string Size(Instance instance) =>
        $"{Count(instance.Jobs.Count, "job")} on {Count(instance.MachineCount, "machine")}";
}

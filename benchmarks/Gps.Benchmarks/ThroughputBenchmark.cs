using Gps.Core;

namespace Gps.Benchmarks;

/// <summary>Both throughput modes at the default time limit, with half of furthest-to-go's makespan as the deadline.</summary>
internal static class ThroughputBenchmark
{
    private static readonly (string Family, int Jobs, int Machines)[] Cases =
    [
        ("uniform", 100, 20), ("uniform", 1_000, 50), ("uniform", 10_000, 100),
        ("orders", 10_000, 100), ("unrelated", 10_000, 100), ("flow-shop", 100, 20),
    ];

    public static void Run(TextWriter output)
    {
        output.WriteLine("| Instance | Search: jobs | Upper bound | Seconds | Approximation: jobs | Stretch | Seconds |");
        output.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        foreach (var (family, jobs, machines) in Cases)
        {
            var instance = Runs.Generate(family, jobs, machines, seed: 1);
            var deadline = ScheduleModule.makespan(Dispatch.greedy(RuleModule.furthestToGo, instance)) / 2;
            var kept = Runs.OrThrow(Throughput.solve(OptionsModule.defaults, deadline, instance));
            var approximation = Throughput.approximate(OptionsModule.defaults, deadline, instance) is { IsOk: true, ResultValue: var rounded }
                ? FormattableString.Invariant($"{rounded.Schedule.Count:N0} | {rounded.Stretch:0.000} | {rounded.Seconds:0.0}")
                : "refused | |";
            output.WriteLine(FormattableString.Invariant(
                $"| {family} {jobs:N0} × {machines} | {kept.Schedule.Count:N0} | {kept.UpperBound:N0} | {kept.Seconds:0.0} | {approximation} |"));
        }
    }
}

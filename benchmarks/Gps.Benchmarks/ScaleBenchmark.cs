using System.Diagnostics;

namespace Gps.Benchmarks;

/// <summary>How furthest-to-go, with its bounds and verification, grows from 100,000 jobs to a million.</summary>
internal static class ScaleBenchmark
{
    private const int Repeats = 3;

    public static void Run(TextWriter output)
    {
        Measure(10_000);
        output.WriteLine("| Jobs | Operations | Median seconds | Times the first | Peak memory of the process |");
        output.WriteLine("|---:|---:|---:|---:|---:|");
        double? first = null;
        foreach (var jobs in new[] { 100_000, 1_000_000 })
        {
            var (operations, seconds) = Measure(jobs);
            first ??= seconds;
            using var process = Process.GetCurrentProcess();
            output.WriteLine($"| {jobs:N0} | {operations:N0} | {seconds:F2} | {seconds / first:F1} | {process.PeakWorkingSet64 / 1e9:F2} GB |");
        }
    }

    private static (int Operations, double Seconds) Measure(int jobs)
    {
        var instance = Runs.Generate("uniform", jobs, 100, seed: 1);
        var seconds = Enumerable.Range(0, Repeats).Select(_ =>
        {
            GC.Collect();
            return Runs.Solve(instance, Core.Objective.Makespan, Core.Algorithm.FurthestToGo, 600).Seconds;
        });
        return (instance.OperationCount, seconds.Order().ElementAt(Repeats / 2));
    }
}

using Gps.Core;

namespace Gps.Benchmarks;

/// <summary>Doubling for total completion time on 10,000 jobs and 100 machines, with a minute to do it in.</summary>
internal static class DoublingBenchmark
{
    public static void Run(TextWriter output)
    {
        output.WriteLine("| Family | Rounds | Proved ratio | Value / bound | Seconds |");
        output.WriteLine("|---|--:|--:|--:|--:|");
        foreach (var family in new[] { "uniform", "level", "frames", "tight", "nested" })
        {
            var instance = Runs.Generate(family, 10_000, 100, seed: 1);
            var solution = Runs.Solve(instance, Core.Objective.TotalCompletion, Core.Algorithm.Doubling, seconds: 60);
            var ratio = solution.TheoremRatio is { } proved ? FormattableString.Invariant($"{proved.Value:0.00}") : "none";
            output.WriteLine(FormattableString.Invariant(
                $"| {family} | {solution.Counts.Head.Item2} | {ratio} | {1 + solution.Gap:0.000} | {solution.Seconds:0.0} |"));
        }
    }
}

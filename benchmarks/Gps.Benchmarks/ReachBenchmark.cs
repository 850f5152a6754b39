using Gps.Core;

namespace Gps.Benchmarks;

/// <summary>How many jobs the total completion PTAS can prove 1 + ε for, with and without shortcuts.</summary>
internal static class ReachBenchmark
{
    private const int Machines = 3;
    private const double Seconds = 3;
    private static readonly int[] Sizes = [4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 256, 1_000, 10_000];

    public static void Run(TextWriter output)
    {
        output.WriteLine("| Shortcuts | ε | Jobs | Value / bound | Offsets | Segmented instances | Scheduled by the LP | Seconds |");
        output.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|");
        foreach (var (shortcuts, epsilon) in new[] { (false, 1), (false, 0.5), (false, 0.25), (false, 0.1), (true, 0.1), (true, 0.02) })
        {
            var furthest = Sizes.Select(jobs => Solve(jobs, epsilon, shortcuts))
                .TakeWhile(solution => shortcuts ? solution.Guarantee?.Value <= 1 + epsilon : solution.TheoremRatio is not null)
                .LastOrDefault();
            output.WriteLine(FormattableString.Invariant($"| {(shortcuts ? "on" : "off")} | {epsilon} | {Cells(furthest)} |"));
        }
    }

    private static Core.Solution Solve(int jobs, double epsilon, bool shortcuts)
    {
        var options = OptionsModule.withObjective(Core.Objective.TotalCompletion, OptionsModule.defaults);
        options = OptionsModule.withAlgorithm(Core.Algorithm.Ptas, OptionsModule.withEpsilon(epsilon, options));
        options = OptionsModule.withShortcuts(shortcuts, OptionsModule.withTimeLimit(TimeSpan.FromSeconds(Seconds), options));
        return Runs.OrThrow(Core.Solver.solve(options, Runs.Generate("uniform", jobs, Machines, seed: 1)));
    }

    private static string Cells(Core.Solution? solution)
    {
        if (solution is null)
        {
            return "none | | | | |";
        }

        var counts = solution.Counts.ToDictionary(count => count.Item1, count => count.Item2);
        var counted = new[] { "offsets", "segmented instances", "scheduled by the LP" }.Select(name => counts.GetValueOrDefault(name));
        return FormattableString.Invariant(
            $"{solution.Schedule.Instance.JobCount:N0} | {1 + solution.Gap:0.000} | {string.Join(" | ", counted)} | {solution.Seconds:0.0}");
    }
}

using Gps.Core;

namespace Gps.Benchmarks;

/// <summary>What <c>auto</c> loses on plain lines when one of its techniques is switched off.</summary>
internal static class AblationBenchmark
{
    private const long FirstSeed = 31;

    private static readonly Suite[] Suites =
    [
        new(Core.Objective.Makespan, Seconds: 1, Seeds: 6,
            [
                ("nested", 100, 20), ("nested", 200, 100), ("orders", 100, 20), ("orders", 1000, 50), ("unrelated", 1000, 50),
                ("flow-shop", 20, 5),
            ],
            [Technique.Reinsertion, Technique.Growth, Technique.Opening, Technique.CoreSearch, Technique.EndTree, Technique.CpSat]),
        new(Core.Objective.TotalCompletion, Seconds: 2, Seeds: 1,
            [
                ("uniform", 12, 8), ("uniform", 30, 40), ("nested", 200, 100), ("orders", 100, 20), ("tight", 100, 20),
                ("level", 200, 100), ("unrelated", 1000, 50), ("uniform", 3000, 50),
            ],
            [
                Technique.Lookahead, Technique.Annealing, Technique.WeightSplitting, Technique.SmoothPrices,
                Technique.Pricing, Technique.Cuts, Technique.Branching,
            ]),
    ];

    public static void Run(TextWriter output)
    {
        output.WriteLine("| Objective | Without | Proved | Mean gap | Worst gap |");
        output.WriteLine("|---|---|--:|--:|--:|");
        foreach (var suite in Suites)
        {
            var instances = (
                from line in suite.Lines
                from seed in Enumerable.Range(0, suite.Seeds)
                select Runs.Generate(line.Family, line.Jobs, line.Machines, FirstSeed + seed)).ToList();

            // The first pass only compiles the code.
            instances.ForEach(instance => Gap(instance, suite.Objective, suite.Seconds / 4, without: null));
            foreach (var without in suite.Techniques.Cast<Technique?>().Prepend(null))
            {
                var gaps = instances.ConvertAll(instance => Gap(instance, suite.Objective, suite.Seconds, without));
                output.WriteLine(FormattableString.Invariant(
                    $"| {suite.Objective} | {without} | {gaps.Count(gap => gap == 0)} of {gaps.Count} | {gaps.Average():0.00%} | {gaps.Max():0.00%} |"));
            }
        }
    }

    private static double Gap(Core.Instance instance, Core.Objective objective, double seconds, Technique? without)
    {
        var options = OptionsModule.withTimeLimit(TimeSpan.FromSeconds(seconds), OptionsModule.withObjective(objective, OptionsModule.defaults));
        var run = new Run(options, instance, OptionsModule.startBudget(options), offset: null);
        var outcome = without is { } technique ? Auto.solveWithout(technique, run) : Auto.solve(run);
        return ((double)ScheduleModule.value(objective, outcome.Schedule) / outcome.Bound.Value) - 1;
    }

    private sealed record Suite(
        Core.Objective Objective, double Seconds, int Seeds, (string Family, int Jobs, int Machines)[] Lines, Technique[] Techniques);
}

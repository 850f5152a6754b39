namespace Gps.Benchmarks;

/// <summary>What a rule that changes next to nothing costs <c>auto</c> at the default time limit.</summary>
internal static class IdleRulesBenchmark
{
    private const int Jobs = 200;
    private const int Machines = 12;
    private const double Seconds = 5;
    private const long FirstSeed = 41;
    private const int Seeds = 3;

    /// <summary>Two runs for tardiness on one instance differ by several percent.</summary>
    private const int TardinessSeeds = 20;

    private static readonly Core.Objective[] WithoutDueDates = [Core.Objective.Makespan, Core.Objective.TotalFlow];

    public static void Run(TextWriter output)
    {
        output.WriteLine("| Family | Objective | Seeds | Mean value | With a reverse job of weight 0 | With a stop after the end |");
        output.WriteLine("|---|---|--:|--:|--:|--:|");
        foreach (var family in new[] { "factory", "orders", "flow-shop", "uniform" })
        {
            var instances = Enumerable.Range(0, TardinessSeeds).Select(seed => Runs.Generate(family, Jobs, Machines, FirstSeed + seed)).ToList();
            var objectives = instances[0].HasDueDates ? [.. WithoutDueDates, Core.Objective.TotalTardiness, Core.Objective.LateJobs] : WithoutDueDates;
            foreach (var objective in objectives)
            {
                var seeds = objective.Equals(Core.Objective.TotalTardiness) ? TardinessSeeds : Seeds;
                double Mean(Func<Core.Instance, Core.Instance> change) =>
                    instances.Take(seeds).Average(instance => Runs.Solve(change(instance), objective, Core.Algorithm.Auto, Seconds).Value);

                var plain = Mean(Variants.AsItIs);
                output.WriteLine(FormattableString.Invariant(
                    $"| `{family}` | {objective} | {seeds} | {plain:N0} | {(Mean(Variants.ReverseJob) / plain) - 1:+0.00%;−0.00%;0} | {(Mean(Variants.LateStop) / plain) - 1:+0.00%;−0.00%;0} |"));
            }
        }
    }
}

using Gps.Core;

namespace Gps.Benchmarks;

/// <summary>How often and how soon the makespan PTAS proves 1 + ε, with its shortcuts and by the outline route alone.</summary>
internal static class PtasBenchmark
{
    private const int Seeds = 5;
    private static readonly int[] Sizes = [10, 30, 100, 1_000, 10_000];

    private delegate Core.Instance Family(int jobs, int machines, int seed);

    public static void Run(TextWriter output)
    {
        output.WriteLine("| Instances | Jobs × machines | ε | Shortcuts | Certified | Searched | Worst guarantee | Worst seconds | Most outlines | Most columns | Most fractional |");
        output.WriteLine("|---|---|---:|---|---:|---:|---:|---:|---:|---:|---:|");
        (string Name, Family Make)[] families =
        [
            ("uniform", Named("uniform")),
            ("heavy-tailed", HeavyTailed),
            ("weak bound", WeakBound),
            ("unrelated", Named("unrelated")),
            ("flow shop", Named("flow-shop")),
        ];
        foreach (var (name, make) in families)
        {
            Row(output, name, make, Sizes, machines: 5, epsilon: 0.1, shortcuts: true);
        }

        foreach (var (name, make) in families)
        {
            Row(output, name, make, [10_000], machines: 3, epsilon: 0.25, shortcuts: false);
        }
    }

    private static void Row(TextWriter output, string name, Family make, int[] sizes, int machines, double epsilon, bool shortcuts)
    {
        var options = OptionsModule.withAlgorithm(Core.Algorithm.Ptas, OptionsModule.defaults);
        options = OptionsModule.withShortcuts(shortcuts, OptionsModule.withEpsilon(epsilon, options));
        options = shortcuts ? options : OptionsModule.withTimeLimit(TimeSpan.FromMinutes(1), options);
        var runs = (
            from jobs in sizes
            from seed in Enumerable.Range(1, Seeds)
            select Runs.OrThrow(Core.Solver.solve(options, make(jobs, machines, seed)))).ToList();

        static long Count(Core.Solution run, string what) => run.Counts.Where(count => count.Item1 == what).Sum(count => count.Item2);
        long Most(string what) => runs.Max(run => Count(run, what));
        var jobCounts = sizes.Length == 1 ? $"{sizes[0]:N0}" : $"{sizes[0]:N0} to {sizes[^1]:N0}";
        output.WriteLine(
            $"| {name} | {jobCounts} × {machines} | {epsilon} | {(shortcuts ? "on" : "off")} " +
            $"| {runs.Count(run => run.TheoremRatio is not null)} of {runs.Count} | {runs.Count(run => Count(run, "search nodes") > 0)} " +
            $"| {runs.Max(run => run.Guarantee.Value):F3} | {runs.Max(run => run.Seconds):F2} " +
            $"| {Most("outlines")} | {Most("columns"):N0} | {Most("fractional jobs")} |");
    }

    private static Family Named(string family) => (jobs, machines, seed) => Runs.Generate(family, jobs, machines, seed);

    private static (int First, int Last) AnyPath(Random random, int machines)
    {
        var (one, other) = (random.Next(machines) + 1, random.Next(machines) + 1);
        return (Math.Min(one, other), Math.Max(one, other));
    }

    private static Core.Instance Of(IEnumerable<((int First, int Last) Path, double Time)> jobs) =>
        InstanceModule.ofPaths(jobs.Select(job => Tuple.Create(job.Path.First, job.Path.Last, (long)Math.Ceiling(job.Time))));

    /// <summary>Pareto times of shape 1, so that a few jobs hold much of the work however many there are.</summary>
    private static Core.Instance HeavyTailed(int jobs, int machines, int seed)
    {
        var random = new Random(seed);
        return Of(Enumerable.Range(0, jobs).Select(_ => (AnyPath(random, machines), 10 / (1 - random.NextDouble()))));
    }

    /// <summary>A slow job on each machine, one that crosses the line past them, and tiny jobs with a tenth as much work.</summary>
    private static Core.Instance WeakBound(int jobs, int machines, int seed)
    {
        const double Slow = 1e7;
        var random = new Random(seed);
        return Of(Enumerable.Range(0, jobs).Select(job =>
            job == 0 ? ((1, machines), Slow / machines)
            : job <= machines ? ((job, job), Slow * (0.7 + (0.3 * random.NextDouble())))
            : (AnyPath(random, machines), Slow * 0.4 * (1 - random.NextDouble()) / jobs)));
    }
}

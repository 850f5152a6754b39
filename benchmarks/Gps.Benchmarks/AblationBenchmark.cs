using System.Collections.Concurrent;
using Gps.Core;
using Microsoft.FSharp.Core;
using static Gps.Benchmarks.Variants;
using Goal = Gps.Core.Objective;

namespace Gps.Benchmarks;

/// <summary>
/// What <c>auto</c> loses without each row of its table of methods, on the instances on which that row runs. It fails if
/// a row runs on none.
/// </summary>
internal static class AblationBenchmark
{
    private const long FirstSeed = 31;
    private const int Seeds = 2;

    /// <summary>About a second. Counted work leaves chance as the only difference between two runs.</summary>
    private const long Iterations = 20_000;

    private static readonly (string Family, int Jobs, int Machines, Func<Core.Instance, Core.Instance> Change, Goal Goal)[] Kinds =
    [
        ("nested", 200, 100, AsItIs, Goal.Makespan),
        ("unrelated", 10, 6, FineTimes, Goal.Makespan),
        ("unrelated", 2000, 100, AsItIs, Goal.Makespan),
        ("orders", 100, 20, AsItIs, Goal.Makespan),
        ("orders", 1000, 50, AsItIs, Goal.Makespan),
        ("orders", 1000, 50, LateStop, Goal.Makespan),
        ("flow-shop", 20, 5, AsItIs, Goal.Makespan),
        ("flow-shop", 50, 20, AsItIs, Goal.Makespan),
        ("flow-shop", 10, 4, FineTimes, Goal.Makespan),
        ("flow-shop", 12, 8, AsItIs, Goal.Makespan),
        ("flow-shop", 10, 4, Changeovers, Goal.TotalCompletion),
        ("uniform", 12, 8, AsItIs, Goal.TotalCompletion),
        ("uniform", 2000, 40, AsItIs, Goal.TotalCompletion),
        ("uniform", 2000, 40, LateStop, Goal.TotalCompletion),
        ("flow-shop", 200, 20, AsItIs, Goal.TotalCompletion),
        ("flow-shop", 10, 3, AsItIs, Goal.TotalCompletion),
        ("uniform", 100, 20, OneDueDate, Goal.LateJobs),
        ("factory", 12, 5, AsItIs, Goal.LateJobs),
        ("factory", 20, 6, AsItIs, Goal.TotalTardiness),
        ("factory", 20, 6, AsItIs, Goal.MaxTardiness),
        ("factory", 50, 8, AsItIs, Goal.Makespan),
        ("factory", 5000, 30, AsItIs, Goal.TotalTardiness),
        ("factory", 1000, 20, ReverseJob, Goal.TotalTardiness),
        ("flow-shop", 50, 10, Changeovers, Goal.Makespan),
        ("two-way", 30, 10, AsItIs, Goal.TotalCompletion),
        ("two-way", 40, 10, AsItIs, Goal.TotalCompletion),
        ("two-way", 100, 10, AsItIs, Goal.TotalTardiness),
        ("factory", 60, 8, Under(Core.Flow.Blocking), Goal.TotalTardiness),
        ("flow-shop", 50, 10, Under(Core.Flow.SameOrder), Goal.Makespan),
        ("flow-shop", 50, 10, Under(Core.Flow.NoWait), Goal.Makespan),
        ("flow-shop", 50, 10, Under(Core.Flow.Blocking), Goal.Makespan),
        ("factory", 14, 6, Under(Core.Flow.SameOrder), Goal.TotalTardiness),
        ("blocking", 50, 10, AsItIs, Goal.TotalCompletion),
        ("plant", 50, 12, AsItIs, Goal.TotalCompletion),
        ("plant", 20, 12, AsItIs, Goal.Makespan),
        ("factory", 100, 10, KeptOrder, Goal.TotalTardiness),
        ("flow-shop", 60, 30, InThrees, Goal.Makespan),
    ];

    public static void Run(TextWriter output)
    {
        var losses = Methods.all.ToDictionary(method => method.Name, _ => new List<(double Value, double Bound, int Proofs)>());
        foreach (var (kind, seed) in Kinds.SelectMany(kind => Enumerable.Range(0, Seeds).Select(seed => (kind, seed))))
        {
            var instance = kind.Change(Runs.Generate(kind.Family, kind.Jobs, kind.Machines, FirstSeed + seed));
            var used = new ConcurrentDictionary<string, bool>();
            var all = Solve(instance, kind.Goal, name => used[name] = true);
            foreach (var without in used.Keys)
            {
                var rest = Solve(instance, kind.Goal, name => name != without);
                losses[without].Add((Change(all.Value, rest.Value), -Change(all.Bound, rest.Bound), (all.Value == all.Bound ? 1 : 0) - (rest.Value == rest.Bound ? 1 : 0)));
            }
        }

        output.WriteLine("| Without | Instances | Value rises: mean | most | Bound falls: mean | most | Proofs lost |");
        output.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        foreach (var (name, lost) in losses.Where(entry => entry.Value.Count > 0))
        {
            output.WriteLine(FormattableString.Invariant(
                $"| {name} | {lost.Count} | {lost.Average(one => one.Value):0.0%} | {lost.Max(one => one.Value):0.0%} | {lost.Average(one => one.Bound):0.0%} | {lost.Max(one => one.Bound):0.0%} | {lost.Sum(one => one.Proofs)} |"));
        }

        if (losses.Where(entry => entry.Value.Count == 0).Select(entry => entry.Key).ToList() is [_, ..] unreached)
        {
            throw new InvalidOperationException($"No instance reaches {string.Join(", ", unreached)}.");
        }
    }

    private static double Change(long from, long to) => (double)(to - from) / Math.Max(1, from);

    private static (long Value, long Bound) Solve(Core.Instance instance, Goal goal, Func<string, bool> allows)
    {
        var options = OptionsModule.withThreads(2, OptionsModule.withIterations(Iterations, OptionsModule.withObjective(goal, OptionsModule.defaults)));
        var run = new Run(options, instance, OptionsModule.startBudget(options), offset: null);
        var outcome = Auto.solveWith(FuncConvert.FromFunc((Method method) => allows(method.Name)), run);
        return (ScheduleModule.value(goal, outcome.Schedule), outcome.Bound.Value);
    }
}

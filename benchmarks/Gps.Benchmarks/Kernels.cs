using System.CommandLine;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Gps.Core;

namespace Gps.Benchmarks;

/// <summary>The inner loops, measured by BenchmarkDotNet.</summary>
[MemoryDiagnoser]
public class Kernels
{
    private const int RowWidth = 2000;
    private readonly Core.Instance line = Runs.Generate("uniform", 200, 100, seed: 1);
    private readonly int[] table = new int[3 * RowWidth];
    private readonly int[] prices = [.. Enumerable.Range(0, 2 * RowWidth).Select(slot => (2 * RowWidth - slot) * (2 * RowWidth - slot))];
    private readonly int[] permutation = [.. Enumerable.Range(0, 100)];
    private readonly int[] places = [.. Enumerable.Range(0, 164)];
    private readonly int[] targets = new int[64];
    private readonly int[] values = new int[64];
    private readonly Core.Schedule schedule;
    private readonly MachineOrderAnnealer annealer;
    private readonly WeightSplit split;
    private readonly IBestInsertion makespanInsertion;
    private readonly CommonOrderAnnealer orderAnnealer;

    /// <summary>Prepares a line of 200 jobs on 100 machines, and a flow shop of 100 jobs on 20.</summary>
    public Kernels()
    {
        var flowShop = Runs.Generate("flow-shop", permutation.Length, 20, seed: 1);
        schedule = Insertion.bySize(0.5, line);
        annealer = new MachineOrderAnnealer(new Shop(line), Core.Objective.TotalCompletion, new Rng(1));
        annealer.Load(schedule);
        split = new WeightSplit(line);
        makespanInsertion = BestInsertion.create(new FlowMatrix(flowShop, Core.Objective.Makespan));
        orderAnnealer = new CommonOrderAnnealer(new FlowMatrix(flowShop, Core.Objective.TotalCompletion), permutation, new Rng(1));
    }

    [Benchmark(Description = "Greedy dispatch, 200x100")]
    public object Greedy() => Dispatch.greedy(RuleModule.furthestToGo, line);

    [Benchmark(Description = "Verification, 200x100")]
    public object Verify() => Core.Verifier.check(schedule);

    [Benchmark(Description = "Weight-splitting round, 200x100")]
    public void SplitWeights() => split.Round(BudgetModule.unlimited);

    [Benchmark(Description = "100,000 annealing steps, 200x100")]
    public void Anneal() => annealer.Anneal(new Slice(BudgetModule.unlimited, 100_000), 0.5);

    [Benchmark(Description = "Pricing row of 2,000 slots, vector")]
    public void PriceRowVector() => PriceRow.extend(table, 0, RowWidth + 8, prices, 0, 50, RowWidth);

    [Benchmark(Description = "Pricing row of 2,000 slots, plain")]
    public void PriceRowPlain() => PriceRow.extendPlainly(table, 0, RowWidth + 8, prices, 0, 50, RowWidth);

    [Benchmark(Description = "Best places for a batch of jobs, makespan, 100x20")]
    public long InsertForMakespan() => makespanInsertion.Find(permutation, permutation.Length, places, 0, targets, values);

    [Benchmark(Description = "100,000 steps of annealing one job order, 100x20")]
    public void AnnealOrder() => orderAnnealer.Anneal(new Slice(BudgetModule.unlimited, 100_000), 0.3);

    internal static Command CreateCommand()
    {
        // In process, because a generated project would not be restored through Paket.
        var job = BenchmarkDotNet.Jobs.Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance);
        var command = new Command("kernels", "Measures the inner loops with BenchmarkDotNet.");
        command.SetAction(_ => BenchmarkRunner.Run<Kernels>(DefaultConfig.Instance.AddJob(job)).HasCriticalValidationErrors ? 1 : 0);
        return command;
    }
}

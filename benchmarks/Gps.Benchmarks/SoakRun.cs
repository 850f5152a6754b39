using System.Text.Json;
using System.Text.Json.Nodes;
using Gps.IO;

namespace Gps.Benchmarks;

/// <summary>One run of the soak. Its seed decides the use of CP-SAT, the instance, the objective and the threads.</summary>
internal sealed class SoakRun
{
    private static readonly JsonSerializerOptions Json = new() { Converters = { new GpsJsonConverter() } };
    private static readonly string[] Everything = [.. Families.All.Keys];

    // The deadline searches refuse the rules of real lines, and the thesis's schemes also a time for each machine.
    private static readonly string[] OneTime = ["uniform", "level", "frames", "tight", "nested"];
    private static readonly string[] Plain = [.. OneTime, "orders", "unrelated", "flow-shop"];

    // Slow uses get a small share. `auto` comes to CP-SAT only on instances that its own searches do not settle.
    private static readonly Kind[] Kinds =
    [
        new("exact, iterations", 28, Everything, 4, run => run.Solve(Algorithm.Exact, run.Counted(20))),
        new("exact, time limit", 28, Everything, 6, run => run.Solve(Algorithm.Exact, run.Timed(0.1))),
        new("exact, cancelled", 10, Everything, 9, run => run.Solve(Algorithm.Exact, run.Timed(5), cancelsAfter: run.seed % 30)),
        new("auto, iterations", 2, Everything, 8, run => run.Solve(Algorithm.Auto, run.Counted(300))),
        new("auto, time limit", 2, Everything, 8, run => run.Solve(Algorithm.Auto, run.Timed(0.7))),
        new("throughput, iterations", 7, Plain, 24, run => run.Throughput(run.Counted(20))),
        new("throughput, time limit", 7, Plain, 24, run => run.Throughput(run.Timed(0.1))),
        new("segmented", 10, OneTime, 14, run => run.Segmented(run.Timed(0.1) with { Shortcuts = run.seed % 5 == 0, Epsilon = 0.01 })),
        new("ptas", 6, OneTime, 6, run => run.Solve(
            Algorithm.Ptas, run.Timed(0.1) with { Objective = Objective.TotalCompletion, Shortcuts = false, Epsilon = 0.5 })),
    ];

    private readonly int seed;
    private readonly Kind kind;
    private readonly string family;
    private readonly bool hasFineTicks;
    private readonly Instance instance;
    private readonly SolveOptions options;

    public SoakRun(int seed)
    {
        var random = new Random(this.seed = seed);
        T Any<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

        kind = Any([.. Kinds.SelectMany(kind => Enumerable.Repeat(kind, kind.Share))]);
        (family, hasFineTicks) = (Any(kind.Families), random.Next(5) == 0);
        instance = Families.Generate(family, kind.LeastJobs + random.Next(4), random.Next(3, 6), seed);
        instance = hasFineTicks ? WithFineTicks(instance) : instance;
        Objective[] objectives = instance.HasDueDates ? Enum.GetValues<Objective>() : [Objective.Makespan, Objective.TotalCompletion, Objective.TotalFlow];
        options = new() { Objective = Any(objectives), Threads = random.Next(1, 9), Seed = seed };
    }

    public string Use => kind.Name;

    /// <exception cref="InvalidOperationException">The answer is wrong.</exception>
    public void Execute() => kind.Run(this);

    public override string ToString() =>
        $"seed {seed} ({Use}; {family}, {instance}{(hasFineTicks ? ", fine ticks" : "")}; {options.Objective}; {options.Threads} threads)";

    // One time with seven decimals takes all the others past 32 bits, where CP-SAT has had faults.
    private static Instance WithFineTicks(Instance instance)
    {
        var json = JsonSerializer.SerializeToNode(instance, Json)!;
        var job = json["jobs"]![0]!;
        var time = job["time"] ?? job["times"]![0]!;
        time.ReplaceWith(time.GetValue<decimal>() + 0.000_000_1m);
        return json.Deserialize<Instance>(Json)!;
    }

    private static void Verify(Schedule schedule) =>
        Require(!Verifier.Verify(schedule.Instance, schedule.Operations).Any(), "the schedule is not feasible");

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidOperationException(fault);
        }
    }

    private SolveOptions Counted(long iterations) => options with { Iterations = iterations, TimeLimit = TimeSpan.FromSeconds(1) };

    private SolveOptions Timed(double seconds) => options with { TimeLimit = TimeSpan.FromSeconds(seconds) };

    /// <summary>A good schedule from a search too short to call CP-SAT. No true bound rules it out.</summary>
    private Schedule Witness(Objective objective) =>
        Solver.Solve(instance, new() { Objective = objective, Iterations = 3, Threads = 1, TimeLimit = TimeSpan.FromSeconds(0.3) }).Schedule;

    private void Solve(Algorithm algorithm, SolveOptions settings, int cancelsAfter = Timeout.Infinite)
    {
        using var cancellation = new CancellationTokenSource(cancelsAfter);
        var solution = Solver.Solve(instance, settings with { Algorithm = algorithm }, null, cancellation.Token);
        Verify(solution.Schedule);
        var known = Math.Min(solution.Value, Witness(settings.Objective).ValueOf(settings.Objective));
        Require(solution.LowerBound <= known, $"the bound {solution.LowerBound} is above a schedule of {known}");
    }

    /// <summary>A count of jobs, and a time by which some schedule completes them.</summary>
    private Milestone Reachable()
    {
        var ends = Witness(Objective.TotalCompletion).Jobs.Select(job => job.End).Order().ToArray();
        var count = ends.Length * (2 + (seed % 3)) / 4;
        return new Milestone(ends[count - 1], count);
    }

    private void Throughput(SolveOptions settings)
    {
        var goal = Reachable();
        var solution = Deadlines.Throughput(instance, goal.Deadline, settings);
        Verify(solution.Schedule);
        Require(solution.Schedule.Makespan <= goal.Deadline, "the deadline is not kept");
        Require(solution.UpperBound >= goal.Count, $"the bound {solution.UpperBound} is below a schedule with {goal}");
    }

    private void Segmented(SolveOptions settings)
    {
        var goal = Reachable();
        var isReachable = seed % 4 == 0;
        var solution = Deadlines.Segmented(instance, [isReachable ? goal : new(0.95m * goal.Deadline, goal.Count)], settings);
        Require(!isReachable || solution.Status != SegmentedStatus.Infeasible, $"{goal} is called infeasible, but a schedule meets it");
        if (solution.Selection is { } selection)
        {
            Verify(selection.Schedule);
        }
    }

    private sealed record Kind(string Name, int Share, string[] Families, int LeastJobs, Action<SoakRun> Run);
}

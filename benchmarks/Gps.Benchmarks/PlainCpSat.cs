using System.Diagnostics;
using Google.OrTools.Sat;

namespace Gps.Benchmarks;

/// <summary>A job in whole numbers, with only the operations that take time.</summary>
internal sealed record PlainJob(long Release, long Weight, (int Machine, long Time)[] Operations);

/// <summary>The best value and bound known at a moment of a run.</summary>
internal sealed record Sample(double Seconds, long? Value, long Bound);

/// <summary>The interval model that a user would write: precedences, no overlap per machine, default search.</summary>
internal static class PlainCpSat
{
    /// <summary>CP-SAT's portfolio is incomplete below eight workers, so it gets eight even on fewer cores.</summary>
    private static readonly int Workers = Math.Max(8, Environment.ProcessorCount);

    /// <summary>Returns every improvement, then the final state. Building the model is not charged to the limit.</summary>
    public static List<Sample> Solve(IReadOnlyList<PlainJob> jobs, bool makespan, double seconds)
    {
        var model = Build(jobs, makespan);
        using var solver = new CpSolver { StringParameters = FormattableString.Invariant($"max_time_in_seconds:{seconds} num_workers:{Workers}") };
        using var recorder = new Recorder();
        solver.SetBestBoundCallback(bound => recorder.Record(null, bound));
        var solved = solver.Solve(model, recorder) is CpSolverStatus.Optimal or CpSolverStatus.Feasible;
        recorder.Record(solved ? solver.ObjectiveValue : null, solver.BestObjectiveBound);
        return recorder.Samples;
    }

    private static CpModel Build(IReadOnlyList<PlainJob> jobs, bool makespan)
    {
        var model = new CpModel();
        var horizon = jobs.Max(job => job.Release) + jobs.Sum(job => job.Operations.Sum(operation => operation.Time));
        var machines = new Dictionary<int, List<IntervalVar>>();
        var completions = new List<LinearExpr>();
        foreach (var job in jobs)
        {
            var ready = LinearExpr.Constant(job.Release);
            foreach (var (machine, time) in job.Operations)
            {
                var start = model.NewIntVar(job.Release, horizon - time, "");
                model.Add(start >= ready);
                machines.TryAdd(machine, []);
                machines[machine].Add(model.NewFixedSizeIntervalVar(start, time, ""));
                ready = start + time;
            }

            completions.Add(ready);
        }

        foreach (var intervals in machines.Values)
        {
            model.AddNoOverlap(intervals);
        }

        if (makespan)
        {
            var latest = model.NewIntVar(0, horizon, "");
            model.AddMaxEquality(latest, completions);
            model.Minimize(latest);
        }
        else
        {
            model.Minimize(LinearExpr.WeightedSum(completions, jobs.Select(job => job.Weight)));
        }

        return model;
    }

    private sealed class Recorder : CpSolverSolutionCallback
    {
        private readonly Stopwatch clock = Stopwatch.StartNew();

        public List<Sample> Samples { get; } = [];

        public override void OnSolutionCallback() => Record(ObjectiveValue(), BestObjectiveBound());

        public void Record(double? value, double bound)
        {
            lock (Samples)
            {
                var last = Samples.LastOrDefault();
                var best = value is { } found ? (long)Math.Round(found) : last?.Value;
                Samples.Add(new Sample(clock.Elapsed.TotalSeconds, best, Math.Max(last?.Bound ?? 0, (long)bound)));
            }
        }
    }
}

using System.Diagnostics;
using Google.OrTools.Sat;

namespace Gps.Benchmarks;

/// <summary>The best value and bound known at a moment of a run.</summary>
internal sealed record Sample(double Seconds, long? Value, long Bound);

/// <summary>
/// CP-SAT's default search on a <see cref="PlainModel"/>. Under a plant's rules it starts from a greedy schedule, as it would for
/// a skilled user. Values are in the instance's ticks.
/// </summary>
internal static class PlainCpSat
{
    /// <summary>Weekly hours have no end, so a model of them needs a limit: so many seconds more than the greedy schedule takes for each job.</summary>
    private const decimal Leeway = 7 * 24 * 3600;

    /// <summary>CP-SAT's portfolio is incomplete below eight workers, so it gets eight even on fewer cores.</summary>
    private static readonly int Workers = Math.Max(8, Environment.ProcessorCount);

    /// <summary>Whether the model limits when jobs complete, so that its bound need not hold for the instance.</summary>
    public static bool HasDeadlines(Core.Instance instance) => instance.HasClosedHours && instance.Clock.Start is not null;

    /// <summary>Returns every improvement, then the final state, whose schedule it verifies. Building the model is not charged to the limit.</summary>
    public static List<Sample> Solve(Core.Instance instance, Objective objective, Core.Objective measure, double seconds)
    {
        var greedy = PlainModel.IsPlant(instance) ? Core.Insertion.inOrder(Enumerable.Range(0, instance.JobCount).OrderBy(instance.Release), instance) : null;
        var deadlines = Enumerable.Range(0, instance.JobCount).Select(job => HasDeadlines(instance) ? greedy!.Completion(job) + instance.ToTicks(Leeway) : instance.Horizon);
        var plain = new PlainModel(instance, objective, [.. deadlines]);
        if (greedy is not null)
        {
            plain.Hint(greedy);
            CompleteHint(plain.Model);
        }

        using var solver = new CpSolver { StringParameters = FormattableString.Invariant($"max_time_in_seconds:{seconds} num_workers:{Workers}") };
        using var recorder = new Recorder();
        solver.SetBestBoundCallback(bound => recorder.Record(null, bound));
        var found = solver.Solve(plain.Model, recorder) switch
        {
            CpSolverStatus.Optimal or CpSolverStatus.Feasible => plain.Read(solver),
            CpSolverStatus.Unknown => greedy,
            var status => throw new InvalidOperationException($"CP-SAT's answer is {status}. {plain.Model.Validate()}"),
        };
        recorder.Record(found is null ? null : Core.ScheduleModule.value(measure, found), solver.BestObjectiveBound);
        return recorder.Samples;
    }

    /// <summary>CP-SAT takes up a hint at once only if it has a value for every variable.</summary>
    private static void CompleteHint(CpModel model)
    {
        using var solver = new CpSolver { StringParameters = "fix_variables_to_their_hinted_value:true stop_after_first_solution:true num_workers:1" };
        if (solver.Solve(model) is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
        {
            throw new InvalidOperationException($"The model refuses a feasible schedule. {model.Validate()}");
        }

        model.Model.SolutionHint = new() { Vars = { Enumerable.Range(0, model.Model.Variables.Count) }, Values = { solver.Response!.Solution } };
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

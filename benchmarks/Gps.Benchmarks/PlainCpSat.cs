using System.Diagnostics;
using Google.OrTools.Sat;

namespace Gps.Benchmarks;

/// <summary>The best value and bound known at a moment of a run.</summary>
internal sealed record Sample(double Seconds, long? Value, long Bound);

/// <summary>
/// The interval model that a user would write: precedences, no overlap per machine with downtime as fixed intervals,
/// a circuit on each machine with changeovers, and the default search. Under blocking an interval lasts until the job's
/// next start, and under same-order flow one literal orders each pair of jobs. Times are the instance's ticks.
/// </summary>
internal static class PlainCpSat
{
    /// <summary>CP-SAT's portfolio is incomplete below eight workers, so it gets eight even on fewer cores.</summary>
    private static readonly int Workers = Math.Max(8, Environment.ProcessorCount);

    /// <summary>Returns every improvement, then the final state. Building the model is not charged to the limit.</summary>
    public static List<Sample> Solve(Core.Instance instance, Objective objective, double seconds)
    {
        var model = Build(instance, objective);
        using var solver = new CpSolver { StringParameters = FormattableString.Invariant($"max_time_in_seconds:{seconds} num_workers:{Workers}") };
        using var recorder = new Recorder();
        solver.SetBestBoundCallback(bound => recorder.Record(null, bound));
        var solved = solver.Solve(model, recorder) is CpSolverStatus.Optimal or CpSolverStatus.Feasible;
        recorder.Record(solved ? solver.ObjectiveValue : null, solver.BestObjectiveBound);
        return recorder.Samples;
    }

    private static CpModel Build(Core.Instance instance, Objective objective)
    {
        var model = new CpModel();
        var visits = new List<Visit>();
        var costs = new List<LinearExpr>();
        for (var job = 0; job < instance.JobCount; job++)
        {
            var ready = LinearExpr.Constant(instance.Release(job));
            foreach (var (step, machine) in instance.MachinesOf(job).Index())
            {
                var time = instance.Time(job, machine);
                var start = model.NewIntVar(Math.Max(instance.Release(job), instance.Earliest(job, machine)), instance.Horizon - time, "");
                ready += instance.Lag(job, machine);
                model.Add(step > 0 && instance.Flow.IsNoWait ? start == ready : start >= ready);
                if (step > 0 && instance.Flow.IsBlocking)
                {
                    visits[^1] = visits[^1] with { Leaves = start };
                }

                visits.Add(new Visit(job, machine, start, time, start + time));
                ready = start + time;
            }

            costs.Add(Cost(model, instance, objective, job, ready));
        }

        foreach (var machine in visits.GroupBy(visit => visit.Machine))
        {
            AddMachine(model, instance, machine.Key, [.. machine]);
        }

        if (instance.Flow.IsSameOrder)
        {
            AddSameOrder(model, visits);
        }

        if (objective is Objective.Makespan or Objective.MaxTardiness)
        {
            var greatest = model.NewIntVar(0, 2 * instance.Horizon, "");
            model.AddMaxEquality(greatest, costs);
            model.Minimize(greatest);
        }
        else
        {
            model.Minimize(LinearExpr.WeightedSum(costs, Enumerable.Range(0, instance.JobCount).Select(instance.Weight)));
        }

        return model;
    }

    private static LinearExpr Cost(CpModel model, Core.Instance instance, Objective objective, int job, LinearExpr completion)
    {
        var due = instance.Due(job)?.Value ?? instance.Horizon;
        return objective switch
        {
            Objective.Makespan or Objective.TotalCompletion => completion,
            Objective.TotalFlow => completion - instance.Release(job),
            Objective.TotalTardiness or Objective.MaxTardiness => Tardiness(),
            Objective.LateJobs => IsLate(),
        };

        LinearExpr Tardiness()
        {
            var tardiness = model.NewIntVar(0, Math.Max(0, instance.Horizon - due), "");
            model.AddMaxEquality(tardiness, [completion - due, LinearExpr.Constant(0)]);
            return tardiness;
        }

        LinearExpr IsLate()
        {
            var isLate = model.NewBoolVar("");
            model.Add(completion <= due).OnlyEnforceIf(isLate.Not());
            return isLate;
        }
    }

    private static void AddMachine(CpModel model, Core.Instance instance, int machine, Visit[] visits)
    {
        var work = visits.Select(visit => model.NewFixedSizeIntervalVar(visit.Start, visit.Time, ""));
        var stops = instance.Downtime(machine).Select(stop => model.NewFixedSizeIntervalVar(LinearExpr.Constant(stop.Item1), stop.Item2 - stop.Item1, ""));
        model.AddNoOverlap([.. work, .. stops]);
        if (instance.Flow.IsBlocking)
        {
            model.AddNoOverlap([.. visits.Select(visit => model.NewIntervalVar(visit.Start, model.NewIntVar(visit.Time, instance.Horizon, ""), visit.Leaves, ""))]);
        }

        if (instance.Machine(machine) is { Changeover: 0, Families.IsEmpty: true })
        {
            return;
        }

        var circuit = model.AddCircuit();
        foreach (var (from, before) in visits.Index())
        {
            circuit.AddArc(0, from + 1, model.NewBoolVar(""));
            circuit.AddArc(from + 1, 0, model.NewBoolVar(""));
            foreach (var (to, after) in visits.Index().Where(other => other.Index != from))
            {
                var isNext = model.NewBoolVar("");
                circuit.AddArc(from + 1, to + 1, isNext);
                model.Add(after.Start >= before.Leaves + instance.Changeover(machine, before.Job, after.Job)).OnlyEnforceIf(isNext);
            }
        }
    }

    /// <summary>Pairs are enough where no job skips a machine.</summary>
    private static void AddSameOrder(CpModel model, List<Visit> visits)
    {
        var pairs = visits.Join(visits, one => one.Machine, other => other.Machine, (one, other) => (One: one, Other: other));
        foreach (var shared in pairs.Where(pair => pair.One.Job < pair.Other.Job).GroupBy(pair => (pair.One.Job, pair.Other.Job)))
        {
            var isBefore = model.NewBoolVar("");
            foreach (var (one, other) in shared)
            {
                model.Add(one.Leaves <= other.Start).OnlyEnforceIf(isBefore);
                model.Add(other.Leaves <= one.Start).OnlyEnforceIf(isBefore.Not());
            }
        }
    }

    private sealed record Visit(int Job, int Machine, IntVar Start, long Time, LinearExpr Leaves);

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

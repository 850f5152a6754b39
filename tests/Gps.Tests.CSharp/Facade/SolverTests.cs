using static Gps.Tests.CSharp.Samples;

namespace Gps.Tests.CSharp;

public static class SolverTests
{
    public static void The_first_figure_of_the_thesis_gives_7_and_11_proved()
    {
        foreach (var (objective, optimum) in new[] { (Objective.Makespan, 7m), (Objective.TotalCompletion, 11m) })
        {
            var solution = Solver.Solve(Figure11, new() { Objective = objective }).Verified();

            Assert.Equal((optimum, optimum, 0.0, 1.0), (solution.Value, solution.LowerBound, solution.Gap, solution.Guarantee));
            Assert.Equal((SolveStatus.Optimal, StopReason.Proved, objective), (solution.Status, solution.StopReason, solution.Objective));
        }
    }

    public static void No_jobs_gives_0()
    {
        var solution = Solver.Solve(new InstanceBuilder(3).Build()).Verified();

        Assert.Equal((0m, SolveStatus.Optimal), (solution.Value, solution.Status));
        Assert.All(solution.Machines, machine => Assert.Equal((0.0, 0m), (machine.Utilisation, machine.End)));
    }

    public static async Task A_token_cancelled_before_the_call_gives_the_first_schedule()
    {
        var cancelled = new CancellationToken(canceled: true);

        Solution[] solutions = [Solver.Solve(Hard, Endless, null, cancelled), await Solver.SolveAsync(Hard, Endless, null, cancelled)];

        Assert.All(solutions, solution => Assert.Equal(StopReason.Cancelled, solution.Verified().StopReason));
    }

    public static async Task Cancelling_a_run_gives_the_best_schedule_so_far()
    {
        using var source = new CancellationTokenSource();
        var best = decimal.MaxValue;
        var progress = new Callback(step =>
        {
            best = step.Value;
            source.Cancel();
        });

        var solution = (await Solver.SolveAsync(Hard, Endless, progress, source.Token)).Verified();

        Assert.Equal((StopReason.Cancelled, SolveStatus.Feasible, best), (solution.StopReason, solution.Status, solution.Value));
    }

    public static void Each_limit_says_why_it_stopped()
    {
        static StopReason Stop(SolveOptions options) => Solver.Solve(Hard, options).Verified().StopReason;

        Assert.Equal(StopReason.TimeLimit, Stop(Endless with { TimeLimit = TimeSpan.Zero }));
        Assert.Equal(StopReason.IterationLimit, Stop(Endless with { Iterations = 1 }));
        Assert.Equal(StopReason.GapReached, Stop(Endless with { Gap = 10 }));
        Assert.Equal(StopReason.Finished, Stop(Endless with { Algorithm = Algorithm.Insertion }));
    }

    public static void Progress_is_the_trace_and_ends_at_the_result()
    {
        var instance = new InstanceBuilder().AddJob("j1", 1, 3, 0.1m).AddJob("j2", 2, 3, 0.3m).Build();
        var reports = new List<SolveProgress>();

        var solution = Solver.Solve(instance, progress: new Callback(reports.Add)).Verified();

        Assert.Equal(solution.Trace, reports);
        Assert.Equal((0.7m, 0.7m, 0.0), (reports[^1].Value, reports[^1].LowerBound, reports[^1].Gap));
    }

    public static void An_exception_in_the_progress_handler_reaches_the_caller()
    {
        var instance = Families.Generate("flow-shop", 7, 5);
        foreach (var algorithm in new[] { Algorithm.Auto, Algorithm.Exact })
        {
            // The first report comes from the calling thread, and the second from the search.
            var reports = 0;
            var progress = new Callback(_ =>
            {
                if (++reports > 1)
                {
                    throw new NotSupportedException();
                }
            });

            Assert.Throws<NotSupportedException>(() => Solver.Solve(instance, Endless with { Algorithm = algorithm, Threads = 2 }, progress));
        }
    }

    public static async Task Concurrent_solves_agree_with_a_solve_alone()
    {
        var instance = Families.Generate("orders", 7, 4, seed: 3);
        var options = Enumerable.Range(0, 8)
            .Select(run => Endless with { Objective = (Objective)(run % 2), Algorithm = run % 4 < 2 ? Algorithm.Auto : Algorithm.Exact })
            .ToArray();

        var together = await Task.WhenAll(options.Select(each => Solver.SolveAsync(instance, each)));

        var alone = options[..2].Select(each => Solver.Solve(instance, each).Verified().Value).ToArray();
        Assert.All(together, solution => Assert.Equal(alone[(int)solution.Objective], solution.Verified().Value));
    }

    public static void A_warm_start_is_never_made_worse()
    {
        var warm = Solver.Solve(Hard, Endless with { Algorithm = Algorithm.Insertion }).Verified();
        var cold = Endless with { Algorithm = Algorithm.FurthestToGo };
        var own = Schedule.FromOperations(Hard, warm.Schedule.Operations);

        Assert.True(Solver.Solve(Hard, cold).Verified().Value > warm.Value);
        Assert.True(Solver.Solve(Hard, cold with { WarmStart = own }).Verified().Value <= warm.Value);
    }

    public static void Every_option_out_of_range_is_named()
    {
        var options = new SolveOptions
        {
            Algorithm = (Algorithm)99,
            TimeLimit = TimeSpan.FromSeconds(-1),
            Iterations = -1,
            Gap = double.NaN,
            Epsilon = 0,
            Threads = 0,
            Segments = 1,
            WarmStart = Dispatcher.Dispatch(Hard, job => job.Index),
        };

        var error = Assert.Throws<InvalidInputException>(() => Solver.Solve(Figure11, options));

        Assert.Equal(
            ["algorithm", "epsilon", "gap", "iterations", "segments", "threads", "time-limit", "warm-start"],
            error.Problems.Select(problem => problem.Field).Order());
        Assert.Throws<InvalidInputException>(() => Solver.Solve(Figure11, new() { Objective = (Objective)99 }));
    }

    public static void A_callers_own_priority_is_followed_greedily_or_strictly()
    {
        static decimal SecondStart(Schedule schedule)
        {
            Assert.Empty(Verifier.Verify(Figure11, schedule.Operations));
            return schedule.Job("j2").Start;
        }

        // j1 reaches machine 2 at time 1; j2 is there from the start.
        Assert.Equal(0, SecondStart(Dispatcher.Dispatch(Figure11, job => job.Index)));
        Assert.Equal(2, SecondStart(Dispatcher.Dispatch(Figure11, job => job.Index, DispatchMode.Strict)));
        Assert.Equal(0, SecondStart(Dispatcher.Dispatch(Figure11, (job, machine) => -(double)job.TimeOn(machine), DispatchMode.Strict)));
    }

    public static void Bounds_come_strongest_first_and_name_the_bottleneck()
    {
        var instance = new InstanceBuilder("cut", "weld").AddJob("a", 1, [1, 5]).AddJob("b", 1, [1, 6]).Build();

        var bounds = Bounds.All(instance);

        Assert.Equal((12m, BoundMethod.OneMachine, 2), (bounds[0].Value, bounds[0].Method, bounds[0].FirstMachine));
        Assert.Contains("'weld'", bounds[0].Explanation);
        Assert.Contains(bounds, bound => bound is { Method: BoundMethod.Dilation, Value: 7, JobId: "b" });
    }

    public static void A_total_completion_time_that_could_overflow_is_refused()
    {
        var instance = new InstanceBuilder().AddJob("a", 1, 1, 1L << 50, weight: 1L << 50).Build();

        Assert.Contains("overflow", Assert.Throws<InvalidInputException>(() => Solver.Solve(instance, Endless)).Message);
        Assert.Contains("overflow", Assert.Throws<InvalidInputException>(() => Bounds.All(instance, Objective.TotalCompletion)).Message);
    }
}

using Gps.Interop;
using Gps.IO;
using static Gps.Tests.CSharp.Samples;

namespace Gps.Tests.CSharp;

/// <summary>What an application needs around a solve.</summary>
public static class ApplicationTests
{
    private static readonly SolveOptions Brief = new() { Iterations = 300, Threads = 1 };

    public static void Values_that_are_built_alike_are_equal()
    {
        var (one, other) = (Works().Build(), Works().Build());
        var changed = one.WithJob("a", job => job.WithWeight(2));

        Assert.True(one == other && one != changed);
        Assert.Single(new HashSet<Schedule> { Solver.Solve(one, Brief).Schedule, Solver.Solve(other, Brief).Schedule });
        Assert.True(Dispatcher.InOrder(one, ["a", "b", "c"]) != Dispatcher.InOrder(one, ["c", "b", "a"]));
        Assert.Equal(["a"], changed.Jobs.Except(one.Jobs).Select(job => job.Id));
        Assert.Equal(Bounds.All(one), Bounds.All(other));
        Assert.NotEqual(Bounds.All(one)[0], Bounds.All(one)[^1]);
    }

    public static void A_schedule_and_a_clock_print_in_the_form_of_the_input()
    {
        var instance = new InstanceBuilder("Saw").SetStart(new DateTime(2026, 3, 6, 6, 0, 0)).SetUnit(TimeSpan.FromHours(1))
            .AddWorkingHours([DayOfWeek.Friday], new(6, 0), new(14, 0)).AddJob("a", 1, 1, 2).Build();

        Assert.Equal("makespan 2:00:00; machine Saw: a 2026-03-06 06:00..2026-03-06 08:00", $"{Dispatcher.InOrder(instance, ["a"])}");
        Assert.Equal("working time from 2026-03-06 06:00, 1 weekly shift, unit 1:00:00", $"{instance.Clock}");
        Assert.Equal("plain numbers", $"{Figure11.Clock}");
    }

    public static void An_objective_crosses_to_the_core_and_back() =>
        Assert.All(Enum.GetValues<Objective>(), objective => Assert.Equal(($"{objective}", objective), ($"{objective.ToCore()}", objective.ToCore().ToFacade())));

    public static void A_due_date_may_be_null()
    {
        decimal?[] dues = [5, null];
        var instance = new InstanceBuilder().AddJob("a", 1, 1, 1).WithDue(dues[0]).AddJob("b", 1, 1, 1).WithDue(9).WithDue(dues[1])
            .AddJob("c", 1, 1, 1).WithDue((DateTime?)null).Build();

        Assert.Equal([5, null, null], instance.Jobs.Select(job => job.Due));
    }

    public static void Ones_own_orders_choose_machines_and_start_a_solve()
    {
        var works = Works().Build();
        var mine = Dispatcher.InMachineOrders(works, [["c", "a", "b"], ["c"], ["b", "a"]]);

        Assert.Equal("makespan 19; machine Saw: c 0..1, a 1..3, b 3..6; machine Mill 1: c 1..7; machine Mill 2: b 6..10, a 14..19", $"{mine}");
        Assert.True(Solver.Solve(Works().Build(), Brief with { WarmStart = mine }).Value < mine.Makespan);
    }

    public static void A_bad_order_names_its_jobs()
    {
        var works = Works().Build();

        Assert.Equal(["a", "z", "b", "c"], Problems(() => Dispatcher.InOrder(works, ["a", "a", "z"])).Select(problem => problem.JobId));
        Assert.Equal(["a", "b"], Problems(() => Dispatcher.InMachineOrders(works, [["a", "b", "c"], ["a", "c"], ["a"]])).Select(problem => problem.JobId));
        Assert.Contains("one order for each", Problems(() => Dispatcher.InMachineOrders(works, [["a", "b", "c"]]))[0].Message);
    }

    public static void Each_report_has_the_schedule_of_its_value_even_after_the_run()
    {
        var parts = new InstanceBuilder();
        foreach (var job in Families.Generate("uniform", 24, 4, seed: 3).Jobs)
        {
            parts.AddJob(job.Id, job.First + (job.Index % 2 * 4), job.Last + (job.Index % 2 * 4), job.TimeOn(job.First), release: job.Index);
        }

        var (reports, options) = (new List<SolveProgress>(), Brief with { Objective = Objective.TotalFlow });
        var solution = Solver.Solve(parts.Build(), options, new Callback(reports.Add));
        Assert.True(reports.DistinctBy(step => step.Value).Count() > 2);
        Assert.Equal(solution.Schedule, Solver.Solve(parts.Build(), options, new Callback(step => step.GetSchedule())).Schedule);
        Assert.Null(solution.Trace[0].GetSchedule());

        Replanner.Replan(parts.AddJob("rush", 1, 4, 9).Build(), solution, 100, options, new Callback(reports.Add));
        Assert.All(reports, step => Assert.Equal(step.Value, step.GetSchedule()!.ValueOf(Objective.TotalFlow)));
    }

    public static async Task Asynchronous_calls_give_what_the_others_do_even_when_cancelled()
    {
        var (old, cancelled) = (Solver.Solve(Figure11), new CancellationToken(canceled: true));
        var more = new InstanceBuilder().AddJob("j1", 1, 3, 1).AddJob("j2", 2, 3, 3).AddJob("new", 1, 2, 2).Build();
        var situation = new Situation(1) { OldPlan = old.Schedule.Operations };

        Assert.Equal(Replanner.Replan(more, old, 1, Brief).Schedule, (await Replanner.ReplanAsync(more, old, 1, Brief)).Schedule);
        Assert.Equal("new", (await Replanner.ReplanAsync(more, situation, cancellationToken: cancelled)).Added.Single().Id);
        Assert.Equal(Replanner.Promise(more, situation, options: Brief).Earliest.Schedule, (await Replanner.PromiseAsync(more, situation, options: Brief)).Earliest.Schedule);
        Assert.Equal($"{Deadlines.Throughput(more, 6, Brief)}", $"{await Deadlines.ThroughputAsync(more, 6, Brief)}");
        Assert.Equal($"{Deadlines.ApproximateThroughput(more, 6, Brief)}", $"{await Deadlines.ApproximateThroughputAsync(more, 6, Brief)}");
        await Assert.ThrowsAsync<InvalidInputException>(() => Deadlines.SegmentedAsync(more, [new(-1, 1)]));
    }

    public static void Each_problem_has_a_kind()
    {
        using var scratch = new Scratch();
        var (works, file) = (Works().Build(), scratch.Write("jobs.csv", "id,first,last,time\na,1,2,x\n"));
        (ProblemKind, Func<object>)[] cases =
        [
            (ProblemKind.InvalidData, () => InstanceFile.Read(file)),
            (ProblemKind.InvalidData, () => new InstanceBuilder().AddJob("a", 1, 1, -1).Build()),
            (ProblemKind.InvalidOption, () => Solver.Solve(works, new() { Threads = 0 })),
            (ProblemKind.InvalidOption, () => Solver.Solve(works, new() { Algorithm = (Algorithm)99 })),
            (ProblemKind.InvalidOption, () => InstanceFile.Read(file, new() { Precision = -1 })),
            (ProblemKind.NotCovered, () => Solver.Solve(works, new() { Algorithm = Algorithm.Ptas })),
            (ProblemKind.NotCovered, () => Deadlines.Throughput(works, 5)),
            (ProblemKind.Infeasible, () => Schedule.FromOperations(works, [])),
            (ProblemKind.Infeasible, () => Dispatcher.InMachineOrders(Figure11.WithFlow(Flow.SameOrder), [["j1"], ["j1", "j2"], ["j2", "j1"]])),
            (ProblemKind.Ambiguous, () => InstanceFile.Read(scratch.Write("square.txt", "first\n2 2\n0 1 1 2\n0 3 1 4\ninstance second\n2 2\n0 1 1 2\n0 3 1 4\n"))),
            (ProblemKind.FileNotFound, () => InstanceFile.Read(scratch.PathOf("none.csv"))),
            (ProblemKind.FileAccess, () => InstanceFile.Read(scratch.PathOf(""))),
        ];

        Assert.Equal(cases.Select(entry => entry.Item1), cases.Select(entry => Problems(entry.Item2)[0].Kind));
    }

    private static InstanceBuilder Works() => new InstanceBuilder("Saw").AddStation("Mill", 2).SetChangeover("Mill", 4)
        .AddJob("a", [("Saw", 2), ("Mill", 5)]).WithFamily("oak")
        .AddJob("b", [("Saw", 3), ("Mill", 4)]).WithFamily("ash")
        .AddJob("c", [("Saw", 1), ("Mill", 6)]).WithFamily("oak");

    private static IReadOnlyList<Problem> Problems(Func<object> act) => Assert.Throws<InvalidInputException>(act).Problems;
}

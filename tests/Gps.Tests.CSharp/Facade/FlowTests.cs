namespace Gps.Tests.CSharp;

/// <summary>Flows, reverse jobs, lags and earliest times.</summary>
public static class FlowTests
{
    private static string Refusal(Func<Instance> build) => Assert.Throws<InvalidInputException>(build).Message;

    private static InstanceBuilder Pair() => new InstanceBuilder("Cut", "Weld").AddJob("gate", "Cut", [2, 4]);

    public static void A_reverse_job_is_listed_in_running_order_and_its_lag_is_no_waiting()
    {
        var schedule = Samples.Meeting;
        var west = schedule.Job("west");

        Assert.Equal(["C", "B", "A"], west.Operations.Select(operation => operation.MachineName));
        Assert.Equal((0m, 9m, 2m), (west.Start, west.End, west.WaitingTime));
        Assert.Equal([0m, 2, 0], schedule.Machines.Select(machine => machine.WaitingTime));
        Assert.Equal((true, 1, 3, 1m, 0m, "west (3..1)"), (west.Job.IsReverse, west.Job.First, west.Job.Last, west.Job.LagOn(1), west.Job.LagOn(9), $"{west.Job}"));
    }

    public static void A_job_does_not_wait_before_its_earliest_time()
    {
        var instance = Pair().WithEarliest([3, 10]).Build();
        var gate = Schedule.FromOperations(instance, [new("gate", 1, 4, 6), new("gate", 2, 12, 16)]).Job("gate");

        Assert.Equal(1 + 2, gate.WaitingTime);
        Assert.Equal(14, Solver.Solve(instance).Verified().Value);
    }

    public static void A_blocked_machine_is_held_and_changes_over_afterwards()
    {
        var cut = Samples.Blocked.Machine("Cut");

        Assert.Equal([1m, 5, 10], cut.Operations.Select(operation => operation.HeldUntil));
        Assert.Equal((5m, 3m, 2m), (cut.BusyTime, cut.HeldTime, cut.IdleTime));
        Assert.Equal([new Changeover("steel", "brass", 5, 6)], cut.Changeovers);
        Assert.Equal(new Operation("pin", 1, 1, 2), cut.Operations[1]);
    }

    public static void Each_breach_has_its_kind()
    {
        var line = new InstanceBuilder().AddJob("a", 1, 2, 1).AddJob("b", 1, 2, 1).Build();
        Operation[] overtaking = [new("a", 1, 0, 1), new("b", 1, 1, 2), new("b", 2, 2, 3), new("a", 2, 3, 4)];
        Operation[] prompt = [new("gate", 1, 0, 2), new("gate", 2, 2, 6)];
        static ViolationKind KindOf(Instance instance, Operation[] operations) =>
            Assert.Single(Verifier.Verify(instance, operations).Select(violation => violation.Kind).Distinct());

        Assert.Empty(Verifier.Verify(line, overtaking));
        Assert.Equal(ViolationKind.SameOrder, KindOf(line.WithFlow(Flow.SameOrder), overtaking));
        Assert.Equal(ViolationKind.NoWait, KindOf(line.WithFlow(Flow.NoWait), overtaking));
        Assert.Equal(ViolationKind.Blocking, KindOf(line.WithFlow(Flow.Blocking), overtaking));
        Assert.Equal(ViolationKind.Lag, KindOf(Pair().WithLags([0, 1]).Build(), prompt));
        Assert.Equal(ViolationKind.Earliest, KindOf(Pair().WithEarliest([0, 3]).Build(), prompt));
    }

    public static void Lags_and_earliest_times_take_every_form_of_time()
    {
        var monday = new DateTime(2026, 3, 2, 6, 0, 0);
        var instance = new InstanceBuilder("A", "B", "C").SetStart(monday).SetUnit(TimeSpan.FromMinutes(1)).SetFlow(Flow.NoWait)
            .AddJob("train", "A", [10, 20, 30]).InReverse()
            .WithLags([TimeSpan.FromSeconds(30), 2, 0])
            .WithEarliest([TimeValue.TimeOfDay(TimeSpan.FromHours(8)), 0, monday.AddDays(-1)])
            .Build();
        var train = Solver.Solve(instance.WithFlow(Flow.Free).WithFlow(Flow.NoWait)).Verified().Schedule.Job("train");

        Assert.Equal(["07:07:30", "07:39:30", "08:00:00"], train.Operations.Select(operation => $"{operation.StartsAt:HH:mm:ss}"));
        Assert.Equal((Flow.NoWait, 0m), (instance.Flow, train.Job.EarliestOn(3)));
    }

    public static void Without_waiting_a_started_job_is_kept_whole()
    {
        var line = Pair().SetFlow(Flow.NoWait);
        var old = Solver.Solve(line.Build()).Verified();
        var revised = Replanner.Replan(line.AddJob("rush", "Weld", [3], weight: 9).Build(), old, 1, new() { Objective = Objective.TotalCompletion });

        Assert.Equal(old.Schedule.Operations, revised.Kept);
        Assert.Equal(6, revised.Solution.Verified().Schedule.Job("rush").Start);
        Assert.Contains("before replanning", Refusal(() => revised.Solution.Instance.WithFlow(Flow.Free)));
    }

    public static void Bad_rules_name_their_job()
    {
        Assert.Matches("job 'gate': .*same.order", Refusal(Pair().InReverse().SetFlow(Flow.SameOrder).Build));
        Assert.Matches("job 'gate': .*blocking", Refusal(() => Pair().InReverse().Build().WithFlow(Flow.Blocking)));
        Assert.Matches("job 'gate': .*lag", Refusal(Pair().WithLags([0]).Build));
        Assert.Matches("job 'gate': .*lag", Refusal(Pair().WithLags([0, 1]).InReverse().Build));
        Assert.Matches("job 'gate': .*earliest", Refusal(Pair().WithEarliest([0, -1]).Build));
        Assert.Equal("job 'gate': its lag is a moment, not a length of time", Refusal(Pair().WithLags([DateTime.UnixEpoch, DateTime.UnixEpoch]).Build));
        Assert.Contains("no flow number 9", Refusal(Pair().SetFlow((Flow)9).Build));
    }
}

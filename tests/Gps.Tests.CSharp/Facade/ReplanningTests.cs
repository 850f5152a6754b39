using static Gps.Tests.CSharp.ClockTests;

namespace Gps.Tests.CSharp;

public static class ReplanningTests
{
    private static readonly SolveOptions OnTime = new() { Objective = Objective.TotalTardiness, Threads = 1 };

    // Monday 06:00 to 10:00, then until Tuesday 08:00, 10:00 and 12:00.
    private static Schedule Old => Schedule.FromOperations(
        Weekdays("03-02 06:00").AddJob("a", 1, 1, 4).AddJob("b", 1, 1, 6).AddJob("c", 1, 1, 2).AddJob("d", 1, 1, 2).Build(),
        [new("a", 1, 0, 14400), new("b", 1, 14400, 36000), new("c", 1, 36000, 43200), new("d", 1, 43200, 50400)]);

    public static void A_rush_order_moves_only_what_has_not_started()
    {
        var instance = Weekdays("03-02 06:00")
            .AddJob("rush", 1, 1, 1).WithDue(At("03-02 12:00"))
            .AddJob("a", 1, 1, 4).AddJob("b", 1, 1, 6).AddJob("c", 1, 1, 2)
            .Build();

        var plan = Replanner.Replan(instance, Old, At("03-02 11:00").AddTicks(1234), OnTime);

        Assert.Equal(5 * 3600, plan.Solution.Verified().Value);
        Assert.Equal(["a", "b"], plan.Kept.Select(operation => operation.JobId));
        var move = Assert.Single(plan.Moved);
        Assert.Equal((At("03-03 08:00"), At("03-03 09:00")), (move.Before.StartsAt!.Value.DateTime, move.After.StartsAt!.Value.DateTime));
        Assert.Equal(("rush", "d"), (Assert.Single(plan.Added).Id, Assert.Single(plan.Dropped)));
        Assert.Equal(instance.Clock, plan.Schedule.Instance.Clock);
        Assert.Empty(Verifier.Verify(Replanner.Keep(instance, Old.Operations, At("03-02 11:00")), plan.Schedule.Operations));
    }

    public static void The_new_plan_may_start_later_and_leave_out_what_was_over()
    {
        var instance = Weekdays("03-02 10:00").AddJob("b", 1, 1, 6).AddJob("c", 1, 1, 2).AddJob("d", 1, 1, 2).Build();

        var plan = Replanner.Replan(instance, Old, At("03-03 07:00"), OnTime);

        Assert.Equal(At("03-02 10:00"), Assert.Single(plan.Kept).StartsAt!.Value.DateTime);
        Assert.Equal(["a"], plan.Dropped);
        Assert.Equal(At("03-03 12:00"), plan.Solution.Verified().Jobs.Max(job => job.EndsAt)!.Value.DateTime);
    }

    public static void The_old_plans_machines_go_by_their_names()
    {
        var instance = Weekdays("03-02 06:00").SetMachines(["Store", "Saw"]).AddJob("a", "Saw", [4]).Build();

        var kept = Assert.Single(Replanner.Replan(instance, Old, At("03-02 07:00"), OnTime).Kept);

        Assert.Equal((2, "Saw"), (kept.Machine, kept.MachineName));
    }

    public static void Contradictions_are_named_in_clock_time()
    {
        static string Refusal(InstanceBuilder builder, TimeValue now, SolveOptions? options = null) =>
            Assert.Throws<InvalidInputException>(() => Replanner.Replan(builder.Build(), Old, now, options)).Message;

        var now = At("03-02 07:00");
        Assert.Contains("ends at 2026-03-02 10:00 but takes 5:00:00", Refusal(Weekdays("03-02 06:00").AddJob("a", 1, 1, 5), now));
        Assert.Contains("before the plan's start", Refusal(Weekdays("03-03 06:00"), now));
        Assert.Contains("give a TimeSpan or a date", Refusal(Weekdays("03-02 06:00"), 2));
        Assert.Contains("warm start", Refusal(Weekdays("03-02 06:00"), now, new() { WarmStart = Old }));
    }
}

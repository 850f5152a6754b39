namespace Gps.Tests.CSharp;

public static class RuleTests
{
    private static InstanceBuilder Paint() => new InstanceBuilder("Sand", "Paint")
        .AddJob("red", "Sand", [2, 4]).WithDue(6).WithFamily("red")
        .AddJob("white", "Paint", [3], weight: 2).WithDue(10).WithFamily("white");

    private static string Refusal(InstanceBuilder builder) => Assert.Throws<InvalidInputException>(builder.Build).Message;

    public static void A_schedule_gives_lateness_changeovers_and_every_objective()
    {
        var instance = Paint().SetChangeovers("Paint", ["red", "white"], [[0, 5], [1, 0]]).AddDowntime("Sand", 20, 30).Build();
        var schedule = Schedule.FromOperations(instance, [new("red", 1, 0, 2), new("red", 2, 2, 6), new("white", 2, 11, 14)]);

        Assert.Equal([new Changeover("red", "white", 6, 11)], schedule.Machine("Paint").Changeovers);
        Assert.Equal([0m, 4m], schedule.Jobs.Select(job => job.Tardiness));
        Assert.Equal("white", Assert.Single(schedule.LateJobs).Id);
        Assert.Equal([14m, 34, 34, 8, 4, 2], Enum.GetValues<Objective>().Select(schedule.ValueOf));
        Assert.Equal([new Downtime(20, 30)], instance.Downtime("Sand"));
        Assert.Equal((1m, "white", 10m), (instance.Changeover("Paint", "white", "red"), instance.Job("white").Family, instance.Job("white").Due));

        var best = Solver.Solve(instance, new() { Objective = Objective.TotalTardiness }).Verified();
        Assert.Equal((2m, -7m), (best.Value, best.Schedule.Job("white").Lateness));
    }

    public static void An_operation_knows_its_machine_and_stays_the_same_value()
    {
        var operation = Solver.Solve(Paint().Build()).Verified().Schedule.Job("red").Operations[0];
        var bare = new Operation("red", 1, operation.Start, operation.End);

        Assert.Equal(("Sand", "Paint", "1"), (operation.MachineName, (operation with { Machine = 2 }).MachineName, bare.MachineName));
        Assert.Equal((bare, bare.GetHashCode(), bare.ToString()), (operation, operation.GetHashCode(), operation.ToString()));
        Assert.Null(operation.StartsAt);
    }

    public static void A_single_changeover_goes_before_the_time_for_any_change()
    {
        var instance = Paint().SetChangeover("Paint", "red", "white", 9).SetChangeover("Paint", 2).Build();

        Assert.Equal((9m, 2m, 0m), (instance.Changeover(2, "red", "white"), instance.Changeover(2, "white", "red"), instance.Changeover(2, "red", "red")));
    }

    public static void Bad_rules_are_named()
    {
        Assert.Contains("no changeover from 'white' to 'red'", Refusal(Paint().SetChangeover("Paint", "red", "white", 9)));
        Assert.Contains("job 'white': its family", Refusal(Paint().SetChangeover("Paint", "red", "whit", 9)));
        Assert.Contains("'Oven' has a rule, but is not on the line", Refusal(Paint().AddDowntime("Oven", 1, 2)));
        Assert.Contains("its changeover mixes TimeSpans", Refusal(Paint().SetChangeover(1, TimeSpan.FromMinutes(1))));
        Assert.Throws<InvalidOperationException>(() => new InstanceBuilder().WithDue(1));
    }

    public static void What_does_not_cover_a_rule_refuses_it_by_name()
    {
        var instance = Paint().AddDowntime(1, 1, 2).Build();

        Assert.Contains("downtime", Assert.Throws<InvalidInputException>(() => Solver.Solve(instance, new() { Algorithm = Algorithm.FurthestToGo })).Message);
        Assert.Contains("downtime", Assert.Throws<InvalidInputException>(() => Deadlines.Throughput(instance, 5)).Message);
        Assert.Contains("late jobs", Assert.Throws<InvalidInputException>(() => Reduction.SizeOf([3, 3, 3], Objective.LateJobs)).Message);
    }
}

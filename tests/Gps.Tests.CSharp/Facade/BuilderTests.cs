namespace Gps.Tests.CSharp;

public static class BuilderTests
{
    public static void A_repeated_id_is_found_whether_the_others_rise_or_not()
    {
        foreach (var ids in new string[][] { ["j9", "j10", "j10"], ["j1", "j2", "j1"], ["b", "a", "b"] })
        {
            var builder = ids.Aggregate(new InstanceBuilder(), (line, id) => line.AddJob(id, 1, 1, 1));
            Assert.Equal(2, Assert.Single(Assert.Throws<InvalidInputException>(builder.Build).Problems).JobIndex);
        }
    }

    public static void A_plain_due_date_is_converted_like_any_other()
    {
        var builder = new InstanceBuilder().AddJob("a", 1, 2, 1).WithDue(5).AddJob("b", 1, 2, 1, release: 2, weight: 3).WithDue(7).WithLags([0, 1]);
        Assert.Equal([5, 7], builder.Build().Jobs.Select(job => job.Due));
        Assert.Equal([300, 420], builder.SetUnit(TimeSpan.FromMinutes(1)).Build().Jobs.Select(job => job.Due));
    }

    public static void Machines_are_given_by_name_or_number()
    {
        var instance = new InstanceBuilder("cut", "weld", "paint").AddJob("a", "weld", 3, 2).Build();

        Assert.Equal((2, 3), (instance.Job("a").First, instance.Job("a").Last));
        Assert.Equal(("paint", 1), (instance.MachineName(3), instance.MachineNumber("cut")));
        Assert.Throws<KeyNotFoundException>(() => instance.MachineNumber("polish"));
        Assert.Throws<KeyNotFoundException>(() => instance.MachineName(0));
        Assert.Throws<KeyNotFoundException>(() => instance.Job("b"));
    }

    public static void The_line_may_be_set_after_the_jobs()
    {
        var builder = new InstanceBuilder().AddJob("a", 1, 2, 5);

        Assert.Equal("weld", builder.SetMachines(["cut", "weld"]).AddJob("b", "weld", [3]).Build().MachineName(2));
        Assert.Equal((4, false), (builder.SetMachines(4).Build().MachineCount, builder.Build().HasMachineNames));
        Assert.Throws<InvalidInputException>(builder.SetMachines(1).Build);
    }

    public static void Decimal_times_and_weights_are_exact()
    {
        var instance = new InstanceBuilder().AddJob("a", 1, [0.1m, 0.2m], release: 0.05m, weight: 1.5m).AddJob("b", 3, 3, 0).Build();
        var solution = Solver.Solve(instance, new() { Objective = Objective.TotalCompletion }).Verified();

        Assert.Equal((0.05m, 1.5m, 0.3m), (instance.Jobs[0].Release, instance.Jobs[0].Weight, instance.Jobs[0].TotalTime));
        Assert.Equal("1", FormattableString.Invariant($"{instance.Jobs[1].Weight}"));
        Assert.Equal((0.525m, 0.35m), (solution.Value, solution.Schedule.Makespan));
    }

    public static void Long_times_are_exact_beyond_a_double()
    {
        const long time = (1L << 55) + 1;

        Assert.Equal(3 * time, Solver.Solve(new InstanceBuilder().AddJob("a", 1, 3, time).Build()).Verified().Value);
    }

    public static void TimeSpans_come_back_to_the_tick()
    {
        var time = TimeSpan.FromDays(400) + TimeSpan.FromTicks(1);
        var instance = new InstanceBuilder().AddJob("a", 1, [time, TimeSpan.Zero, time], release: TimeSpan.FromHours(1)).Build();

        Assert.Equal(time + time + TimeSpan.FromHours(1), Solver.Solve(instance).Verified().Value.ToTimeSpan());
    }

    public static void Rows_of_every_number_type_agree()
    {
        var instance = new InstanceBuilder()
            .AddJob("literal", 2, [4, 5])
            .AddJob("int", 2, new[] { 4, 5 })
            .AddJob("long", 2, new[] { 4L, 5L })
            .AddJob("decimal", 2, new List<decimal> { 4, 5 })
            .Build();

        Assert.All(instance.Jobs, job => Assert.Equal([0m, 4m, 5m], Enumerable.Range(1, 3).Select(job.TimeOn)));
    }

    public static void TimeSpans_and_plain_numbers_do_not_mix()
    {
        var builder = new InstanceBuilder().AddJob("a", 1, 1, TimeSpan.FromMinutes(5), release: 0).AddJob("b", 1, 1, 5);

        var problem = Assert.Single(Assert.Throws<InvalidInputException>(builder.Build).Problems);
        Assert.Equal(("b", "time"), (problem.JobId, problem.Field));
    }

    public static void One_exception_lists_the_problems_by_job()
    {
        var builder = new InstanceBuilder("cut", "weld")
            .AddJob("negative", 1, 2, -1)
            .AddJob("lost", "weld", "paint", 1)
            .AddJob("fine", 1, 2, 1)
            .AddJob("reversed", "weld", "cut", 1)
            .AddJob("fine", 1, 1, 1)
            .AddJob(null!, 1, 1, 1);

        var error = Assert.Throws<InvalidInputException>(builder.Build);

        Assert.Equal(
            [(0, "time"), (1, "last"), (3, "first"), (4, "id"), (5, "id")],
            error.Problems.Select(problem => (problem.JobIndex!.Value, problem.Field!)));
        Assert.Contains("job 'lost': its last machine, 'paint', is not on the line", error.Message);
    }

    public static void A_message_counts_the_problems_that_it_leaves_out()
    {
        var builder = Enumerable.Range(0, 50).Aggregate(new InstanceBuilder(), (all, job) => all.AddJob($"j{job}", 1, 1, -1));

        var error = Assert.Throws<InvalidInputException>(builder.Build);

        Assert.Equal(50, error.Problems.Count);
        Assert.EndsWith("and 30 more", error.Message);
    }

    public static void Overflow_and_sizes_past_the_limits_are_refused()
    {
        static string Refusal(InstanceBuilder builder) => Assert.Throws<InvalidInputException>(builder.Build).Message;

        Assert.Contains("overflow", Refusal(new InstanceBuilder().AddJob("a", 1, 2, long.MaxValue)));
        Assert.Contains("overflow", Refusal(new InstanceBuilder().AddJob("a", 1, 2, decimal.MaxValue)));
        Assert.Contains("limit", Refusal(new InstanceBuilder().AddJob("a", 1, int.MaxValue, 1)));
        Assert.Contains("limit", Refusal(new InstanceBuilder(int.MaxValue)));
        Assert.Contains("job 'a'", Refusal(new InstanceBuilder().AddJob("a", int.MaxValue, [1, 2, 3])));
    }

    public static void An_instance_does_not_change_with_its_builder_or_its_arrays()
    {
        decimal[] times = [1, 2];
        var builder = new InstanceBuilder().AddJob("a", 1, times);
        times[0] = 9;
        var instance = builder.Build();
        builder.AddJob("b", 1, 1, 1);

        Assert.Equal(3, Assert.Single(instance.Jobs).TotalTime);
    }
}

namespace Gps.Tests.CSharp;

public static class DeadlinesTests
{
    private static readonly SolveOptions Unhurried = new() { TimeLimit = Timeout.InfiniteTimeSpan };

    public static void Throughput_keeps_the_deadline_and_names_the_jobs_left_out()
    {
        var solution = Deadlines.Throughput(Samples.Figure11, 5.5m, Unhurried);

        Assert.Empty(Verifier.Verify(solution.Schedule.Instance, solution.Schedule.Operations));
        Assert.Equal((1, 1, SolveStatus.Optimal, 1.0), (solution.Count, solution.UpperBound, solution.Status, solution.Stretch));
        Assert.Equal(("j2", 3m), (solution.LeftOut.Single().Id, solution.Schedule.Job("j1").End));
    }

    public static void A_deadline_may_be_a_TimeSpan()
    {
        var instance = new InstanceBuilder()
            .AddJob("short", 1, 2, TimeSpan.FromMinutes(20))
            .AddJob("long", 1, 2, TimeSpan.FromMinutes(30))
            .Build();

        Assert.Equal(1, Deadlines.Throughput(instance, TimeSpan.FromMinutes(79), Unhurried).Count);
        Assert.Equal(2, Deadlines.Throughput(instance, TimeSpan.FromMinutes(80), Unhurried).Count);
    }

    public static void A_plain_deadline_beside_TimeSpans_is_seconds_and_a_note_says_so()
    {
        var instance = new InstanceBuilder().AddJob("a", 1, 2, TimeSpan.FromMinutes(20)).Build();
        const string Note = "taken as seconds (0:05:00)";

        Assert.Contains(Note, Deadlines.Throughput(instance, 300, Unhurried).Notes.Single());
        Assert.Contains(Note, Deadlines.ApproximateThroughput(instance, 300, Unhurried).Notes[0]);
        Assert.Empty(Deadlines.Throughput(instance, TimeSpan.FromSeconds(300), Unhurried).Notes);
        Assert.Empty(Deadlines.Throughput(Samples.Figure11, 300, Unhurried).Notes);

        string Printed(string deadline) =>
            ToolRun.Piped("id,first,last,time\na,1,2,0:20:00\n", "throughput", "-", "--deadline", deadline).Succeeded().Output;
        Assert.Contains("plain number", Printed("300"));
        Assert.DoesNotContain("plain number", Printed("0:05:00"));
    }

    public static void The_approximation_states_its_factor_and_its_stretch()
    {
        var instance = Families.Generate("uniform", 60, 4, seed: 1);
        var solution = Deadlines.ApproximateThroughput(instance, 500, Unhurried);

        Assert.Empty(Verifier.Verify(solution.Schedule.Instance, solution.Schedule.Operations));
        Assert.InRange(solution.StretchGuarantee!.Value, 5.0833, 5.0834);
        Assert.Equal((solution.UpperBound, (double)(solution.Schedule.Makespan / 500)), (solution.Count, solution.Stretch));
    }

    public static void Segmented_has_three_outcomes()
    {
        var met = Deadlines.Segmented(Samples.Figure11, [new(7, 2), new(6, 1)], Unhurried);
        var impossible = Deadlines.Segmented(Samples.Figure11, [new(2.5m, 1)], Unhurried);
        var open = Deadlines.Segmented(Samples.Figure11, [new(7, 2)], Unhurried with { Shortcuts = false }, new CancellationToken(true));

        Assert.Equal((SegmentedStatus.Scheduled, 1.0, 7m), (met.Status, met.Stretch!.Value, met.Selection!.TimeOfCount(2)));
        Assert.Equal("Infeasible: By 2.5, at most 0 of the 1 jobs asked for can be complete.", impossible.ToString());
        Assert.Equal((SegmentedStatus.Unknown, StopReason.Cancelled), (open.Status, open.StopReason));
        Assert.True(impossible.Selection is null && open.Selection is null, "only a scheduled outcome has a selection");
    }

    public static void Negative_deadlines_and_counts_are_refused()
    {
        Assert.Contains("deadline", Assert.Throws<InvalidInputException>(() => Deadlines.Throughput(Samples.Figure11, -0.5m)).Message);
        var error = Assert.Throws<InvalidInputException>(() => Deadlines.Segmented(Samples.Figure11, [new(-1, 1), new(1, -1)]));
        Assert.Contains("deadline of milestone 1", error.Message);
        Assert.Contains("count of milestone 2", error.Message);
    }
}

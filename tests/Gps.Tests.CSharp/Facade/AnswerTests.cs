namespace Gps.Tests.CSharp;

public static class AnswerTests
{
    private static readonly DateTime Friday = new(2026, 3, 6, 6, 0, 0);

    public static void A_plants_job_waits_for_set_ups_closed_hours_and_the_job_that_it_follows()
    {
        var plan = Joinery.Plan;

        Assert.Equal("Changeover 0-4 on 1, Work 4-10 on 1, Closed 10-20 on 1, Work 20-22 on 1, Work 22-32 on 3", Spells(plan, "door"));
        Assert.Equal("OtherJob 0-32 door, Work 32-35 on 1, Closed 35-36 on 3, Work 36-40 on 3", Spells(plan, "frame"));
        Assert.Equal("OtherJob 0-40 frame", Spells(plan, "ship"));
    }

    public static void A_queue_names_the_jobs_ahead_and_leaves_out_their_changeovers_and_downtime()
    {
        var instance = new InstanceBuilder("Saw", "Paint").SetChangeover("Paint", 2).AddDowntime("Paint", 10, 12)
            .AddJob("a", "Paint", [3]).WithFamily("red")
            .AddJob("b", "Saw", [6, 5]).WithFamily("white")
            .AddJob("c", "Paint", [1], release: 1).WithFamily("white")
            .Build();
        var plan = Schedule.FromOperations(instance, [new("a", 2, 0, 3), new("b", 1, 0, 6), new("b", 2, 12, 17), new("c", 2, 18, 19)]);

        // Paint stands ready for b from 5. Once b is there, it would not end before the downtime.
        Assert.Equal(
            "Queue 1-3 on 2 a, Changeover 3-5 on 2 b, Queue 5-6 on 2 b, Downtime 6-12 on 2, Queue 12-17 on 2 b, Idle 17-18 on 2, Work 18-19 on 2",
            Spells(plan, "c"));
        Assert.Equal([("b", 6m), ("a", 2m)], plan.Explain("c").Behind);
    }

    public static void Flows_lags_earliest_times_and_now_have_their_causes()
    {
        static InstanceBuilder Line(Flow flow) => new InstanceBuilder(2).SetFlow(flow).AddJob("a", 1, [1, 6]).AddJob("b", 1, [2, 1]);
        Operation[] first = [new("a", 1, 0, 1), new("a", 2, 1, 7)];

        // Machine 1 is free from 1, but b would then have to wait for machine 2.
        var noWait = Schedule.FromOperations(Line(Flow.NoWait).Build(), [.. first, new("b", 1, 5, 7), new("b", 2, 7, 8)]);
        Assert.Equal("Queue 0-1 on 1 a, Queue 1-5 on 2 a, Work 5-7 on 1, Work 7-8 on 2", Spells(noWait, "b"));

        var blocking = Line(Flow.Blocking).AddJob("c", 1, [1]).Build();
        var held = Schedule.FromOperations(blocking, [.. first, new("b", 1, 1, 3), new("b", 2, 7, 8), new("c", 1, 7, 8)]);
        Assert.Equal("Queue 0-1 on 1 a, Queue 1-7 on 1 b, Work 7-8 on 1", Spells(held, "c"));

        var replanned = Replanner.Keep(Line(Flow.Free).WithLag(2, 2).WithEarliest(2, 9).Build(), first, now: 4);
        var later = Schedule.FromOperations(replanned, [.. first, new("b", 1, 4, 6), new("b", 2, 9, 10)]);
        Assert.Equal("Queue 0-1 on 1 a, BeforeNow 1-4 on 1, Work 4-6 on 1, Lag 6-8 on 2, Earliest 8-9 on 2, Work 9-10 on 2", Spells(later, "b"));
    }

    public static void A_finish_is_the_jobs_own_though_an_operation_moved_further_the_other_way()
    {
        var instance = new InstanceBuilder(2).AddJob("a", 1, [1, 1]).WithDue(8).AddJob("b", 1, [1, 1]).Build();
        var old = Schedule.FromOperations(instance, [new("b", 1, 0, 1), new("b", 2, 1, 2), new("a", 1, 5, 6), new("a", 2, 6, 7)]);
        var changes = Schedule.FromOperations(instance, [new("a", 1, 0, 1), new("a", 2, 8, 9), new("b", 1, 1, 2), new("b", 2, 2, 3)]).ChangesSince(old);

        Assert.Equal([2m, 1m], changes.Finishes.Select(finish => finish.Shift));
        Assert.Equal("a", Assert.Single(changes.NewlyLate).Job.Id);
        Assert.Equal((1, 3), (Assert.Single(changes.Reordered).After.Machine, changes.Shifted.Count));
    }

    public static void Plans_of_other_hours_starts_machines_and_orders_compare_by_dates_and_names()
    {
        var before = Week(Friday, "Saw").AddJob("gone", "Saw", [1]).AddJob("a", "Saw", [8]).WithDue(Friday.AddDays(2)).Build();
        var after = Week(Friday.AddDays(-1), "Store", "Saw").AddWorkingHours(new DateOnly(2026, 3, 7), new(6, 0), new(14, 0))
            .AddJob("a", "Saw", [8]).WithDue(Friday.AddDays(2)).AddJob("new", "Store", [0.00001m]).Build();
        var old = Schedule.FromOperations(before, [new("gone", 1, 0, 3600), new("a", 1, 3600, 9 * 3600)]);
        var saturday = Schedule.FromOperations(after, [new("a", 2, 9 * 3600, 17 * 3600), new("new", 1, 0, 0.036m)]);

        // It starts on Friday at 07:00 as before, and ends on Saturday at 07:00 instead of Monday.
        var changes = saturday.ChangesSince(old);
        Assert.Equal("Jobs: 0 newly late, 1 newly on time, 1 added, 1 dropped. Operations: 0 reordered, 0 shifted.", $"{changes}");
        Assert.Equal(-48 * 3600, Assert.Single(changes.Finishes).Shift);
        Assert.Equal(Friday.AddHours(25), Assert.Single(old.ChangesSince(saturday).NewlyLate).OldEndsAt?.DateTime);
        Assert.Contains("plain numbers", Assert.Throws<InvalidInputException>(() => saturday.ChangesSince(Joinery.Plan)).Message);
    }

    public static void Work_from_a_machine_that_is_gone_is_reordered_and_from_a_renamed_one_is_not()
    {
        static Schedule Plan(int machine, params string[] names) => Schedule.FromOperations(
            new InstanceBuilder().AddStation("Mill", names).AddJob("a", 1, [.. names.Select(_ => 1m)]).Build(), [new("a", machine, 0, 1)]);

        Assert.Equal("Old", Assert.Single(Plan(1, "New").ChangesSince(Plan(1, "Old", "New")).Reordered).Before.MachineName);
        Assert.Empty(Plan(1, "Big", "New").ChangesSince(Plan(1, "Old", "New")).Reordered);
    }

    public static void A_days_load_is_split_at_midnight_and_the_weekend_is_closed()
    {
        var instance = Week(Friday, "Saw").SetChangeover("Saw", 1).AddDowntime("Saw", Friday.AddDays(3).AddHours(6), Friday.AddDays(3).AddHours(8))
            .AddJob("a", "Saw", [4]).WithFamily("oak").AddJob("b", "Saw", [5]).WithFamily("ash").Build();
        var plan = Schedule.FromOperations(instance, [new("a", 1, 0, 4 * 3600), new("b", 1, 5 * 3600, 10 * 3600)]);

        Assert.Equal(
            ["6: 8 7 1 0 0", "7: 0 0 0 0 0", "8: 0 0 0 0 0", "9: 6 2 0 4 2"],
            plan.LoadByDay().Select(load => $"{load.Date?.Day}: "
                + string.Join(' ', new[] { load.OpenTime, load.WorkTime, load.ChangeoverTime, load.IdleTime, load.Downtime }.Select(time => time / 3600))));
        Assert.Equal([10m, 9m], Joinery.Plan.LoadByDay(20).Where(load => load.Machine == 1).Select(load => load.OpenTime - load.IdleTime));
    }

    public static void Real_times_are_explained_as_they_were_booked()
    {
        var instance = new InstanceBuilder("Saw").AddClosed("Saw", 8, 20).AddDowntime("Saw", 23, 26)
            .AddJob("a", "Saw", [2]).AddJob("b", "Saw", [4]).AddJob("c", "Saw", [1]).Build();
        Booking[] progress = [new("a", "Saw", 1, 10), new("b", "Saw", 21) { Remaining = 2 }];
        var plan = Replanner.Replan(instance, new Situation(24) { Progress = progress }).Schedule;

        // A ran long, into overtime. The saw has failed under b.
        Assert.Equal("Idle 0-1 on 1, Work 1-10 on 1", Spells(plan, "a"));
        Assert.Equal(0, plan.Job("a").Operations[0].PausedTime);
        Assert.EndsWith("Work 21-23 on 1, Downtime 23-26 on 1, Work 26-28 on 1", Spells(plan, "b"));
        Assert.EndsWith("Queue 20-23 on 1 b, Downtime 23-26 on 1, Queue 26-28 on 1 b, Work 28-29 on 1", Spells(plan, "c"));
    }

    public static void A_promise_for_an_assembly_hurries_its_parts_but_not_past_a_freeze()
    {
        var instance = new InstanceBuilder("Saw", "Glue").AddJob("a", "Saw", [3]).AddJob("b", "Saw", [3])
            .AddJob("leg", "Saw", [1]).AddJob("chair", "Glue", [2]).After("leg").Build();
        var situation = new Situation(0) { OldPlan = [new("a", 1, 0, 3), new("b", 1, 3, 6)] };
        static (decimal, decimal) Finishes(Promise promise) => (promise.WithoutDelay.Jobs[^1].End, promise.Earliest.Jobs[^1].End);

        Assert.Equal((9, 3), Finishes(Replanner.Promise(instance, situation)));
        Assert.Equal((9, 6), Finishes(Replanner.Promise(instance, situation with { Freeze = 1 }, ["chair"])));
    }

    private static InstanceBuilder Week(DateTime start, params string[] machines) => new InstanceBuilder(machines)
        .SetStart(start).SetUnit(TimeSpan.FromHours(1)).AddWorkingHours(Enumerable.Range(1, 5).Select(day => (DayOfWeek)day), new(6, 0), new(14, 0));

    private static string Spells(Schedule plan, string id) => string.Join(", ", plan.Explain(id).Spells.Select(spell =>
        $"{spell.Cause} {spell.From}-{spell.Until}{(spell.Machine is { } machine ? $" on {machine}" : "")} {spell.OtherJobId}".TrimEnd()));
}

using static System.DayOfWeek;

namespace Gps.Tests.CSharp;

public static class PlantBuilderTests
{
    private const int Hour = 3600;

    private static readonly DateOnly Day = new(2026, 3, 6);

    private static InstanceBuilder Line() => new InstanceBuilder("Saw").AddStation("Drill", 2).AddStation("Oven", "Old", "New");

    // The plan starts on Friday at midnight.
    private static InstanceBuilder Week() => Line().SetStart(Day.ToDateTime(default)).SetUnit(TimeSpan.FromHours(1))
        .AddWorkingHours([Friday, Monday], new(6, 0), new(14, 0))
        .AddJob("a", "Saw", "Oven", 1).WithDue(Day.AddDays(3).ToDateTime(new(7, 0)));

    private static string Refusal(InstanceBuilder builder) => Assert.Throws<InvalidInputException>(builder.Build).Message;

    private static decimal[] OpenHours(Instance instance) =>
    [
        .. Enumerable.Range(1, 5).Select(machine =>
            96 - (instance.Closed(machine, 96 * Hour).Sum(closed => Math.Min(closed.End, 96 * Hour) - closed.Start) / Hour)),
    ];

    public static void A_station_stands_for_its_machines()
    {
        var instance = Line()
            .SetChangeover("Drill", 5).AddDowntime("Oven", 1, 2).SetUpFor("Drill 2", "ash").SetUnattended("Oven")
            .AddJob("door", [("New", 0), ("Oven", 30), ("Saw", 20), ("Drill", 10), ("Drill 2", 14)])
            .WithFamily("oak").WithFamily("Oven", "hot").WithLag("Drill", 3).WithEarliest("Oven", 50)
            .AddJob("frame", "Drill", "Drill", 7).After("door")
            .Build();
        var (door, frame, machines) = (instance.Job("door"), instance.Job("frame"), Enumerable.Range(1, 5).ToList());

        Assert.Equal([null, "Drill", "Drill", "Oven", "Oven"], machines.Select(machine => instance.Station(machine)));
        Assert.Equal([4, 5], instance.MachinesOf("Oven"));
        Assert.Equal([20m, 10, 14, 30, 0], machines.Select(door.TimeOn));
        Assert.Equal([0m, 3, 3, 0, 0], machines.Select(door.LagOn));
        Assert.Equal([0m, 0, 0, 50, 0], machines.Select(door.EarliestOn));
        Assert.Equal(["oak", "oak", "oak", "hot"], machines.Take(4).Select(door.FamilyOn));
        Assert.Equal((2, 3, door), (frame.First, frame.Last, Assert.Single(frame.After)));
        Assert.Equal((5m, "ash", true), (instance.Changeover("Drill 2", "ash", "oak"), instance.SetUpFor("Drill 2"), instance.IsUnattended("New")));
        Assert.Equal([new Downtime(1, 2)], instance.Downtime("New"));
        Assert.Equal(87, Solver.Solve(instance, new() { TimeLimit = TimeSpan.FromSeconds(1) }).Verified().Value);
    }

    public static void A_unit_keeps_the_links_and_families()
    {
        var instance = Line().SetUnit(TimeSpan.FromMinutes(1))
            .AddJob("a", "Saw", [1, 2]).WithFamilies(["x", null]).After("b")
            .AddJob("b", [("Oven", TimeSpan.FromHours(1))])
            .Build();
        var job = instance.Job("a");
        Assert.Equal((120m, "x", "b", 3600m), (job.TimeOn(2), job.FamilyOn(1), job.After[0].Id, job.After[0].TotalTime));
    }

    public static void Real_time_is_chosen_before_dates_are_counted()
    {
        Assert.Equal(9 * Hour, Week().Build().Job("a").Due);
        Assert.Equal(79 * Hour, Week().UseRealTime().Build().Job("a").Due);
        Assert.Equal(79 * Hour, Week().AddHoliday("Old", Day).Build().Job("a").Due);
        Assert.Equal(79 * Hour, Week().AddClosed("Old", 1, 2).Build().Job("a").Due);
    }

    public static void The_nearest_weekly_shifts_count()
    {
        var instance = Week()
            .AddStop([Friday], new(9, 0), new(10, 0))
            .AddWorkingHours("Drill 2", [Sunday], new(0, 0), new(3, 0))
            .AddWorkingHours("Drill", [Saturday], new(0, 0), new(5, 0))
            .AddWorkingHours("Drill", Day, new(20, 0), new(21, 0))
            .AddHoliday("Old", Day)
            .AddStop("New", [Monday], new(6, 0), new(8, 0))
            .Build();

        Assert.Equal([15m, 6, 4, 8, 13], OpenHours(instance));
        Assert.Null(instance.Hours("Saw"));
        Assert.Equal([new DatedShift(Day, new(20, 0), new(21, 0))], instance.Hours("Drill 1")!.Dates);
        Assert.Equal([new Shift(Friday, new(9, 0), new(10, 0))], instance.Clock.Hours.Stops);
    }

    public static void A_change_from_the_first_set_up_needs_its_time()
    {
        InstanceBuilder Saw() => Line().AddJob("a", "Saw", [1]).WithFamily("Saw", "oak").SetUpFor("Saw", "ash").SetChangeover("Saw", "oak", "ash", 2);
        Assert.Contains("no changeover from 'ash' to 'oak'", Refusal(Saw()));
        Assert.Equal(9, Saw().SetChangeover("Saw", 9).Build().Changeover("Saw", "ash", "oak"));
    }

    public static void What_cannot_be_meant_is_refused()
    {
        Assert.Contains("job 'a': its machine 'Dril' is not on the line", Refusal(Line().AddJob("a", [("Dril", 1)])));
        Assert.Contains("two times for one machine", Refusal(Line().AddJob("a", [("Drill", 1), ("Drill", 2)])));
        Assert.Contains("all be numbers", Refusal(Line().AddJob("a", [("Saw", 1), ("Drill", TimeSpan.FromHours(1))])));
        Assert.Contains("a lag on 'Oven', but takes no time there", Refusal(Line().AddJob("a", "Saw", [1]).WithLag("Oven", 1)));
        Assert.Contains("'Ovn' has a rule, but is not on the line", Refusal(Line().SetUnattended("Ovn")));
        Assert.Contains("'Pack' has no machines", Refusal(Line().AddStation("Pack", 0)));
        Assert.Contains("both a machine and a station", Refusal(Line().AddStation("Pack", "Pack", "Spare").AddDowntime("Pack", 1, 2)));
        Assert.Contains("must count real time", Refusal(Week().SetUnattended("Oven")));
        Assert.Contains("needs a start", Refusal(Line().AddHoliday("Saw", Day)));
        Assert.Contains("no weekly hours", Refusal(Line().SetStart(Day.ToDateTime(default)).AddWorkingHours("Saw", Day, new(6, 0), new(9, 0))));
    }
}

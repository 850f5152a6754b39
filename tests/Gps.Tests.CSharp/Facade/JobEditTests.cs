using static System.TimeSpan;

namespace Gps.Tests.CSharp;

public static class JobEditTests
{
    private static readonly DateTime Friday = new(2026, 3, 6);

    public static void A_changed_job_is_as_if_it_had_been_built_so()
    {
        var changed = Shop().AddJob("b", "Saw", [1]).WithFamily("oak").After("a").Build().WithJob("b", job => job
            .WithTime("Mill", FromHours(2)).WithTime("Mill 2", Zero).WithLag("Mill", FromMinutes(15)).WithEarliest("Saw", Friday.AddHours(8))
            .WithRelease(Friday.AddHours(7)).WithWeight(3).WithDue(Friday.AddDays(2)).WithFamily("Mill", "ash").After());

        var built = Shop().AddJob("b", "Saw", [1, 2, 0], Friday.AddHours(7), 3).WithFamilies(["oak", "ash", "oak"])
            .WithLag("Mill", FromMinutes(15)).WithEarliest("Saw", Friday.AddHours(8)).WithDue(Friday.AddDays(2)).Build();
        Assert.True(changed == built);
        Assert.Equal(Friday.AddDays(1), changed.Job("a").DueAt!.Value.DateTime);
    }

    public static void A_time_that_is_copied_keeps_its_length_or_is_refused()
    {
        var shop = Shop().Build();
        var seconds = shop.Job("a").TimeOn(1);

        Assert.Equal(shop, shop.WithJob("a", job => job.WithTime(1, seconds.ToTimeSpan())));
        Assert.Contains("ToTimeSpan", Refusal(() => shop.WithJob("a", job => job.WithTime(1, seconds))));
        Assert.Contains("give a number", Refusal(() => Samples.Figure11.WithJob("j1", job => job.WithTime(1, FromHours(1)))));
        Assert.Equal(0.5m, Samples.Figure11.WithJob("j1", job => job.WithTime(2, 0.5m)).Job("j1").TimeOn(2));
    }

    public static void A_due_date_that_is_copied_stays_or_is_refused_with_advice()
    {
        var shop = Shop().Build();
        var due = shop.Job("a").DueAt!.Value;

        Assert.Equal(due, shop.WithJob("a", job => job.WithDue(due.DateTime)).Job("a").DueAt);
        Assert.Contains("DueAt.Value.DateTime", Refusal(() => shop.WithJob("a", job => job.WithDue(due))));
    }

    public static void An_instance_with_a_unit_equals_what_its_file_holds()
    {
        using var scratch = new Scratch();
        IO.InstanceFile.Write(Shop().Build(), scratch.PathOf("shop.json"));

        Assert.Equal(Shop().Build(), IO.InstanceFile.Read(scratch.PathOf("shop.json")));
    }

    public static void A_due_date_and_a_family_can_be_taken_away()
    {
        var job = Shop().WithFamily("oak").Build().WithJob("a", job => job.WithDue(null).WithFamily(null)).Job("a");

        Assert.Equal((null, null, null), (job.Due, job.DueAt, job.Family));
    }

    public static void A_bad_change_names_its_cause()
    {
        var shop = Shop().Build();

        Assert.Contains("job 'a': its weight", Refusal(() => shop.WithJob("a", job => job.WithWeight(-1))));
        Assert.Contains("takes no time on 'Mill'", Refusal(() => shop.WithJob("a", job => job.WithLag("Mill", FromHours(1)))));
        Assert.Contains("is a moment", Refusal(() => shop.WithJob("a", job => job.WithTime(1, Friday))));
        Assert.Contains("before replanning", Refusal(() => Replanner.Keep(shop, [], Friday.AddHours(7)).WithJob("a", job => job)));
        Assert.Throws<KeyNotFoundException>(() => shop.WithJob("z", job => job));
        Assert.Throws<KeyNotFoundException>(() => shop.WithJob("a", job => job.WithTime("Oven", FromHours(1))));
    }

    // Its job is due on a Saturday, which working time cannot tell from the Friday's close.
    private static InstanceBuilder Shop() => new InstanceBuilder("Saw").AddStation("Mill", 2)
        .SetStart(Friday.AddHours(6)).SetUnit(FromHours(1)).SetFlow(Flow.Blocking).SetChangeover("Mill", 1)
        .AddWorkingHours([DayOfWeek.Monday, DayOfWeek.Friday], new(6, 0), new(14, 0))
        .AddJob("a", "Saw", [0.5m]).WithDue(Friday.AddDays(1));

    private static string Refusal(Func<object> act) => Assert.Throws<InvalidInputException>(act).Message;
}

namespace Gps.Tests.CSharp;

public static class ComputedTimeTests
{
    private const string Thirds = "Order,Saw,Paint / a,3.33333333333333,14.285714285714286 / b,2,0.6666666666666666666666666667";

    public static void Computed_times_are_rounded_with_one_note()
    {
        Assert.Equal([3.333333m, 14.285714m, 2, 0.666667m], Times(Thirds));
        Assert.Contains("line 2, column 2: job 'a': 3.33333333333333 looks computed, so times are rounded to 6 decimal places", Note(Thirds));
        Assert.Contains("--precision", Note(Thirds));
    }

    public static void The_flag_sets_the_places_and_no_time_becomes_zero()
    {
        Assert.Equal([3.33m, 14.29m, 2, 0.67m], Times(Thirds, "--precision 2"));
        Assert.Equal([1, 3], Times("Order,Saw,Paint / a,0.2,2.5", "--precision 0"));
        new FileRun(Thirds, "--precision 29").IsRefused("--precision", "0 to 28");
    }

    public static void With_a_unit_it_is_the_seconds_that_are_rounded()
    {
        Assert.Equal([200, 857.143m, 120, 40], Times(Thirds, "--unit minutes"));
        Assert.Equal([200, 857, 120, 40], Times(Thirds, "--unit minutes --precision 0"));
    }

    public static void Tiny_times_keep_their_digits() =>
        Assert.Equal([0.0000003333m, 0.0000001429m], Times("Order,Saw,Paint / a,3.33333333333333E-07,1.42857142857143E-07"));

    public static void Releases_due_dates_lags_and_rules_are_rounded_too()
    {
        const string Jobs = "Order,release,due,lag,family,Saw,Paint / a,0.333333333333333,6.66666666666667,1.66666666666667,oak,1,1";
        var job = new FileRun(Jobs).Read().Instance.Jobs[0];
        Assert.Equal((0.333333m, 6.666667m, 1.666667m), (job.Release, job.Due, job.LagOn(2)));

        using var scratch = new Scratch();
        var changeovers = scratch.Write("changeovers.csv", "machine,from,to,time (h)\nSaw,,,0.333333333333333\n");
        var run = ToolRun.Piped("Order,family,Saw\na,oak,1\nb,ash,1\n", "solve", "-", "--unit", "minutes", "--changeovers", changeovers, "--json");
        Assert.Equal(1320, run.Json.GetProperty("value").GetDecimal());
        Assert.Contains("changeovers.csv, line 2, column 4: 0.333333333333333 looks computed", run.Error);
    }

    public static void Typed_times_json_and_own_files_stay_exact()
    {
        Assert.Equal([0.000000001m, 1000.123456789m], Times("Order,Saw,Paint / a,0.000000001,1000.123456789"));
        Assert.Equal([3.33333333333333m], Times("id,first,last,time / a,1,1,3.33333333333333 / "));
        Assert.Equal([3.33333333333333m], Times("""{ "version": 1, "jobs": [{ "id": "a", "first": 1, "last": 1, "time": 3.33333333333333 }] }"""));
    }

    public static void A_file_that_overflows_is_not_taken_for_one_that_gps_wrote() =>
        Assert.Equal([0.333333m, 5000], Times("id,first,last,time / a,1,1,0.3333333333333333 / b,1,1,5000 / "));

    public static void An_overflow_of_typed_digits_names_the_flag() =>
        new FileRun("Order,Saw,Paint / a,0.000000000000001,5000").IsRefused("overflow", "--precision");

    public static void A_plan_reads_back_whether_its_times_were_rounded_or_not()
    {
        using var scratch = new Scratch();
        string[] clock = ["--unit", "minutes", "--start", "2027-01-04T06:00"];
        foreach (var jobs in new[] { Thirds.Replace(" / ", "\n"), "id,first,last,time\na,1,2,3.33333333333333\n" })
        {
            foreach (var plan in new[] { scratch.PathOf("plan.csv"), scratch.PathOf("plan.xlsx") })
            {
                ToolRun.Piped(jobs, ["solve", "-", "--output", plan, .. clock]).Succeeded();
                Assert.StartsWith("feasible", ToolRun.Piped(jobs, ["verify", "-", plan, .. clock]).Succeeded().Output);
            }
        }
    }

    public static void The_builder_rounds_on_request()
    {
        var job = new InstanceBuilder().SetPrecision(2).AddJob("a", 1, [1, 10m / 3], release: 2m / 3).Build().Jobs[0];
        Assert.Equal((1, 3.33m, 0.67m), (job.TimeOn(1), job.TimeOn(2), job.Release));
    }

    private static string Note(string text) => Assert.Single(new FileRun(text).Read().Warnings);

    private static IEnumerable<decimal> Times(string text, string flags = "")
    {
        var instance = new FileRun(text, flags).Read().Instance;
        return instance.Jobs.SelectMany(job => Enumerable.Range(1, instance.MachineCount).Select(job.TimeOn));
    }
}

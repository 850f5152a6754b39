namespace Gps.Tests.CSharp;

public static class MomentTests
{
    private const string Night = "job,release,due,Saw / a,23:30,00:15,20 / b,00:10,01:00,20";
    private const string Minutes = "--unit minutes";

    public static void Times_that_pass_midnight_are_on_the_next_day()
    {
        const string Jobs = "Saw: a 1200 from 84600 due 24:15:00; b 1200 from 87000 due 25:00:00";
        new FileRun(Night, Minutes).Gives(Jobs, "pass midnight");
        new FileRun("job,release,due,Saw / a,23:30:00,0:15:00,0:20:00 / b,0:10:00,1:00:00,0:20:00").Gives(Jobs, "pass midnight");
        new FileRun("job,release,due,Saw / a,23:30,24:15,20 / b,24:10,25:00,20", Minutes).Gives(Jobs);
        new FileRun(Night, $"{Minutes} --start 2026-03-02T23:00")
            .Gives("Saw: a 1200 from 1800 due 2026-03-03 00:15; b 1200 from 4200 due 2026-03-03 01:00", "pass midnight");
    }

    public static void A_day_that_ends_after_midnight_keeps_its_morning() =>
        new FileRun("job,release,due,Saw / a,05:00,13:00,1 / b,14:00,23:00,1 / c,23:50,00:30,1", Minutes)
            .Gives("Saw: a 60 from 18000 due 13:00:00; b 60 from 50400 due 23:00:00; c 60 from 85800 due 24:30:00", "pass midnight");

    public static void Downtime_passes_midnight_with_the_jobs()
    {
        using var scratch = new Scratch();
        var downtime = scratch.Write("down.csv", "machine,from,until\nSaw,23:55,00:30\n");
        var run = ToolRun.Piped(Night.Replace(" / ", "\n"), "solve", "-", "--unit", "minutes", "--downtime", downtime, "--json");
        Assert.Equal((24 * 3600) + (50 * 60), run.Json.GetProperty("value").GetDecimal());
    }

    public static void A_night_that_is_only_likely_is_asked_about()
    {
        const string Releases = "job,release,Saw / a,23:30,1 / b,00:10,1";
        new FileRun(Releases, Minutes).IsRefused("line 3", "may be after midnight", "24:15", "--start");
        new FileRun(Releases, $"{Minutes} --start 2026-03-02").Gives("Saw: a 60 from 84600; b 60 from 600");
        new FileRun("job,release,due,Saw / a,18:00,07:00,1", Minutes).IsRefused("two sides of midnight");
        new FileRun("job,machine,time,earliest / a,Saw,1,12:00 / a,Sand,1,12:30 / b,Saw,1,23:50 / b,Sand,1,00:10", Minutes)
            .IsRefused("line 5", "two sides of midnight");
    }

    public static void A_long_day_is_no_night()
    {
        new FileRun("job,release,due,Saw / a,00:30,23:00,1", Minutes).Gives("Saw: a 60 from 1800 due 23:00:00");
        new FileRun("job,release,Saw / a,00:00,1 / b,22:00,1", Minutes).Gives("Saw: a 60; b 60 from 79200");
        new FileRun("job,due,Saw / a,06:00,1 / b,22:00,1", Minutes).Gives("Saw: a 60 due 06:00:00; b 60 due 22:00:00");
    }

    public static void A_column_of_serial_numbers_is_not_taken_for_times()
    {
        new FileRun("job,due,Saw (min) / a,46084.5,5 / b,,5 / c,46085,5").IsRefused("line 2", "number for a date");
        new FileRun("job,Due date,Saw / a,46084,5 / b,46084,5").IsRefused("number for a date");
        new FileRun("job,due,Saw / a,46084,5 / b,46085,5").IsRefused("number for a date").Advises("--unit seconds", "Saw: a 5 due 12:48:04; b 5 due 12:48:05");
        new FileRun("job,due,Saw / a,43200,5 / b,54000,5").Gives("Saw: a 5 due 43200; b 5 due 54000", "number for a date");
        Assert.Equal(46084 * 60, new FileRun("job,due,Saw / a,46084,5 / b,900,5", Minutes).Read().Instance.Jobs[0].Due);
    }

    public static void A_plan_of_serial_numbers_is_not_taken_for_seconds()
    {
        using var scratch = new Scratch();
        ToolRun Verify(string times) => ToolRun.Piped(
            "job,Saw\na,6\n", "verify", "-", scratch.Write("plan.csv", $"id,machine,start,end\na,1,{times}\n"), "--unit", "hours", "--start", "2026-03-02");

        Verify("46083.25,46083.5").Refused("line 2, column 3", "number for a date");
        Verify("43200,64800").Succeeded();
    }
}

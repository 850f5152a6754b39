using Gps.IO;

namespace Gps.Tests.CSharp;

public static class DueDateTests
{
    private const string Monday = "--start 2026-03-02T06:00 --unit min";

    private static FileRun Due(string first, string second, string flags = Monday) => new($"job;Saw;Due / a;1;{first} / b;2;{second}", flags);

    public static void Due_dates_and_families_are_read_in_every_layout()
    {
        const string Jobs = "Saw Sand: a 1 2 due -4.5 in red; b 3 4";
        new FileRun("Job,Saw,Sand,Ship by,Family / a,1,2,-4.5,red / b,3,4,,-").Gives(Jobs);
        new FileRun("Job,Saw,Sand,dj,Colour / a,1,2,-4.5,red / b,3,4,,", "--column dj=due --column Colour=family").Gives(Jobs);
        new FileRun("job,machine,time,due,family / a,Saw,1,-4.5, / a,Sand,2,,red / b,Saw,3,, / b,Sand,4,,").Gives(Jobs);
        new FileRun("id,first,last,time,due,family / a,1,1,2,7,3").Gives("1: a 2 due 7 in 3");
        new FileRun("job,Saw,family / a,1,red / b,2,Red").Gives("Saw: a 1 in red; b 2 in Red", "two families");
        new FileRun("job,machine,time,due / a,Saw,1,4 / a,Sand,2,5 / b,Saw,1,6").IsRefused("line 3", "job 'a'", "due date");
    }

    public static void What_Gps_writes_reads_back_and_an_older_files_machine_stays_one()
    {
        using var scratch = new Scratch();
        foreach (var family in new[] { "7", "-", "a,\"b\"", "=x" })
        {
            var builder = new InstanceBuilder("family", "due").AddJob("a", 1, [1, 2]).AddJob("b", 1, [3, 4]).WithDue(-2).WithFamily(family);
            InstanceFile.Write(builder.Build(), scratch.PathOf("jobs.csv"));
            new FileRun(File.ReadAllText(scratch.PathOf("jobs.csv"))).Gives($"family due: a 1 2; b 3 4 due -2 in {family}");
        }

        new FileRun("id,family,Saw\na,1,2\n").Gives("family Saw: a 1 2", "'family' is read as a machine");
    }

    public static void Dates_are_read_as_people_type_them_and_a_day_alone_lasts_to_its_end()
    {
        foreach (var date in new[] { "2026-03-04T14:30", "2026/3/4 14:30:00", "4.3.26 14:30", "4 Mar 2026 2:30 PM", "Wed, March 4, 2026 14:30" })
        {
            Due(date, "2026-03-05").Gives("Saw: a 60 due 2026-03-04 14:30; b 120 due 2026-03-06 00:00");
        }

        Due("2026-02-30", "2026-03-05").IsRefused("line 2, column 3: job 'a'", "is not a date");
        Due("46083.5", "46084").IsRefused("line 2", "a spreadsheet's number for a date");
    }

    public static void A_day_and_month_that_could_be_swapped_are_asked_about()
    {
        Due("03/04/2026 10:00", "05/04/2026 10:00")
            .IsRefused("line 2", "could be swapped")
            .Advises("--dates day-first", "Saw: a 60 due 2026-04-03 10:00; b 120 due 2026-04-05 10:00")
            .Advises("--dates month-first", "Saw: a 60 due 2026-03-04 10:00; b 120 due 2026-05-04 10:00");
        Due("03/04/2026 10:00", "03/25/2026 10:00").Gives("Saw: a 60 due 2026-03-04 10:00; b 120 due 2026-03-25 10:00");
        Due("25/03/2026", "03/25/2026").IsRefused("line 3", "another order than '25/03/2026' on line 2");
    }

    public static void Dates_without_a_start_are_reported_and_refused_where_the_objective_counts_them()
    {
        var file = Due("2026-03-04", "2026-03-05", "").Gives("Saw: a 1; b 2", "--start");

        ToolRun.Piped(file.Text.Replace(" / ", "\n"), "solve", "-", "--objective", "late-jobs").Refused("'Due'", "--start");
        Due("2026-03-04", "2026-03-05", "--start 2026-03-02").IsRefused("--unit");
    }

    public static void The_unit_comes_from_a_heading_a_flag_or_durations()
    {
        new FileRun("job,Saw (min),release / a,2,2026-03-02 07:00 / b,1,2026-03-02 06:00").Gives("Saw: a 120 from 3600; b 60");
        new FileRun("job,Saw (min),due / a,2,9").Gives("Saw: a 2 due 9");
        new FileRun("job,Saw (min),due / a,2,14:30").Gives("Saw: a 120 due 14:30:00");
        new FileRun("job,Saw,due / a,0:02:00,2026-03-02 07:00", "--start 2026-03-02").Gives("Saw: a 120 due 2026-03-02 07:00");
        new FileRun("job,Saw (min),due / a,2,9", "--unit hours").IsRefused("--unit differs");
    }

    public static void A_time_that_the_clocks_skip_is_refused_with_its_place() =>
        Due("2026-03-04", "2026-03-29 02:30", $"{Monday} --time-zone Europe/Berlin").IsRefused("line 3, column 3: job 'b'", "does not exist");
}

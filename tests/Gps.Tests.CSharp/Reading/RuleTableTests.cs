namespace Gps.Tests.CSharp;

public static class RuleTableTests
{
    private const string Jobs = "job,Saw,Paint,family / a,1,2,red / b,3,4,white";
    private const string Monday = "--start 2026-03-02T06:00 --unit min";

    private static Instance With(string flag, string table, string flags = "", string jobs = Jobs)
    {
        using var scratch = new Scratch();
        var path = scratch.Write("rules.csv", table.Replace(" / ", "\n"));
        return new FileRun(jobs, $"{flags} {flag} \"{path}\"").Read().Instance;
    }

    private static void Refused(string flag, string table, string flags, string part) =>
        Assert.Contains(part, Assert.Throws<InvalidInputException>(() => With(flag, table, flags)).Message);

    private static (decimal, decimal, decimal) Changeovers(Instance instance) =>
        (instance.Changeover("Saw", "red", "white"), instance.Changeover("Paint", "red", "white"), instance.Changeover("Paint", "white", "red"));

    public static void Changeovers_are_a_list_or_a_matrix()
    {
        Assert.Equal((2, 30, 10), Changeovers(With("--changeovers", "machine,from,to,time / saw,,,2 / Paint,Red,white,30 / 2,,,10")));
        Assert.Equal((0, 30, 10), Changeovers(With("--changeovers", "Machine;From;red;white / Paint;red;-;30 / ;white;10;")));
        Assert.Equal((30, 30, 10), Changeovers(With("--changeovers", "from,red,white / red,0,30 / white,10,0")));
        Assert.Equal((0, 5, 5), Changeovers(With("--changeovers", "machine,time / Paint,5")));
    }

    public static void Changeovers_in_another_unit_are_converted()
    {
        const string Durations = "job,Saw,Paint,family / a,0:01:00,0:02:00,red / b,0:03:00,0:04:00,white";
        Assert.Equal((0, 1800, 1800), Changeovers(With("--changeovers", "machine,time (h) / Paint,0.5", "--unit min")));
        Assert.Equal((0, 90, 90), Changeovers(With("--changeovers", "machine,time / Paint,0:01:30", "--unit min")));
        Assert.Equal((0, 300, 300), Changeovers(With("--changeovers", "machine,time (min) / Paint,5", jobs: Durations)));
        Assert.Contains("has no unit", Assert.Throws<InvalidInputException>(() => With("--changeovers", "machine,time / Paint,5", jobs: Durations)).Message);
    }

    public static void Bad_changeovers_are_named()
    {
        Refused("--changeovers", "machine,time / Oven,5", "", "rules.csv, line 2, column 1: there is no machine 'Oven'");
        Refused("--changeovers", "machine,from,to,time / Paint,red,white,5", "", "rules.csv: machine 'Paint': it has no changeover from 'white' to 'red'");
        Refused("--changeovers", "machine,time / Paint,5 / Paint,6", "", "another time on line 2");
        Refused("--changeovers", "machine,time / Paint,0:05:00", "", "--unit");
        Refused("--changeovers", "a,b / 1,2", "", "needs a header such as machine,from,to,time");
    }

    public static void Downtime_is_in_numbers_times_of_day_or_dates()
    {
        Assert.Equal([new Downtime(5, 9)], With("--downtime", "machine,from,until,why / Paint,5,9,filter").Downtime("Paint"));
        Assert.Equal([new Downtime(1800, 3600)], With("--downtime", "Machine,Start,End / all,06:30,07:00", Monday).Downtime("Saw"));
        Assert.Equal([new Downtime(18 * 3600, 42 * 3600)], With("--downtime", "machine,from,to / Saw,2026-03-03,2026-03-03", Monday).Downtime("Saw"));
        Refused("--downtime", "machine,from,until / Saw,1,2 / Saw,9,5", "", "line 3: the downtime from '9' to '5' ends before it starts");
        Refused("--downtime", "machine,from,until / Saw,2026-03-03,2026-03-04", "", "--start");
        Refused("--downtime", "machine,from,until / Saw,46083.25,46083.5", Monday, "a spreadsheet's number for a date");
    }

    public static void Working_hours_and_holidays_make_the_calendar()
    {
        var clock = With("--working-hours", "Days;From;Until / Mon - Thu;6:00;14:00 / Fri, Sat;22:00;06:00 / Sunday;closed;", Monday).Clock;
        Assert.Equal(48 * 3600, clock.Parse("2026-03-09 06:00"));

        DateOnly[] easter = [new(2026, 4, 3), new(2026, 4, 4)];
        Assert.Equal(easter, With("--holidays", "2026-04-03 / 2026-04-04", Monday).Clock.Holidays);
        Assert.Equal(easter, With("--holidays", "Name,Date / Good Friday,3.4.2026 / Bridge,4.4.2026", Monday).Clock.Holidays);
        Assert.Equal(easter, With("--holidays", "from,until / 2026-04-03,2026-04-04", Monday).Clock.Holidays);
    }

    public static void Downtime_may_have_a_date_beside_its_times_or_a_duration()
    {
        Assert.Equal([new Downtime(16 * 3600, 20 * 3600)], With("--downtime", "machine,date,from,until / Saw,2026-03-02,22:00,02:00", Monday).Downtime("Saw"));
        Assert.Equal([new Downtime(3600, 9000)], With("--downtime", "machine,start,duration (h) / Saw,2026-03-02 07:00,1.5", Monday).Downtime("Saw"));
        Assert.Equal([new Downtime(5, 9)], With("--downtime", "machine,start,duration / Saw,5,4").Downtime("Saw"));
        Assert.Equal([new Downtime(5, 9)], With("--downtime", "Kone,Alku,Loppu / Saw,5,9", "--column Alku=from --column downtime:@3=until").Downtime("Saw"));
    }

    public static void A_roster_of_dates_holds_as_listed_and_then_repeats_its_last_week()
    {
        var clock = With("--working-hours", "date,from,until / 2026-03-03,06:00,07:00 / 2026-03-09,06:00,08:00 / 2026-03-10,06:00,10:00", Monday).Clock;
        Assert.Equal([0, 1, 7, 13], new[] { "03", "04", "11", "18" }.Select(day => clock.Parse($"2026-03-{day} 00:00") / 3600));
        Refused("--working-hours", "date,from,until / 2026-03-02,06:00,07:00 / 2026-03-09,06:00,08:00 / 2062-03-10,06:00,10:00", Monday, "end on 2062-03-10, more than ten years");
    }

    public static void A_row_that_would_do_nothing_is_named()
    {
        Refused("--working-hours", "days,from,until / Mon-Fri,06:00,14:00 / Mon-Fri,09:00,09:30", Monday, "line 3: this shift lies inside another");
        Refused("--holidays", "Holidays / Easter / 2026-04-03", Monday, "line 2: 'Easter' stands above the dates");
        new Book(("Jobs", "job|Saw|family / a|1|white / b|2|red", ""), ("Changeovers", "from|to|time / ||5 / wihte|red|9 / green|red|9", ""))
            .Read("line 3, column 1: no job has the family 'wihte', but some have 'white'");
    }

    public static void A_bad_calendar_is_named()
    {
        Refused("--working-hours", "days,from,until", Monday, "rules.csv: there are no working hours at all");
        Refused("--working-hours", "days,from,until / Mun,06:00,14:00", Monday, "line 2, column 1: 'Mun' is not a day");
        Refused("--working-hours", "days,from,until / Mon,6,14", Monday, "'6' is not a time of day");
        Refused("--working-hours", "days,from,until / Mon,06:00,14:00", "", "--start");
        Refused("--holidays", "date / 2026-04-03 / Easter", Monday, "line 3, column 1: the holiday, 'Easter', is not a date");
    }
}

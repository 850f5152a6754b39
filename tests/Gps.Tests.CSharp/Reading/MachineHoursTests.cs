namespace Gps.Tests.CSharp;

public static class MachineHoursTests
{
    private const string Matrix = "job,Saw,Drill,family / a,1,2,red / b,3,4,white";
    private const string Rows = "job,machine,time / a,Saw,1 / a,Drill,2 / b,Saw,3";
    private const string Shifts = "machine,days,from,until,kind / all,Mon-Fri,06:00,14:00, / ";
    private const int Week = 7 * 24 * 3600;

    // The plan starts on Monday, 2 March, at midnight.
    private static (Instance Instance, string[] Warnings) Read(
        string flag, string table, string jobs = Matrix, string? stations = "station,count / Saw,1 / Drill,2", string flags = "")
    {
        using var scratch = new Scratch();
        string Table(string option, string text) => $" {option} \"{scratch.Write($"{option[2..]}.csv", text.Replace(" / ", "\n"))}\"";
        return new FileRun(jobs, $"--start 2026-03-02 --unit h {flags}{Table(flag, table)}{(stations is null ? "" : Table("--stations", stations))}").Read();
    }

    private static string OpenHours(string table, string flag = "--working-hours")
    {
        var (instance, warnings) = Read(flag, table);
        Assert.Empty(warnings);
        return string.Join(' ', Enumerable.Range(1, 3).Select(machine =>
            (int)(Week - instance.Closed(machine, Week).Sum(closed => Math.Min(closed.End, Week) - closed.Start)) / 3600));
    }

    private static string Refusal(Func<object> read) => Assert.Throws<InvalidInputException>(read).Message;

    public static void A_machine_has_its_own_shifts_or_its_stations_or_those_for_all()
    {
        Assert.Equal("40 2 5", OpenHours($"{Shifts}Drill 2,Tue,07:00,12:00, / drill,Mon,06:00,08:00,shift"));
        Assert.Equal("168 2 3", OpenHours("station,machine,days,from,until / Drill,,Mon,06:00,08:00 / Drill,Drill 2,Mon,06:00,09:00"));
        Assert.False(Read("--working-hours", $"{Shifts}all,Sat,06:00,07:00,").Instance.Clock.IsRealTime);
        Assert.True(Read("--working-hours", $"{Shifts}all,Sat,06:00,07:00,", flags: "--real-time").Instance.Clock.IsRealTime);
    }

    public static void Stops_and_dates_change_whatever_hours_a_machine_has()
    {
        Assert.Equal("35 9 9", OpenHours($"{Shifts}Drill,Mon,06:00,16:00, / all,Mon-Fri,12:00,13:00,Break"));
        Assert.Equal("44 14 14", OpenHours($"{Shifts}Drill,Mon,06:00,16:00, / all,2026-03-07,06:00,10:00,"));
        Assert.Equal("34 32 40", OpenHours($"{Shifts}Saw,2026-03-03,closed,, / Saw,2026-03-03,06:00,08:00, / Drill 1,Fri,closed,,"));
        Assert.Equal("10 168 168", OpenHours("machine,day,date,from,until / Saw,Mon,,06:00,14:00 / Saw,Sat,2026-03-07,06:00,08:00"));
        Assert.Equal("144 120 120", OpenHours("date,machine / 2026-03-03, / 2026-03-04,Drill", "--holidays"));
    }

    public static void Hours_that_would_mislead_are_named()
    {
        Assert.Contains("adds nothing", Assert.Single(Read("--working-hours", $"{Shifts}Saw,2026-03-03,06:00,08:00,").Warnings));
        Assert.Contains("column 'kind'", Refusal(() => Read("--working-hours", "days,from,until,name / Mon,12:00,13:00,Lunch")));
        Assert.Contains("line 3: a break or stop", Refusal(() => Read("--working-hours", $"{Shifts}Saw,2026-03-03,06:00,08:00,stop")));
        Assert.Contains("'service' is not shift", Refusal(() => Read("--working-hours", $"{Shifts}Saw,Mon,06:00,08:00,service")));
        Assert.Contains("give a weekly stop", Refusal(() => Read("--downtime", "machine,days,from,until / Saw,Wed,06:00,08:00")));
        Assert.Contains("the machine is empty", Refusal(() => Read("--working-hours", $"{Shifts},Mon,06:00,08:00,")));
        Assert.Contains("--real-time", Refusal(() => Read("--working-hours", $"{Shifts}", stations: "station,unattended / Saw,yes")));
    }

    public static void A_station_has_changeovers_and_downtime()
    {
        Assert.Equal(3600, Read("--changeovers", "machine,time / Drill,1").Instance.Changeover("Drill 2", "red", "white"));
        Assert.Equal([new Downtime(3600, 7200)], Read("--downtime", "station,from,until / Drill,1,2").Instance.Downtime("Drill 2"));
    }

    public static void A_machine_without_work_may_have_rules()
    {
        const string Listed = "station / Saw / Paint / Drill";
        var (instance, warnings) = Read("--downtime", "machine,from,until / Paint,1,2", Rows, Listed);
        Assert.Equal((1, 0), (instance.Downtime("Paint").Count, warnings.Length));
        Assert.Contains("no job uses a machine 'Paint'", Assert.Single(Read("--downtime", "machine,from,until / Paint,1,2", Rows, null).Warnings));
        Assert.Contains("no machine 'Dril'", Refusal(() => Read("--downtime", "machine,from,until / Dril,1,2", Rows, null)));
        Assert.Contains("no machine 'Oven'", Refusal(() => Read("--downtime", "machine,from,until / Oven,1,2", Rows, Listed)));
    }
}

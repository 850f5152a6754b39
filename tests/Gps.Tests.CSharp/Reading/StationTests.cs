namespace Gps.Tests.CSharp;

public static class StationTests
{
    private const string Drills = "station,machine,speed / Saw,Saw, / Drill,Fast,2 / Drill,Slow,0.75 / Pack,Pack,";
    private const string Steps = "job,step,station,time";

    private static void With(string stations, string jobs, Action<FileRun> check, string flags = "")
    {
        using var scratch = new Scratch();
        check(new FileRun(jobs, $"{flags} --stations \"{scratch.Write("stations.csv", stations.Replace(" / ", "\n"))}\""));
    }

    public static void A_matrix_has_a_column_for_a_station_or_for_each_machine()
    {
        With("station,count / Drill,2", "job,Saw,drill,lag / a,1,2,5 / b,,4,5", run => run.Gives("Saw Drill 1 Drill 2: a 1 2 2 lags 0 5 5; b 0 4 4"));
        With(Drills, "job,Slow,Fast,lag / a,3,8,1 / b,,2,", run => run.Gives("Saw Fast Slow Pack: a 0 4 4 0; b 0 1 0 0"));
        With(Drills, "job,Pack,Drill / a,1,10 / b,2,3", run => run.Gives("Saw Pack Fast Slow: a 0 1 5 13.34; b 0 2 1.5 4"));
        With(Drills, "job,Drill (min),Pack (min) / a,10,1", run => run.Gives("Saw Fast Slow Pack: a 0 5 13.35 1"));
        With(Drills, "job,Drill,Fast / a,1,2", run => run.IsRefused("'Fast' has times twice"));
        With(Drills, "job,Fast,Pack,Slow / a,1,2,4", run => run.IsRefused("'Drill' must be neighbours"));
        With(Drills, "job,Saw,Drill / a,1,2 / b,3,-4", run => run.IsRefused("line 3, column 3: job 'b'"));
    }

    public static void A_path_table_runs_over_the_stations()
    {
        With(Drills, "id,first,last,time / a,Saw,Drill,3", run => run.Gives("Saw Fast Slow Pack: a 3 1.5 4 0"));
        With(Drills, "id,first,last,time / a,1,2,3", run => run.IsRefused("'1', is not among the stations"));
        With("station,count / B,2", "id,first,last,time / a,1,2,3", run => run.Gives("A B 1 B 2: a 3 3 3"), "--machines A,B");
        With("station,count / B,2", "id,first,last,time / a,1,3,3", run => run.IsRefused("the line has 2"), "--machines A,B");
    }

    public static void A_row_names_a_station_or_some_of_its_machines()
    {
        With(Drills, $"{Steps},only on / a,1,Saw,1, / a,2,Drill,6, / b,1,Drill,6,slow / b,2,Pack,2,", run =>
            run.Gives("Saw Fast Slow Pack: a 1 3 8 0; b 0 0 8 2"));
        With(Drills, $"{Steps} / a,1,Saw,1 / a,2,Slow,3 / a,2,Fast,4 / b,1,Fast,2", run => run.Gives("Saw Fast Slow Pack: a 1 2 4 0; b 0 1 0 0"));
        With(Drills, $"{Steps} / a,1,Fast,2 / a,2,Slow,3 / b,1,Fast,2", run => run.IsRefused("line 3", "a second operation"));
        With(Drills, $"{Steps},only on / a,1,Saw,1,Fast / a,2,Drill,6,", run => run.IsRefused("line 2, column 5: job 'a': it can run only on 'Fast'"));
        With(Drills, "job,Saw,Drill,only on / a,1,2,Fast", run => run.IsRefused("needs a table with a row for each operation"));
        new FileRun($"{Steps},only on / a,1,Saw,1,x / a,2,Drill,6,").IsRefused("--stations").Advises("--ignore \"only on\"", "Saw Drill: a 1 6");
    }

    public static void A_misspelt_name_does_not_pass()
    {
        With("station,count / Dril,2", "job,Saw,Drill / a,1,2", run => run.IsRefused("'Drill' is not among the stations, but 'Dril' is"));
        With("station,count / Bore,2", "job,Saw,Drill / a,1,2", run => run.Gives("Bore 1 Bore 2 Saw Drill: a 0 0 1 2", "lacks 'Saw', 'Drill'"));
        With(Drills, $"{Steps} / a,1,Saw,1 / a,2,Drill,2 / b,1,Dirll,2", run => run.IsRefused("'Dirll' is not among the stations"));
        With("station,count / Drill,2 / Total,2", "job,Drill,Pack / a,1,2", run => run.Gives("Drill 1 Drill 2 Pack: a 1 1 2", "'Total' is ignored"));
        new FileRun("""{ "version": 3, "machines": [{ "station": "Saw" }, { "station": "saw" }], "jobs": [] }""").Gives("1 2: ", "two stations");
    }

    public static void Machines_hold_several_jobs_run_unattended_and_are_set_up()
    {
        With("Station;Machine;Holds;Unattended;Set up for;Note / Oven;Oven;2;yes;;old / Saw;;;no;OAK;", "job,Saw,Oven,family / a,1,2,oak", run =>
        {
            var instance = run.Gives("Saw Oven 1 Oven 2: a 1 2 2 in oak").Read().Instance;
            Assert.Equal(("Oven", true, false), (instance.Station("Oven 2"), instance.IsUnattended("Oven 2"), instance.IsUnattended("Saw")));
            Assert.Equal("oak", instance.SetUpFor("Saw"));
        });
    }

    public static void A_bad_table_of_stations_is_named()
    {
        const string Jobs = "job,Saw,Drill / a,1,2";
        With("station,count,crew / Drill,2,Ann", Jobs, run => run.Advises("--ignore \"stations:crew\"", "Saw Drill 1 Drill 2: a 1 2 2"));
        With("station,count / Drill,0", Jobs, run => run.IsRefused("stations.csv, line 2, column 2: 'count' must be a whole number"));
        With("station,count,holds / Drill,2000000000,2000000000", Jobs, run => run.IsRefused("limit"));
        With("station,speed / Drill,0", Jobs, run => run.IsRefused("'speed' must be a factor"));
        With("station,unattended / Drill,often", Jobs, run => run.IsRefused("yes or no"));
        With("station,machine / Drill,A / ,B", Jobs, run => run.IsRefused("line 3: the station is empty"));
        With("station,machine / Drill,A / Saw,a", Jobs, run => run.IsRefused("'A' is also the name of another"));
        With("station,machine / Drill,Drill / Drill,B", Jobs, run => run.IsRefused("'Drill' is also the name"));
        With(Drills, """{ "version": 1, "jobs": [] }""", run => run.IsRefused("--stations applies to tables"));
    }

    public static void A_job_follows_those_in_its_column()
    {
        static string Links(string table) =>
            string.Join("; ", new FileRun(table).Read().Instance.Jobs.Select(job => string.Join('+', job.After.Select(other => other.Id))));

        Assert.Equal("; a; a+b", Links("job,Saw,Drill,After / a,1,2, / b,3,4,a / c,5,6,\"a, b\""));
        Assert.Equal("; a,1", Links("id,first,last,time,predecessor / \"a,1\",1,2,3, / b,1,2,3,\"a,1;\""));
        Assert.Equal("2; ", Links($"{Steps},after / 1,1,Saw,1,2 / 1,2,Drill,2,2 / 2,1,Saw,3,"));
        new FileRun("job,Saw,Drill,after / a,1,2, / b,3,4,c").IsRefused("line 3, column 4: job 'b': it follows 'c'");
        new FileRun("id,Saw,after / 1,5, / 2,6,1 / ").Gives("Saw after: 1 5 0; 2 6 1", "--column after=after");
    }

    public static void Each_operation_may_have_its_own_family()
    {
        static string Families(FileRun run) =>
            string.Join("; ", run.Read().Instance.Jobs.Select(job => $"{job.FamilyOn(1)}+{job.FamilyOn(2)}"));

        const string Rows = " / a,1,Saw,1,oak / a,2,Paint,2, / b,1,Saw,3,ash / b,2,Paint,4,";
        Assert.Equal("oak+oak; ash+ash", Families(new FileRun($"{Steps},family{Rows}")));
        Assert.Equal("oak+; ash+", Families(new FileRun($"{Steps},operation family{Rows}")));
        Assert.Equal("oak+; ash+red", Families(new FileRun($"{Steps},family{Rows}red").Gives("Saw Paint: a 1 2; b 3 4", "'operation family'")));
    }

    public static void The_first_release_is_the_start_even_if_each_job_has_its_own_in_one_row() =>
        new FileRun($"{Steps},release,due / a,1,Saw,1,2026-03-02,2026-03-02 / a,2,Pack,2,,", "--unit s").Gives("Saw Pack: a 1 2 due 2026-03-03 00:00");

    public static void A_hybrid_flow_shop_has_a_row_of_counts()
    {
        new FileRun("3 2 / 2 1 / 4 5 6 / 7 8 9").Gives("S1 1 S1 2 S2: j1 4 4 7; j2 5 5 8; j3 6 6 9");
        new FileRun("3 2 / 1 2 / 4 5 6 / 7 8 9", "--machines A,B").Gives("A B 1 B 2: j1 4 7 7; j2 5 8 8; j3 6 9 9");
        new FileRun("3 3 / 1 2 1 / 4 5 6 / 7 8 9 / 1 2 3").Advises("--rows machines", "S1 S2 1 S2 2 S3: j1 4 7 7 1; j2 5 8 8 2; j3 6 9 9 3");
        new FileRun("3 2 / 2 1 / 4 5 / 7 8").Gives("1 2: j1 2 1; j2 4 5; j3 7 8");
        new FileRun("3 2 / 2 99999999999 / 4 5 6 / 7 8 9").IsRefused("line 2", "limit");
        new FileRun("3 2 / 2 0 / 4 5 6 / 7 8 9").IsRefused("line 2");
    }
}

namespace Gps.Tests.CSharp;

/// <summary>Files that list each job's machines: long tables, FJSPLIB's layout, and Ruiz's sections.</summary>
public static class RouteTests
{
    private const string Shop = "Saw Sand Oil: lid 4 0 2; box 3 6 1";
    private const string Pairs = "2 2 / 0 3 1 4 / 0 5 1 6";

    public static void A_long_table_has_a_row_for_each_operation()
    {
        const string Rows = "lid,Saw,4 / lid,Oil,2 / box,Saw,3 / box,Sand,6 / box,Oil,1";

        new FileRun($"job,machine,time / {Rows}").Gives(Shop);
        new FileRun($"Auftrag,Vorgang,Dauer / {Rows}").Gives(Shop);
        new FileRun($"Tilaus,Kone,Kesto / {Rows}").Gives(Shop);
        new FileRun("job,machine,time / lid,Saw,4 / ,Oil,2 / box,saw,3 / ,Sand,6 / ,Oil,1").Gives(Shop);
        new FileRun("job,op,machine,p / lid,20,Oil,2 / box,30,Oil,1 / lid,10,Saw,4 / box,20,Sand,6 / box,10,Saw,3").Gives(Shop);
    }

    public static void A_slip_in_a_name_is_reported() =>
        new FileRun("job,machine,time / a,Saw,4 / A,Saw.,2").Gives("Saw Saw.: a 4 0; A 0 2", "two jobs", "two machines");

    public static void A_row_id_is_not_the_job() =>
        new FileRun("id,order,station,minutes / 1,70,1,4 / 2,70,2,2 / 3,71,1,3 / 4,71,2,6").Gives("1 2: 70 4 2; 71 3 6", "'id' is ignored");

    public static void Numbers_alone_need_their_roles_named() =>
        new FileRun("Tilaus,Kone,Kesto / 1,1,4 / 1,2,2 / 2,1,3 / 2,2,6 / 3,1,9 / 3,2,8")
            .IsRefused("a row for each operation")
            .Advises("--column Tilaus=id --column Kone=machine-name --column Kesto=time", "1 2: 1 4 2; 2 3 6; 3 9 8");

    public static void A_jobs_details_must_agree_between_its_rows()
    {
        new FileRun("job,machine,time,release / a,1,4,5 / a,2,2, / b,1,3,0").Gives("1 2: a 4 2 from 5; b 3 0");
        new FileRun("job,machine,time,release / a,1,4,0 / a,2,2,5 / b,1,3,0").IsRefused("line 3: job 'a': its release, weight, due date or 'after' differs");
        new FileRun("job,machine,time,setup / a,1,4,1 / a,2,2,1").IsRefused("set-up").Advises("--ignore setup", "1 2: a 4 2");
    }

    public static void Routes_that_fit_no_line_are_refused()
    {
        const string Crossed = "job,machine,time / a,M1,4 / a,M2,2 / b,M2,3 / b,M1,6";

        new FileRun(Crossed).IsRefused("line 5: job 'b'", "job shop", "--machines");
        new FileRun(Crossed, "--machines M1,M2").Gives("M1 M2: a 4 2; b 6 3", "say --two-way");
        new FileRun("job,step,machine,time / a,1,M2,4 / a,2,M1,2", "--machines M1,M2").IsRefused("goes back");
        new FileRun("job,step,machine,time / a,1,M1,4 / a,1,M2,2").IsRefused("cannot choose between machines");
        new FileRun("job,machine,time / a,M1,4 / a,M2,2 / a,M1,3").IsRefused("line 4: job 'a': it has a second operation");
    }

    public static void An_FJSPLIB_file_is_read_if_it_is_a_flow_shop()
    {
        new FileRun("2 3 1 / 2 1 1 4 1 3 2 / 3 1 1 3 1 2 6 1 3 1").Gives(Shop.Replace("Saw Sand Oil", "1 2 3").Replace("lid", "j1").Replace("box", "j2"));
        new FileRun("2 2 / 2 1 1 4 1 0 2 / 2 1 1 3 1 0 6").Gives("M1 M0: j1 4 2; j2 3 6");
        new FileRun("2 2 1.25 / 2 2 1 4 2 5 1 2 2 / 2 1 1 3 1 2 6").IsRefused("line 2: job 'j1'", "flexible job shop");
        new FileRun("2 2 1 / 2 1 1 4 1 2 2 / 2 1 2 3 1 1 6").IsRefused("line 3: job 'j2'", "job shop", "FJSPLIB");
        new FileRun("3 2 1 / 2 1 1 4 1 2 2").IsRefused("must have 3 rows");
    }

    public static void Ruizs_releases_due_dates_and_weights_are_used()
    {
        new FileRun($"{Pairs} / Reldue / 2 9 -1 -1 / -1 7 -1 3").Gives("1 2: j1 3 4 from 2 due 9; j2 5 6 weighs 3 due 7");
        new FileRun($"{Pairs} / Reldue / 2 9 -1 -1").IsRefused("must have 2 rows").Advises("--ignore Reldue", "1 2: j1 3 4; j2 5 6");
    }

    public static void Ruizs_set_ups_are_changeovers_between_jobs()
    {
        var file = new FileRun($"{Pairs} / SSD / M0 / 0 1 / 2 0 / M1 / -1 3 / 4 -1").Gives("1 2: j1 3 4 in j1; j2 5 6 in j2");

        Assert.Equal((2m, 3m), (file.Read().Instance.Changeover(1, "j2", "j1"), file.Read().Instance.Changeover(2, "j1", "j2")));
        new FileRun($"{Pairs} / SSD / M0 / 0 1 / 2 0").IsRefused("line 4", "set-up").Advises("--ignore SSD", "1 2: j1 3 4; j2 5 6");
    }
}

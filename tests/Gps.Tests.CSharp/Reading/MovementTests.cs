namespace Gps.Tests.CSharp;

/// <summary>Directions, lags and earliest times in tables.</summary>
public static class MovementTests
{
    private const string Track = "A B C: up 1 2 3; down 6 5 4 back";
    private const string Trips = "up,A,1 / up,B,2 / up,C,3 / down,C,4 / down,B,5 / down,A,6";

    public static void A_path_goes_back_only_with_the_flag()
    {
        new FileRun("id,first,last,time / a,1,2,4 / b,3,2,5")
            .IsRefused("line 3, column 2: job 'b'")
            .Advises("--two-way", "1 2 3: a 4 4 0; b 0 5 5 back");
        new FileRun("id,first,last,time / a,Oil,Saw,4", "--machines Saw,Oil --two-way").Gives("Saw Oil: a 4 4 back");
        new FileRun("id,first,last,time,direction / a,2,1,4,forward", "--two-way").IsRefused("job 'a'", "its direction is forward");
    }

    public static void A_column_gives_the_direction_in_every_layout()
    {
        new FileRun("id,Direction,A,B,C / up,,1,2,3 / down,Reverse,6,5,4").Gives(Track);
        new FileRun("id,A,B,C,reverse / up,1,2,3,0 / down,6,5,4,1 / ").Gives(Track);
        new FileRun("id,Weg,A,B,C / up,forward,1,2,3 / down,back,6,5,4", "--column Weg=direction").Gives(Track);
        new FileRun("id,first,last,time,reverse / a,1,2,4,no / b,1,2,5,TRUE").Gives("1 2: a 4 4; b 5 5 back");
        new FileRun("job,machine,time,direction / down,C,4,reverse / down,B,5, / down,A,6, / up,A,1, / up,B,2, / up,C,3,")
            .Gives("A B C: down 6 5 4 back; up 1 2 3");
    }

    public static void A_direction_that_only_its_author_knows_is_refused()
    {
        new FileRun("id,direction,A,B / up,north,1,2").IsRefused("line 2, column 2: job 'up'", "'north'").Advises("--ignore direction", "A B: up 1 2");
        new FileRun("id,direction,A,B / up,0,1,2 / down,1,3,4 / ").IsRefused("neither forward");
        new FileRun("job,machine,time,direction / a,A,1,forward / a,B,2,reverse").IsRefused("job 'a'", "direction differs");
    }

    public static void The_word_for_reverse_can_be_named()
    {
        const string Trains = "id,direction,A,B,C / up,East,1,2,3 / down,West,6,5,4";

        new FileRun(Trains, "--reverse west").Gives(Track);
        new FileRun($"{Trains} / slip,Wets,1,1,1", "--reverse west").IsRefused("line 4, column 2: job 'slip'", "'Wets'");
        new FileRun("id,direction,A,B / up,East,1,2", "--reverse west").Gives("A B: up 1 2", "all run forward");
        new FileRun("id,A,B / up,1,2", "--reverse west").IsRefused("there is none");
    }

    public static void Rows_in_running_order_show_the_direction()
    {
        new FileRun($"train,section,minutes / {Trips}").Advises("--two-way", Track);
        new FileRun($"job,machine,time / {Trips}", "--machines A,B,C").Advises("--two-way", Track);
        new FileRun($"job,machine,time / fast,C,7 / fast,A,8 / {Trips}", "--two-way --machines A,B,C").Gives("A B C: fast 8 0 7 back; up 1 2 3; down 6 5 4 back");
        new FileRun("job,machine,time / a,3,1 / a,2,2 / a,1,3 / b,1,4 / b,3,5", "--two-way").Gives("1 2 3: a 3 2 1 back; b 4 0 5");
        new FileRun($"job,machine,time / fast,C,7 / fast,A,8 / {Trips}", "--two-way").Gives("A B C: fast 8 0 7 back; up 1 2 3; down 6 5 4 back");
        new FileRun($"job,machine,time / {Trips} / odd,B,1 / odd,A,1 / odd,C,1", "--two-way").IsRefused("job 'odd'", "job shop");
        new FileRun("job,machine,time / odd,B,1 / odd,A,1 / odd,C,1", "--two-way --machines A,B,C").IsRefused("job 'odd'", "both ways");
        new FileRun("job,step,machine,time,direction / a,1,A,1,reverse / a,2,B,2,reverse", "--machines A,B").IsRefused("line 3", "runs in reverse");
    }

    public static void An_operation_has_its_own_lag_and_earliest_time()
    {
        new FileRun("job,machine,time,lag,earliest / a,A,1,,5 / a,C,3,2, / b,C,4,0,0 / b,B,5,7,20", "--two-way --machines A,B,C")
            .Gives("A B C: a 1 0 3 lags 0 0 2 earliest 5 0 0; b 0 5 4 back lags 0 7 0 earliest 0 20 0");
        new FileRun("job,machine,time (min),Lag (min),Not before / a,A,1,,00:10 / a,B,3,2,").Gives("A B: a 60 180 lags 0 120 earliest 600 0");
        new FileRun("job,machine,time,transport / a,A,1,0 / a,B,3,2").Advises("--column transport=lag", "A B: a 1 3 lags 0 2");
        new FileRun("job,machine,time,lag / a,A,1, / a,B,3,-2").IsRefused("line 3, column 4: job 'a'");
        new FileRun("job,machine,time (min),lag (s) / a,A,1, / a,B,3,2").IsRefused("use one unit");
    }

    public static void A_job_in_one_row_has_one_lag_between_all_its_operations()
    {
        new FileRun("id,Lag,reverse,A,B,C / a,2,,1,,3 / b,4,yes,1,2,0").Gives("A B C: a 1 0 3 lags 0 0 2; b 1 2 0 back lags 4 0 0");
        new FileRun("id,first,last,time,lag / a,1,3,4,0.5").Gives("1 2 3: a 4 4 4 lags 0 0.5 0.5");
    }

    public static void No_rule_is_passed_over_or_taken_for_a_machine()
    {
        new FileRun("Job,Saw,Lag Oil,Oil / a,1,2,3").IsRefused("'Lag Oil' sounds like lags", "a row for each operation");
        new FileRun("Job,Saw,Oil,Earliest Oil / a,1,2,2026-03-02", "--machines Saw,Oil").IsRefused("sounds like earliest times");
        new FileRun("id,first,last,time,earliest / a,1,2,4,7").Advises("--column earliest=release", "1 2: a 4 4 from 7");
        new FileRun("id,Way,A,B,C / up,forward,1,2,3 / down,reverse,6,5,4").Advises("--column Way=direction", Track);
        new FileRun("job,machine,time,Departure / a,A,1,0 / a,B,3,9").Advises("--column Departure=earliest", "A B: a 1 3 earliest 0 9");
        new FileRun("Job,Flow,Saw,Oil / a,no-wait,1,2").Advises("--flow no-wait", "Saw Oil: a 1 2");
        new FileRun("Job,Saw,Oil / a,1,2", "--two-way").Gives("Saw Oil: a 1 2", "--two-way does not apply");
        new FileRun("Job,Saw,Reverse osmosis,Transport / a,1,2,4").Gives("Saw Reverse osmosis Transport: a 1 2 4");
    }

    public static void A_machine_named_lag_in_a_file_that_gps_wrote_stays_one() =>
        new FileRun("id,Saw,lag,Oil / a,1,2,4 / ").Advises("--column lag=lag", "Saw Oil: a 1 4 lags 0 2").Gives("Saw lag Oil: a 1 2 4", "read as a machine");
}

namespace Gps.Tests.CSharp;

/// <summary>Columns and rows that are no machines or jobs, and the flags that settle them.</summary>
public static class ColumnRoleTests
{
    private const string Table = "Job,Dreh,Brand / vase,7,3 / bowl,2,8 / mug,6,5 / jug,4,9";
    private const string Pottery = "Dreh Brand: vase 7 3; bowl 2 8; mug 6 5; jug 4 9";

    public static void A_column_that_sums_the_others_is_a_total_in_any_language()
    {
        foreach (var heading in new[] { "Total time", "Kopā", "" })
        {
            With(heading, "10 10 11 13").Gives(Pottery, "total");
        }

        With("Kopā", "10 10 11 13").Advises("--column Kopā=machine", "Dreh Brand Kopā: vase 7 3 10; bowl 2 8 10; mug 6 5 11; jug 4 9 13");
        With("Total", "10 10 11 99").IsRefused("is not the sum").Advises("--ignore Total", Pottery);
        new FileRun("Job,A,B,Sum / a,1.33,1.33,2.67 / b,2,3,5").Gives("A B: a 1.33 1.33; b 2 3", "total");
    }

    public static void A_row_that_sums_the_others_is_a_total_in_any_language()
    {
        foreach (var label in new[] { "Grand total", "Kopā", "" })
        {
            new FileRun($"{Table} / {label},19,25").Gives(Pottery, "total");
            new FileRun(Table.Replace("Brand / ", $"Brand / {label},19,25 / ")).Gives(Pottery, "total");
        }

        new FileRun($"{Table} / Kopā,19,25").Advises("--last-line 6", $"{Pottery}; Kopā 19 25");
        new FileRun($"{Table} / Total,19,25 / Average,4.75,6.25").Gives(Pottery, "total", "below the total");
        new FileRun(Table.Replace("mug", "Subtotal,9,11 / mug")).Gives(Pottery, "a total of the rows above");
        new FileRun($"{Table} / Total,1,1").IsRefused("is not the sum").Advises("--last-line 5", Pottery);
        new FileRun("Job,a,b,c,Kopā / M1,7,2,6,15 / M2,3,8,5,16", "--rows machines")
            .Gives("M1 M2: a 7 3; b 2 8; c 6 5", "column 'Kopā' is ignored")
            .Advises("--column \"@5=time\"", "M1 M2: a 7 3; b 2 8; c 6 5; Kopā 15 16");
    }

    public static void A_last_row_of_means_or_capacities_is_asked_about()
    {
        new FileRun($"{Table} / Keskiarvo,4.75,6.25").IsRefused("may be a summary").Advises("--last-line 5", Pottery);
        new FileRun($"{Table} / Kapasiteetti,480,480").Advises("--last-line 6", $"{Pottery}; Kapasiteetti 480 480");
    }

    public static void A_sum_by_chance_is_never_dropped()
    {
        new FileRun("Job,Saw,Sand / J1,1,2 / J2,2,1 / J3,3,3").Gives("Saw Sand: J1 1 2; J2 2 1; J3 3 3");
        new FileRun("Job,Saw,Sand / lid,1,2 / box,2,1 / pin,3,3").Advises("--last-line 4", "Saw Sand: lid 1 2; box 2 1; pin 3 3");
        With("Paint", "10 10 11 13").Gives("Dreh Brand Paint: vase 7 3 10; bowl 2 8 10; mug 6 5 11; jug 4 9 13", "is the sum");
    }

    public static void A_total_far_below_the_first_rows_is_found()
    {
        var rows = string.Concat(Enumerable.Range(1, 3000).Select(job => $"j{job},{1 + (job % 2)},3\n"));
        var run = ToolRun.Piped($"Job,Saw,Sand\n{rows}Kopā,4500,9000\n", "bound", "-").Succeeded();

        Assert.Matches("ignored +row 'Kopā'(.|\n)*3,000 jobs on 2 machines", run.Output);
    }

    public static void Dates_and_text_are_left_out()
    {
        With("Eräpäivä", "2031-05-02 3.5.2031 5/4/2031 7-May-31").Gives(Pottery, "holds dates");
        With("Asiakas", "red blue red tan").Gives(Pottery, "holds text");
        With("Uuni", "5min 6min 2min 3min").IsRefused("'5min', is not a number").Advises("--ignore Uuni", Pottery);
        With("Release", "2031-05-02 2031-05-02 2031-05-03 2031-05-04").IsRefused("needs a unit", "--unit");
    }

    public static void Numbers_that_look_like_something_else_are_asked_about()
    {
        With("Order qty", "3 1 2 1").IsRefused("quantity").Advises("--ignore \"Order qty\"", Pottery);
        With("Määrä", "400 150 200 50").IsRefused("far larger").Advises("--ignore Määrä", Pottery);
        With("Päivä", "47901 47901 47901 47901").IsRefused("far larger");
        With("Rivi", "1 2 3 4").IsRefused("counts the rows").Advises("--ignore Rivi", Pottery);
        With("\"Setup, min\"", "3 1 2 1").IsRefused("set-up").Advises("--ignore \"@4\"", Pottery);
        With("Arrival", "0 0 0 5").Advises("--column Arrival=release", $"{Pottery} from 5");
        new FileRun("Job,M1,M2,dj / lid,1,2,9").IsRefused("not named like").Advises("--column dj=machine", "M1 M2 dj: lid 1 2 9");
        With("Kiire", "0 1 1 0").Advises("--ignore Kiire", Pottery);
        With("Oven", "400 150 200 50").Gives("Dreh Brand Oven: vase 7 3 400; bowl 2 8 150; mug 6 5 200; jug 4 9 50");
    }

    public static void A_mass_is_no_priority() =>
        With("Weight (kg)", "1 1 1 5").Gives(Pottery, "mass").Advises("--column \"Weight (kg)=weight\"", $"{Pottery} weighs 5");

    public static void Other_words_for_a_path_are_named_by_flags() =>
        new FileRun("Nr,von,bis,Zeit / 1,1,2,3 / 2,2,2,9")
            .Advises("--column von=first --column bis=last --column Zeit=time", "1 2: 1 3 3; 2 0 9");

    public static void A_flag_that_does_not_apply_is_never_passed_over()
    {
        const string Json = """{ "version": 1, "jobs": [{ "id": "a", "first": 1, "times": [2] }] }""";

        new FileRun(Table, "--ignore Dre").IsRefused("--ignore names 'Dre'", "'Job', 'Dreh', 'Brand'");
        new FileRun(Table, "--column Dreh=time").IsRefused("--column Dreh=time does not apply");
        new FileRun(Table, "--column Job=id --column Brand=id").IsRefused("--column Brand=id does not apply");
        new FileRun(Table, "--column Dreh=id --ignore dreh").IsRefused("must be given one role");
        new FileRun(Table, "--column Dreh=colour").IsRefused("--column must be");
        new FileRun(Table, "--header 9").IsRefused("--header does not fit");
        new FileRun("id,first,last,time / a,1,1,2", "--rows machines").IsRefused("--rows machines does not fit");
        new FileRun("1 2 / 0 5 1 6", "--rows machines").IsRefused("--rows machines does not fit");
        new FileRun("1 2 / 0 5 1 6", "--ignore Due").IsRefused("--ignore names 'Due'");
        new FileRun("1 2 / 0 5 1 6", "--decimal ,").Gives("1 2: j1 5 6", "--decimal does not apply");
        new FileRun(Json, "--rows jobs").Gives("1: a 2", "--rows does not apply");
        new FileRun(Json, "--last-line 3").IsRefused("--last-line applies to tables");
        new FileRun(Json, "--column a=id").IsRefused("--column names 'a'");
    }

    public static void A_null_time_in_JSON_is_reported() =>
        new FileRun("""{ "version": 1, "jobs": [{ "id": "a", "first": 1, "times": [2, null, 3] }] }""")
            .Gives("1 2 3: a 2 0 3", "job 'a': a null in \"times\"");

    public static void A_file_exactly_as_Gps_wrote_it_keeps_its_meaning_with_a_warning() =>
        new FileRun("id,Family,Saw,Gesamt\nlid,1,4,5\nbox,2,6,8\nSumme,3,10,13\n")
            .Gives("Family Saw Gesamt: lid 1 4 5; box 2 6 8; Summe 3 10 13", "'Summe'", "'Family'", "'Gesamt'")
            .Advises("--ignore Family", "Saw Gesamt: lid 4 5; box 6 8; Summe 10 13");

    public static void An_older_files_machines_may_sound_like_rules_paces_or_texts() =>
        Assert.Equal(["Status", "Mix (pcs/h)", "text:x"], Enumerable.Range(1, 3).Select(new FileRun("id,Status,Mix (pcs/h),text:x\na,1,2,4\n").Read().Instance.MachineName));

    public static void The_summary_says_what_was_read()
    {
        var run = ToolRun.Piped("Order,Saw,Sand,Due,x\nlid,1,2,9,4\n", "solve", "-", "--ignore", "x").Succeeded();

        Assert.Matches(
            "read +a row for each job\nmachines +Saw, Sand\ncolumns +'Order' as id, 'Due' as due\n"
                + "ignored +column 'x' .as asked.\n",
            run.Output);
    }

    private static FileRun With(string heading, string cells) =>
        new(string.Join(" / ", Table.Split(" / ").Zip([heading, .. cells.Split(' ')], (row, cell) => $"{row},{cell}")));
}

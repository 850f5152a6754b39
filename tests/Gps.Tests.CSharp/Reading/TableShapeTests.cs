namespace Gps.Tests.CSharp;

/// <summary>Where a table's header, ids and end are, and which way round it is.</summary>
public static class TableShapeTests
{
    private const string Rows = "vase,7,3 / bowl,2,8 / mug,6,5";
    private const string Pottery = "Dreh Brand: vase 7 3; bowl 2 8; mug 6 5";

    public static void The_ids_may_have_any_heading_or_none()
    {
        foreach (var heading in new[] { "Order", "Tilaus", "品番", "", "Time" })
        {
            new FileRun($"{heading},Dreh,Brand / {Rows}").Gives(Pottery);
        }

        new FileRun("M1,M2 / vase,7,3 / bowl,2,8").Gives("M1 M2: vase 7 3; bowl 2 8");
        new FileRun("Tilaus,first,last,time / vase,1,2,3").Gives("1 2: vase 3 3");
    }

    public static void Row_numbers_and_serial_numbers_are_ids()
    {
        new FileRun("Tilaus;Dreh;Brand / 1;7;3 / 2;2;8 / 3;6;5").Gives("Dreh Brand: 1 7 3; 2 2 8; 3 6 5");
        new FileRun("Tilaus;Dreh;Brand / 5120;7;3 / 5007;2;8").Gives("Dreh Brand: 5120 7 3; 5007 2 8");
        new FileRun("Tilaus;Dreh / 2;7 / 4;2 / 9;1 / 12;5 / 13;4")
            .Gives("Dreh: 2 7; 4 2; 9 1; 12 5; 13 4", "is read as the ids");
        new FileRun("Tilaus;M1;M2 / 9;7;3 / 4;2;8").Gives("M1 M2: 9 7 3; 4 2 8");
    }

    public static void Jobs_without_ids_are_numbered()
    {
        new FileRun("Saw,Drill / 7,3 / 2,8").Gives("Saw Drill: j1 7 3; j2 2 8");
        new FileRun("first,last,time / 1,2,3").Gives("1 2: j1 3 3");
        new FileRun("Dreh,Brand / 7,3 / 2,8").Advises("--column Dreh=id", "Brand: 7 3; 2 8");
        new FileRun("Dreh,Brand / 2,8 / 7,3 / 9,4")
            .IsRefused("may hold ids or a machine's times")
            .Advises("--column Dreh=machine", "Dreh Brand: j1 2 8; j2 7 3; j3 9 4");
    }

    public static void An_index_beside_the_ids_is_no_machine()
    {
        foreach (var heading in new[] { "", "Unnamed: 0", "Sorszám" })
        {
            new FileRun($"{heading},Tilaus,Dreh,Brand / 4,vase,7,3 / 9,bowl,2,8 / 11,mug,6,5").Gives(Pottery, "an index");
        }
    }

    public static void A_header_may_have_a_title_and_two_rows()
    {
        new FileRun($"Plan,May / Jobs,3 /  / ,Dreh,Brand / {Rows}").Gives(Pottery);
        new FileRun($"Tilaus,Kesto, / ,Dreh,Brand / {Rows}").Gives(Pottery);
        new FileRun($"Job,Machine, / ,1,2 / {Rows}").Gives(Pottery.Replace("Dreh Brand", "1 2"));
        new FileRun("Job,Dreh,Brand / ,min,h / vase,7,3").IsRefused("in hours but 'Dreh (min)' is in minutes");
        new FileRun("Job,Times,,Set-up, / ,M1,M2,M1,M2 / vase,7,3,1,1").IsRefused("'Set-up M1' sounds like set-up", "'Set-up M2'");
    }

    public static void A_first_job_with_mistyped_times_is_no_header() =>
        new FileRun($"Tilaus,Dreh,Brand / jug,tbd,n.a. / {Rows}").IsRefused("line 2, column 2: job 'jug'");

    public static void Notes_under_the_table_are_left_out()
    {
        new FileRun($"Job,Dreh,Brand / {Rows} /  / Quelle,ERP").Gives(Pottery, "line 6: row 'Quelle' is ignored (a note)");
        new FileRun($"Job,Dreh,Brand / {Rows} / Times are in minutes, roughly, per piece, say").Gives(Pottery, "a note");
        new FileRun($"Job,Dreh,Brand / {Rows} / jug,,").IsRefused("job 'jug': it has no time").Advises("--last-line 4", Pottery);
        new FileRun($"Job,Dreh,Brand / {Rows} /  / Shift,480,")
            .IsRefused("may be a note")
            .Advises("--last-line 4", Pottery)
            .Advises("--last-line 6", $"{Pottery}; Shift 480 0");
    }

    public static void Of_two_tables_one_must_be_picked() =>
        new FileRun($"Job,Dreh,Brand / {Rows} /  / Job,Saw,Sand / lid,1,2")
            .IsRefused("line 6: another table")
            .Advises("--last-line 4", Pottery)
            .Advises("--header 6", "Saw Sand: lid 1 2");

    public static void Spaces_bars_and_dashes_make_a_table_too()
    {
        new FileRun($"Job Dreh Brand / {Rows.Replace(",", "  ")}").Gives(Pottery);
        new FileRun("Job Dreh Brand / vase 7 3 / bowl 2").IsRefused("line 3, column 3: the row has 2 cells");
        new FileRun("| Job | Saw | Sand | / |---|--:|--:| / | lid | - | 2 | / | box | 1 | 3 |")
            .Gives("Saw Sand: lid 0 2; box 1 3");
    }

    public static void Jobs_are_in_columns_where_the_names_show_it()
    {
        new FileRun("Job,1,2,3 / Machine A,7,2,6 / Machine B,3,8,5").Gives("Machine A Machine B: 1 7 3; 2 2 8; 3 6 5");
        new FileRun(",J1,J2 / Dreh,7,2 / Brand,3,8 / Release,0,4").Gives("Dreh Brand: J1 7 3; J2 2 8 from 4");
        new FileRun("x,vase,bowl,mug / Brand,3,8,5 / Dreh,7,2,6", "--machines Dreh,Brand").Gives(Pottery);
    }

    public static void Where_both_ways_round_are_plausible_it_asks() =>
        new FileRun("Job,vase,bowl,mug / Dreh,7,2,6 / Brand,3,8,5")
            .IsRefused("the rows may be jobs, or machines")
            .Advises("--rows machines", Pottery)
            .Advises("--rows jobs", "vase bowl mug: Dreh 7 2 6; Brand 3 8 5");

    public static void A_turned_table_keeps_its_places_and_takes_flags_for_its_rows()
    {
        new FileRun("Job,a,b / Dreh,7,2 / Brand,-3,x", "--rows machines")
            .IsRefused("line 3, column 2: job 'a': its time on machine 'Brand', -3", "line 3, column 3: job 'b'");
        new FileRun("Job,vase,bowl,mug / Qty,1,2,1 / Dreh,7,2,6 / Brand,3,8,5", "--rows machines")
            .IsRefused("row 'Qty'")
            .Advises("--ignore Qty", Pottery);
    }

    public static void A_bare_grid_needs_its_rows_named()
    {
        foreach (var separator in new[] { " ", ",", "\t", ";" })
        {
            new FileRun("7 2 6/3 8 5".Replace(" ", separator).Replace("/", "\n"))
                .IsRefused("no header row")
                .Advises("--rows machines", "1 2: j1 7 3; j2 2 8; j3 6 5")
                .Advises("--rows jobs", "1 2 3: j1 7 2 6; j2 3 8 5");
        }

        new FileRun("7 3 / 2 8 / 6 5", "--rows jobs --machines A,B").Gives("A B: j1 7 3; j2 2 8; j3 6 5");
        new FileRun("1,2,3,4 / 5,9,2,7", "--rows jobs").Advises("--header none", "1 2 3 4: j1 1 2 3 4; j2 5 9 2 7");
        new FileRun("lid,1,2,3", "--column @2=first --column @3=last --column @4=time").Gives("1 2: lid 3 3");
    }
}

using Gps.IO;

namespace Gps.Tests.CSharp;

/// <summary>Orders with their routings and details, and times that are computed.</summary>
public static class JoinTests
{
    private const string Orders = "Order,Product,Qty,Customer / o1,lid,10,Ann / o2,box,4,Bo / o3,LID,2,Cy";
    private const string Routing = "Product,Machine,Setup,Time per piece / lid,Saw,5,1 / ,Oil,2,0.5 / box,Oil,1,2 / pin,Lathe,1,1";
    private const string Planned = "Saw Oil: o1 15 7; o2 0 9; o3 7 3";

    public static void Orders_take_their_products_times_from_either_side()
    {
        With(Orders, "--routing", Routing, run => run.Gives(Planned));
        With(Orders, "--join", Routing, run => run.Gives(Planned));
        With(Routing, "--join", Orders, run => run.Gives(Planned));
        With("Part,Units / lid,10 / lid,2", "--routing", Routing, run => run.Gives("Saw Oil: lid 15 7; lid (2) 7 3"));
        With(Orders, "--routing", "Product,Saw,Oil / box,,2 / lid,1,3", run => run.Advises("--column \"orders:Qty=quantity\"", "Saw Oil: o1 10 30; o2 0 8; o3 2 6"));
    }

    public static void Unused_columns_are_carried_as_text_and_written_back()
    {
        With(Orders, "--routing", Routing, run =>
        {
            var instance = run.Read().Instance;
            Assert.Equal(["Product", "Qty", "Customer"], instance.AttributeNames);
            Assert.Equal(["box", "4", "Bo"], instance.Job("o2").Attributes.Values);

            using var file = new MemoryStream();
            InstanceFile.Write(instance, file, FileFormat.Csv);
            var again = InstanceFile.Read(new MemoryStream(file.ToArray()), "jobs", new() { OnWarning = warning => Assert.Fail($"{warning}") });
            Assert.Equal(instance.Job("o2").Attributes, again.Job("o2").Attributes);
        });
        Assert.Equal(["Who"], new FileRun("Job,Saw,Who,Secret / a,1,Ann,x", "--ignore Secret").Read().Instance.AttributeNames);
    }

    public static void Details_are_matched_by_order_or_by_product()
    {
        With("Job,Saw,Oil / 7,1,2 / 8,3,4", "--join", "Job,Due,Weight / 008,9,2 / 9,1,1", run => run.Gives("Saw Oil: 7 1 2; 8 3 4 weighs 2 due 9", "'9' is ignored"));

        var instance = Sheets(("Orders", Orders), ("Routing", Routing), ("Products", "Product,Family / lid,red / box,blue"), ("Dates", "Order,Due / o3,6")).Read();
        Assert.Equal(("red", 6), (instance.Job("o3").Family, instance.Job("o3").Due));
    }

    public static void Changeovers_may_be_between_products() =>
        Assert.Equal(3, Sheets(("Orders", Orders), ("Routing", Routing), ("Changeovers", "from,to,time / lid,box,3 / box,lid,4")).Read().Changeover("Oil", "lid", "box"));

    public static void What_does_not_match_is_named_in_its_own_table()
    {
        Sheets(("Orders", $"{Orders} / o4,nut,1,Di"), ("Routing", Routing)).IsRefused("sheet 'Orders', line 5, column 2: job 'o4'", "no times for 'nut'");
        Sheets(("Orders", $"{Orders} / o1,box,1,Di"), ("Routing", Routing)).IsRefused("sheet 'Orders', line 5", "duplicate");
        Sheets(("Orders", $"{Orders} / o4,box,,Di"), ("Routing", Routing)).IsRefused("sheet 'Orders', line 5", "job 'o4'", "no quantity");
        Sheets(("Orders", Orders), ("Routing", $"{Routing} / bxo,Pack,1,1")).Read("no order has 'bxo', but some have 'box'");
        Sheets(("Orders", "Order,Product,Qty,Release / o1,lid,1,-2"), ("Routing", Routing)).IsRefused("sheet 'Orders', line 2, column 4: job 'o1'", "negative");
        Sheets(("Orders", "Order,Product,Qty,Due / o1,lid,1,2"), ("Routing", Routing), ("Dates", "Order,Due / o1,6")).IsRefused("two tables give the jobs' due");
        With("Order,Due / a,4", "--routing", "Order,Machine,Time / a,Saw,1 / a,Oil,2 / b,Saw,3", run => run.IsRefused("job 'b': it is not in"));
        With("Order,Due / x,4", "--join", "Job,Saw,Oil / a,1,2", run => run.IsRefused("share no column"));
    }

    public static void The_parts_of_a_time_have_units_of_their_own()
    {
        new FileRun("job,machine,qty,setup (min),pcs/h,fixed (h) / a,Saw,30,5,60, / a,Oven,,0,,2").Gives("Saw Oven: a 35 120");
        new FileRun("job,machine,qty,setup,cycle (s) / a,Saw,30,5,4").IsRefused("'setup' has no unit", "--unit");
        new FileRun("job,machine,qty,setup,cycle (s) / a,Saw,30,5,4", "--unit minutes").Gives("Saw: a 420");
        new FileRun("job,machine,qty,setup,rate / a,Saw,30,5,60", "--unit minutes").Advises("--column rate=per-hour", "Saw: a 2100");
        new FileRun("job,machine,qty,setup,time per piece / a,Saw,3,0:01:00,0:00:10").Gives("Saw: a 90");
        new FileRun("job,Qty,Mix (pcs/h),Fill (pcs/h) / a,30,60,15").Gives("Mix Fill: a 0.5 2");
        new FileRun("job,machine,qty,pcs/h / a,Saw,10,3").Gives("Saw: a 3.333", "rounded");
        new FileRun("job,machine,qty,setup (h),pcs/h / a,Saw,10,1,3 / a,Oil,10,1,").IsRefused("line 3: job 'a'", "empty or 0");
        new FileRun("job,machine,qty,h/pc,pcs/h / a,Saw,10,0.5,2").IsRefused("both a time per piece and a rate");
        new FileRun("job,machine,qty,setup,time per piece / a,Saw,3,5 min,2").IsRefused("'5 min', is not a number");
        new FileRun("job,machine,qty,time per piece / a,Saw,1e20,1e20").IsRefused("overflow");
    }

    public static void Legs_choices_and_lags_after_are_read()
    {
        new FileRun("train,from,to,departure,arrival / 1,A,B,00:01,00:03 / 1,B,C,00:04,00:05 / 2,C,B,00:01,00:02 / 2,B,A,00:02,00:06", "--two-way")
            .Gives("A-B B-C: 1 120 60 earliest 60 240; 2 240 60 back earliest 120 60");
        new FileRun("job,machine,time / a,P1/P2,6 / a,Wash/Dry,1 / b,P2,5").Gives("P1 P2 Wash/Dry: a 6 6 1; b 0 5 0");
        new FileRun("job,machine,time / a,P1+P2,6 / a,Test,1 / b,P2,5").IsRefused("'P1+P2' may name several machines");
        new FileRun("job,step,machine,time,delay after / a,OP2,Oil,5, / a,OP1,Saw,4,3").Gives("Saw Oil: a 4 5 lags 0 3");
    }

    public static void A_flow_shop_file_may_have_a_row_or_squares_without_a_label()
    {
        const string Times = "1 2 / 3 4 / 5 6";
        new FileRun($"3 2 / 20 30 10 / {Times}").IsRefused("due dates").Advises("--column \"@line2=due\"", "1 2: j1 1 2 due 20; j2 3 4 due 30; j3 5 6 due 10");
        var squares = new FileRun($"3 2 / {Times} / 0 1 2 / 3 0 4 / 5 6 0 / 0 7 8 / 9 0 1 / 2 3 0").Advises("--ignore SSD", "1 2: j1 1 2; j2 3 4; j3 5 6");
        Assert.Equal(9, squares.Read().Instance.Changeover(2, "j2", "j1"));
    }

    public static void Times_that_are_all_in_hours_and_minutes_say_so() =>
        new FileRun("Order,Release,Saw,Paint / a,0:30,0:30,1:00").IsRefused("line 2", "write h:mm:ss");

    private static Book Sheets(params (string Name, string Rows)[] sheets) => new([.. sheets.Select(sheet => (sheet.Name, sheet.Rows.Replace(',', '|'), ""))]);

    private static void With(string table, string flag, string other, Action<FileRun> check)
    {
        using var scratch = new Scratch();
        check(new FileRun(table, $"{flag} \"{scratch.Write("other.csv", other.Replace(" / ", "\n"))}\""));
    }
}

using Gps.IO;
using static Gps.Tests.CSharp.Book;

namespace Gps.Tests.CSharp;

public static class SheetCellTests
{
    private const string Error = "<c t='e'><v>#N/A</v></c>";
    private const string Families = "Order|Family|Saw / a|oak|1 / b|ash|1 / c|elm|1";

    private static readonly ReadOptions Monday = new() { Start = new DateTime(2026, 3, 2), Unit = TimeSpan.FromHours(1) };

    public static void A_formula_that_awaits_its_calculation_is_not_zero()
    {
        const string Rows = "Order|Saw|Paint / a|2|<c><f>B2*4</f><v>0</v></c> / b|3|<c><f>B3*4</f><v>12</v></c>";
        foreach (var flag in new[] { "fullCalcOnLoad='1'", "fullCalcOnLoad='true'", "calcCompleted='0'" })
        {
            (new Book(Rows) with { Edit = xml => xml.Replace("</sheets>", $"</sheets><calcPr {flag}/>") }).IsRefused("line 2, column 3", "recalculate");
        }

        new Book(Rows, "<sheetCalcPr fullCalcOnLoad='1'/>").IsRefused("'=B2*4'");
        Assert.Equal("2 0; 3 12", Times(new Book(Rows).Read()));
        Assert.Equal("2 8; 3 12", Times(new Book(Rows.Replace(">0<", ">8<"), "<sheetCalcPr fullCalcOnLoad='1'/>").Read()));
    }

    public static void A_sheet_of_nothing_but_such_formulas_is_known_for_that()
    {
        new Book("Order|Saw / a|<c><f>10/3</f></c> / b|<c><f>20/3</f></c>").IsRefused("formulas have no saved values", "recalculate");
        const string Zero = "<c><f>B2*4</f><v>0</v></c>";
        Assert.Equal("2 0; 3 0", Times(new Book($"Order|Saw|Paint / a|2|{Zero} / b|3|{Zero}").Read("every formula")));
    }

    public static void An_error_is_no_name()
    {
        new Book($"Order|Family|Saw / a|oak|1 / b|{Error}|2").IsRefused("line 3, column 2: job 'b': its family, '#N/A'");
        new Book("Order|Family|Saw / a|oak|1 / b|<c><f>X1</f></c>|2").IsRefused("its family, '=X1', is a formula");
        new Book($"id|Saw / a|1 / {Error}|2").IsRefused("the job's id, '#N/A'");
        new Book($"job|machine|time / a|Saw|1 / a|{Error}|2 / b|Saw|3").IsRefused("its machine, '#N/A'");
        new Book(("Jobs", Families, ""), ("Changeovers", $"from|to|time / ||5 / oak|{Error}|3", "")).IsRefused("'Changeovers', line 3", "#N/A");
        foreach (var error in new[] { "#N/A", "#REF!", "#NV", "#WERT!", "#NAME?", "Err:502" })
        {
            new FileRun($"Order,Family,Saw / a,oak,1 / b,{error},2").IsRefused(error, "a spreadsheet's error");
        }

        new FileRun("Order,Family,Saw / #1,#FFF,1 / #2,\"#N/A\",2").Gives("Saw: #1 1 in #FFF; #2 2 in #N/A");
    }

    public static void Cells_that_are_merged_down_hold_in_each_row()
    {
        var jobs = new Book("Order|Family|Due|Saw / a|oak|9|1 / b|||2 / c|ash||3", Merged("B2:B3", "C2:C4")).Read().Jobs;
        Assert.Equal(["oak 9", "oak 9", "ash 9"], jobs.Select(job => $"{job.Family} {job.Due}"));

        var hours = new Book(("Jobs", "Order|Saw / a|20", ""), ("Working hours", "days|from|until / Mon|06:00|14:00 / Tue / Wed", Merged("B2:B4", "C2:C4")));
        var instance = (hours with { Options = Monday }).Read();
        Assert.Equal(new DateTime(2026, 3, 4, 10, 0, 0), instance.Clock.EndAt(20 * 3600).DateTime);
    }

    public static void A_number_that_is_merged_across_holds_for_each_rule_but_not_for_each_machine()
    {
        var matrix = ("Changeovers", "from|oak|ash|elm / oak||7| / ash|7||7 / elm|7||", Merged("C2:D2", "B4:C4"));
        Assert.Equal(17, Solver.Solve(new Book(("Jobs", Families, ""), matrix).Read()).Verified().Value);
        Assert.Equal("5 0; 1 2", Times(new Book("Order|Saw|Paint / a|5 / b|1|2", Merged("B2:C2")).Read("only the first has the value")));
    }

    public static void What_merged_cells_hide_is_dropped()
    {
        Assert.Equal("5 1; 5 2", Times(new Book("Order|Saw|Paint / a|5|1 / b|99|2", Merged("B2:B3")).Read("line 3, column 2: values that are hidden")));
        Assert.Equal("0 1; 0 2; 4 3", Times(new Book("Order|Saw|Paint / a||1 / b|99|2 / c|4|3", Merged("B2:B3")).Read("hidden")));
    }

    public static void Merged_headings_and_tall_rows_are_not_repeated()
    {
        Assert.Equal("1 2; 3 4", Times(new Book("Order|Times / |Saw|Paint / a|1|2 / b|3|4", Merged("A1:A2", "B1:C1")).Read()));
        Assert.Equal("1; 3", Times(new Book("Order|Saw / a|1 / | / b|3", Merged("A2:A3", "B2:B3")).Read()));
    }

    public static void Midnight_is_as_written_wherever_the_format_shows_a_time()
    {
        foreach (var (code, day) in new[] { ("dd/mm\\ hh:mm", 3), ("hh:mm d.m.", 3), ("ddd hh:mm", 3), ("m/d AM/PM h", 3), ("dd/mm", 4), ("aaa", 4) })
        {
            var book = new Book($"Order|Due|Saw / a|{Styled(1, "46084")}|1") { Formats = [code], Options = Monday };
            Assert.Equal(new DateTime(2026, 3, day), book.Read().Jobs[0].DueAt?.DateTime);
        }
    }

    public static void A_time_is_known_whatever_stands_around_it()
    {
        foreach (var code in new[] { "[$-412]AM/PM\\ h:mm;@", "A/P h:mm", "上午/下午h\"時\"mm\"分\"", "[=0]\"\";h:mm", "mm:ss.0" })
        {
            Assert.Equal("21600", Times((new Book($"Order|Saw / a|{Styled(1, "0.25")}") { Formats = [code] }).Read()));
        }
    }

    public static void Of_alternate_content_only_the_fallback_counts()
    {
        static string Either(string choice, string fallback) =>
            $"<mc:AlternateContent xmlns:mc='mc'><mc:Choice Requires='x'>{choice}</mc:Choice><mc:Fallback>{fallback}</mc:Fallback></mc:AlternateContent>";
        var id = $"<c t='inlineStr'><is>{Either("<t>x</t>", "<t>a</t>")}</is></c>";
        var book = new Book($"Order|Saw|Paint / {id}|{Styled(2, "5")}|{Either(Styled(0, "9"), Styled(0, "6"))}")
        {
            Formats = ["h:mm", "0"],
            Edit = xml => xml.Replace("<xf/>", Either("<xf/>", "<xf/>")),
        };
        Assert.Equal(("a", "5 6"), (book.Read().Jobs[0].Id, Times(book.Read())));
    }

    public static void Empty_attributes_are_as_good_as_none()
    {
        var book = new Book("Order|Saw / a|<c r='' s='' t=''><v>5</v></c>") { Edit = xml => xml.Replace("<xf/>", "<xf numFmtId=''/>").Replace("r='2'", "r=''") };
        Assert.Equal("5", Times(book.Read()));
    }

    public static void No_changed_bit_gives_another_instance()
    {
        var bytes = (new Book($"Order|Saw / a|{Styled(1, "0.25")}") { Formats = ["h:mm"] }).ToBytes();
        foreach (var text in new[] { "0.25"u8.ToArray(), [.. "h:mm"u8], [.. "Jobs"u8] })
        {
            var changed = bytes.ToArray();
            changed[changed.AsSpan().IndexOf(text) + text.Length - 1] ^= 1;
            Assert.Contains("checksum", Assert.Throws<InvalidInputException>(() => InstanceFile.Read(new MemoryStream(changed), "book")).Message);
        }
    }

    public static void A_spelt_out_date_keeps_its_offset()
    {
        DateTimeOffset? Due(string text, ReadOptions options) =>
            (new Book($"Order|Due|Saw / a|<c t='d'><v>{text}</v></c>|1") { Options = options }).Read().Jobs[0].DueAt;

        var berlin = Monday with { TimeZone = ReadOptions.FindTimeZone("Europe/Berlin") };
        Assert.Equal(new DateTime(2026, 3, 3, 4, 0, 0), Due("2026-03-03T12:00:00+09:00", berlin)?.DateTime);
        Assert.Equal(new DateTime(2026, 3, 3, 13, 0, 0), Due("2026-03-03T12:00:00.000Z", berlin)?.DateTime);
        Assert.Equal(new DateTime(2026, 3, 3, 12, 0, 0), Due("2026-03-03T12:00:00.000Z", Monday)?.DateTime);
    }

    public static void Hidden_rows_are_planned_and_counted()
    {
        var book = new Book("Title / Order|Saw / a|1 / b|2 / c|3") { Edit = xml => xml.Replace("r='1'", "r='1' hidden='1'") };
        Assert.Equal("1; 2; 3", Times(book.Read()));
        book = book with { Edit = xml => xml.Replace("r='4'", "r='4' hidden='1'").Replace("r='5'", "r='5' hidden='true'") };
        Assert.Equal("1; 2; 3", Times(book.Read("line 4: this row and 1 more are hidden, by a filter")));
    }

    private static string Times(Instance instance) =>
        string.Join("; ", instance.Jobs.Select(job => string.Join(' ', Enumerable.Range(1, instance.MachineCount).Select(machine => $"{job.TimeOn(machine):0}"))));
}

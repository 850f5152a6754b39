using System.IO.Compression;
using System.Xml.Linq;

namespace Gps.Tests.CSharp;

public static class EditedOrderTests
{
    private const string Plant = """
        { "version": 3, "machines": [{ "name": "A", "station": "Mill" }, { "name": "B", "station": "Mill" }],
          "jobs": [{ "id": "d", "first": 1, "times": [2, 2] }, { "id": "c", "first": 1, "times": [2, 2] }, { "id": "x", "first": 1, "times": [2, 2] },
                   { "id": "b", "first": 1, "times": [2, 2] }, { "id": "y", "first": 1, "times": [2, 2] }, { "id": "e", "first": 1, "times": [2, 2] },
                   { "id": "a", "first": 1, "times": [2, 2] }] }
        """;

    private const string Headings = "Machine|Machine name|Turn|Job|Start|End|Planned as";
    private const string D = "1|A|1|d|0|2|1/1/d";
    private const string X = "1|A|2|x|2|4|1/2/x";
    private const string B = "1|A|3|b|4|6|1/3/b";
    private const string E = "1|A|4|e|6|8|1/4/e";
    private const string C = "2|B|1|c|0|2|2/1/c";
    private const string Y = "2|B|2|y|2|4|2/2/y";
    private const string A = "2|B|3|a|4|6|2/3/a";

    public static void Whichever_of_starts_turns_and_rows_was_edited_counts()
    {
        Gives("dxbe cya", "", D, X, B, E, C, Y, A);
        Gives("dexb cya", "the starts of machine 'A'", D, X, B, "1|A|4|e|2|8|1/4/e", C, Y, A);
        Gives("dexb cya", "the turns of machine 'A'", D, X, B, "1|A|2|e|6|8|1/4/e", C, Y, A);
        Gives("xbde cya", "the turns of machine 'A'", "1|A|3|d|0|2|1/1/d", X, B, E, C, Y, A);
        Gives("dexb cya", "the rows of machine 'A'", D, E, X, B, C, Y, A);

        // The sheet is sorted by what was edited, and so two of the three have changed.
        Gives("dexb cya", "the turns of machine 'A'", D, "1|A|1.5|e|6|8|1/4/e", X, B, C, Y, A);
        Gives("dxeb cya", "the starts of machine 'A'", D, X, "1|A|4|e|4|6|1/4/e", "1|A|3|b|6|8|1/3/b", C, Y, A);
    }

    public static void A_changed_machine_counts_by_its_name_or_by_its_number()
    {
        Gives("dxe cyba", "'b' has been moved to machine 'B'", D, X, "1|B|3|b|4|6|1/3/b", E, C, Y, A);
        Gives("dxe cyba", "'b' has been moved to machine 'B'", D, X, "2|A|3|b|4|6|1/3/b", E, C, Y, A);
        Gives("dxb cyae", "'e' has been moved to machine 'B'", D, X, B, "2|B|4|e|6|8|1/4/e", C, Y, A);
        Gives("dxe cbya", "the rows of machine 'B'", D, X, E, C, "1|B|3|b|4|6|1/3/b", Y, A);
        Gives("dxe bcya", "the turns of machine 'B'", D, X, "1|B|1|b|4|6|1/3/b", E, C, Y, A);
    }

    public static void Sorting_the_sheet_is_no_edit()
    {
        Gives("dxbe cya", "no longer stand machine by machine", A, B, C, D, E, X, Y);
        Gives("dxbe cya", "sorted by 'Job'", B, D, E, X, A, C, Y);
    }

    public static void The_lists_of_the_last_release_go_by_the_two_that_agree()
    {
        static string[] Bare(params string[] rows) => Array.ConvertAll(rows, row => row[..row.LastIndexOf('|')]);

        Gives("dexb cya", "the starts of machine 'A'", Bare(D, X, B, "1|A|4|e|2|8|", C, Y, A));
        Gives("debx cya", "the turns of machine 'A'", Bare(D, "1|A|4|x|2|4|", B, "1|A|2|e|6|8|", C, Y, A));
        Gives("dexb cya", "the rows of machine 'A'", Bare(D, E, X, B, C, Y, A));
    }

    public static void Work_that_has_started_keeps_its_place_and_real_doubt_is_refused()
    {
        Assert.Equal("dexb cya", OrderOf(Replan("1", D, X, B, "1|A|1|e|6|8|1/4/e", C, Y, A)));
        Replan("0", D, B, X, "1|A|1|e|6|8|1/4/e", C, Y, A).Refused("sheet 'Work lists', line 5", "the turns and the rows of machine 'A'");
        Replan("0", D, X, B, "1|C|4|e|6|8|1/4/e", C, Y, A).Refused("line 5", "job 'e'", "no machine 'C'");
        Replan("0", D, X, B, "1|A|first|e|6|8|1/4/e", C, Y, A).Refused("line 5", "'first', is not a number");
    }

    public static void A_turn_counts_in_the_workbook_as_Gps_writes_it()
    {
        using var scratch = new Scratch();
        var (jobs, path) = (scratch.Write("jobs.csv", "job,Saw\na,1\nb,2\nc,3\n"), scratch.PathOf("plan.xlsx"));
        ToolRun.Of("solve", jobs, "--objective", "total-completion", "-o", path).Succeeded();
        using (var book = ZipFile.Open(path, ZipArchiveMode.Update))
        {
            using var part = book.GetEntry("xl/worksheets/sheet3.xml")!.Open();
            var sheet = XDocument.Load(part);
            sheet.Descendants().Single(cell => (string?)cell.Attribute("r") == "C4").Elements().Single().Value = "1";
            part.SetLength(0);
            sheet.Save(part);
        }

        Assert.Equal("cab", OrderOf(ToolRun.Of("solve", jobs, "--keep", path, "--now", "0", "--keep-order", "--json")));
    }

    private static void Gives(string order, string warning, params string[] rows)
    {
        var run = Replan("0", rows);
        Assert.Equal(order, OrderOf(run));
        Assert.True(warning.Length == 0 ? run.Error.Length == 0 : run.Error.Contains(warning), run.Error);
    }

    private static string OrderOf(ToolRun run) => string.Join(
        ' ',
        from job in run.Json.GetProperty("jobs").EnumerateArray()
        let operation = job.GetProperty("operations")[0]
        orderby operation.GetProperty("machine").GetInt32(), operation.GetProperty("start").GetInt32()
        group job.GetProperty("id").GetString() by operation.GetProperty("machine").GetInt32() into list
        select string.Concat(list));

    private static ToolRun Replan(string now, params string[] rows)
    {
        using var scratch = new Scratch();
        var path = scratch.PathOf("plan.xlsx");
        File.WriteAllBytes(path, new Book(("Work lists", string.Join(" / ", rows.Prepend(Headings)), ""), ("Record", """{"machines":["A","B"]}""", "")).ToBytes());
        return ToolRun.Piped(Plant, "solve", "-", "--keep", path, "--now", now, "--keep-order", "--iterations", "1", "--threads", "1", "--json");
    }
}

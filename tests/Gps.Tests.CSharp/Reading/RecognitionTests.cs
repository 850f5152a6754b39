using System.Text;
using Gps.IO;

namespace Gps.Tests.CSharp;

/// <summary>What tables are recognised as, before anything is read. In a row of roles, ? is a question and - a column that is left out.</summary>
public static class RecognitionTests
{
    private const string Jobs = "order,family,Saw,Paint / a,red,1,2 / b,blue,3,4";

    private static readonly (string Table, string Roles)[] OfJobs =
    [
        ("Job,Saw,Paint,Customer,Total / a,1,2,Ann,3 / b,4,5,Bo,9", "Matrix: id machine machine text -"),
        ("id,first,last,time,Colour / a,1,2,3,red", "Paths: id first last time text"),
        ("Job,Saw,Paint,Status / a,1,2,open / b,4,5,done", "Matrix: id machine machine ?"),
        ("Job,Saw,Paint wait,High speed mill / a,1,2,7 / b,4,5,3", "Matrix: id machine ? machine"),
        ("Job,Saw,Paint,When / a,1,2,Mon / b,4,5,Tue", "Matrix: id machine machine ?"),
        ("Job,Saw,Paint,Planned start / a,1,2,2026-03-02 / b,4,5,2026-03-03", "Matrix: id machine machine ?"),
        ("Job,Parent,Saw,Paint / 4711,,1,2 / 4712,4711,4,5", "Matrix: id ? machine machine"),
        ("Job,Needs,Saw,Paint / a,,1,2 / b,a,4,5", "Matrix: id ? machine machine"),
        ("Job,Base,Saw,Paint / 101,,10,20 / 102,101,10,20 / 103,102,10,20", "Matrix: id ? machine machine"),
        ("Job,Base,Saw,Paint / 21,23,10,20 / 22,0,10,20 / 23,0,10,20", "Matrix: id ? machine machine"),
        ("Job,Needs,Saw,Paint / 1,,10,20 / 2,1,10,20", "Matrix: id ? machine machine"),
        ("Job,Anna,Bert,Carl / 1,,2,3 / 2,1,3, / 3,2,1,1", "Matrix: id machine machine machine"),
        ("Job,Done,Saw,Paint / a,yes,1,2 / b,no,4,5", "Matrix: id ? machine machine"),
        ("Job,Saw,Paint,IsCancelled / a,1,2,0 / b,4,5,1", "Matrix: id machine machine ?"),
        ("Job,Saw,Paint,Shipped on / a,1,2,2026-03-02 / b,4,5,", "Matrix: id machine machine ?"),
        ("Job,Saw,Paint,Remark / a,1,2,Finished / b,4,5,rush", "Matrix: id machine machine ?"),
        ("Job,Saw,Finish,Fragile / a,1,2,yes / b,4,5,no", "Matrix: id machine machine text"),
        ("job,machine,time,Completed / a,Saw,4,x / a,Oil,5,", "Operations: id machine-name time ?"),
        ("Job,Qty,Saw,Paint / a,9,1,2 / b,7,4,5", "Matrix: id ? machine machine"),
        ("Job,Qty,Saw (min/pc),Paint (min/pc) / a,9,1,2 / b,7,4,5", "Matrix: id quantity machine machine"),
        ("Job,Qty,Saw (min/pc),Paint (pcs/h) / a,9,1,2 / b,7,4,5", "Matrix: id quantity machine ?"),
        ("lot,seq,tool_group,minutes / a,1,Etch,4 / a,2,Bake,5 / b,1,Bake,6", "Operations: id step machine-name time"),
        ("Kind,Order,Resource,Time / a,1,Forge,4 / a,2,Trim,5 / b,1,Forge,6 / b,2,Trim,7", "Operations: id step machine-name time"),
        ("Job,Op,Type,Time / 1,1,2,4 / 1,2,3,5 / 1,3,4,9 / 2,1,2,6 / 2,2,4,7", "Operations: ?"),
        ("Order,Step,Unit,Hours,Workers / x,OP1,M1,5,2 / x,OP2,M2,2,3", "Operations: id step machine-name time -"),
        ("machine tool no,sku,time / 1,7,4 / 1,8,5 / 2,7,6 / 2,8,3", "Operations: machine-name id time"),
        ("job,station,machine,time / a,Mill,M1,4 / a,Saw,S,5 / b,Mill,M2,6", "Operations: ?"),
        ("job,machine,time,wait after / a,Saw,4,1 / a,Oil,5,", "Operations: id machine-name time lag-after"),
        ("job,machine,time,max wait after / a,Saw,4,1 / a,Oil,5,", "Operations: id machine-name time ?"),
        ("job,machine,time,Lepo / a,Saw,4,7 / a,Oil,5, / b,Saw,1,3 / b,Oil,2,", "Operations: id machine-name time ?"),
        ("job,machine,qty,setup_min,cycle time (s) / a,Saw,4,1,30 / a,Oil,4,2,20", "Operations: id machine-name quantity setup per-piece"),
        ("job,machine,cycle time / a,Saw,30 / a,Oil,20", "Operations: id machine-name time"),
        ("job,machine,time per piece / a,Saw,30 / a,Oil,20", "Operations: id machine-name ?"),
        ("job,machine,qty,time / a,Saw,4,30 / a,Oil,4,20", "Operations: id machine-name ? time"),
        ("job,machine,qty,setup,rate / a,Saw,4,1,30 / a,Oil,4,2,20", "Operations: id machine-name quantity setup ?"),
        ("job,machine,qty,units per hour,duration / a,Saw,4,30,8 / a,Oil,4,20,12", "Operations: id machine-name quantity rate ?"),
        ("job,machine,time,cost per hour / a,Saw,4,30 / a,Oil,4,20", "Operations: id machine-name time -"),
        ("job,qty,pieces per hour / a,4,30 / b,5,20", "Operations: id quantity rate"),
        ("train,from,to,dep,arr / 1,A,B,07:00,07:10", "Operations: id from to start end"),
    ];

    private static readonly (TableRole Kind, string Table, string Roles)[] OfRules =
    [
        (TableRole.Changeovers, "from_colour,to_colour,wash_min / red,blue,5", "List: from to time"),
        (TableRole.Changeovers, "Line,Previous,Next,Cleaning / Saw,red,blue,5", "List: machine from to time"),
        (TableRole.Changeovers, "Vorher,Nachher,Minuten / red,blue,5", "List: ? ? time"),
        (TableRole.Changeovers, "from,to,time,cost / red,blue,5,300", "List: from to time ?"),
        (TableRole.Changeovers, ",red,blue / red,0,5 / blue,6,0", "Matrix: from family family"),
        (TableRole.Downtime, "ticket_id,asset,began,ended,reason / t1,Saw,2026-03-02,2026-03-03,oil", "List: text machine from until text"),
        (TableRole.Downtime, "machine,start_date,start_time,end_date,end_time / Saw,2026-03-02,06:00,2026-03-03,07:00", "List: machine date from end-date until"),
        (TableRole.Downtime, "machine,from,until,repeat / Saw,1,2,daily", "List: machine from until ?"),
        (TableRole.WorkingHours, "Shift,Weekday,Shift start,Shift end / A,Mon,06:00,14:00", "List: text days from until"),
        (TableRole.WorkingHours, "days,from,until,Activity / Mon,06:00,14:00,Work / Mon,09:00,09:30,Lunch break", "List: days from until kind"),
        (TableRole.WorkingHours, "days,from,until,break (min) / Mon,06:00,14:00,30", "List: days from until ?"),
        (TableRole.Holidays, "Name,Day,Datum / Easter,Sunday,2026-04-05", "List: text text date"),
        (TableRole.Stations, "station,count,setter / Saw,2,Ann", "List: station count ?"),
    ];

    private static readonly (string Roles, (string Name, string Rows)[] Sheets)[] OfSheets =
    [
        ("B routing, A orders", [("A", "Order|Product|Qty / a|p|2 / b|p|3"), ("B", "Product|Machine|Time per piece / p|Saw|1 / p|Oil|2")]),
        ("Times jobs, Dates details", [("Times", "Job|Saw|Oil / a|1|2 / b|3|4"), ("Dates", "Job|Due / b|9")]),
        ("Ops jobs, Legend ignored", [("Ops", "Part|Machine|Time / p|Saw|1 / p|Oil|2 / q|Saw|3"), ("Legend", "No|Part|Description / 1|p|lid")]),
        ("Times jobs, Notes ignored", [("Times", "Job|Saw|Oil / a|1|2 / b|3|4"), ("Notes", "Made on Monday")]),
        ("Times jobs, Dates ?", [("Times", "Job|Saw|Oil / a|1|2 / b|3|4"), ("Dates", "Lot|Due / x|9")]),
        ("Times jobs, Setup ?", [("Times", "Job|Saw|Oil / a|1|2 / b|3|4"), ("Setup", "Job|Saw|Oil / a|1|1 / b|2|2")]),
        ("Times jobs, Precedence ?", [("Times", "Job|Saw|Oil / a|1|2 / b|3|4"), ("Precedence", "One|Then / a|b")]),
        ("Times jobs, Wash ?", [("Times", "Job|Saw|Oil / a|1|2 / b|3|4"), ("Wash", "|a|b / a|0|1 / b|2|0")]),
        ("Times jobs, Setup times changeovers", [("Times", "Job|Saw|Oil / a|1|2 / b|3|4"), ("Setup times", "|a|b / a|0|1 / b|2|0")]),
        ("Times jobs, Machines stations", [("Times", "Job|Saw|Oil / a|1|2 / b|3|4"), ("Machines", "Machine|Speed / Saw|2")]),
        ("Times jobs, Machines ignored", [("Times", "Job|Saw|Oil / a|1|2 / b|3|4"), ("Machines", "Machine|Price / Saw|2")]),
    ];

    public static void Each_column_of_the_jobs_gets_its_role_or_a_question() =>
        Assert.All(OfJobs, row => Assert.Equal(row.Roles, Describe(Recognize(Text(row.Table)).Jobs!.Reading!)));

    public static void Each_column_of_a_rule_gets_its_role_or_a_question()
    {
        using var scratch = new Scratch();
        Assert.All(OfRules, row =>
        {
            var options = RuleKind.Of(row.Kind)!.WithPath(new(), scratch.Write("rules.csv", row.Table.Replace(" / ", "\n")));
            Assert.Equal(row.Roles, Describe(Recognize(Text(Jobs), options).Parts.Single(part => part.Role == row.Kind).Reading!));
        });
    }

    public static void Each_sheet_gets_its_role_or_a_question() => Assert.All(OfSheets, row =>
    {
        var reading = Recognize(new Book([.. row.Sheets.Select(sheet => (sheet.Name, sheet.Rows, ""))]).ToBytes());
        string RoleOf(TablePart part) => reading.Findings.Exists(finding => finding.Sheet == part.Source.Name) ? "?" : JsonText.Word(part.Role);
        Assert.Equal(row.Roles, string.Join(", ", reading.Parts.Select(part => $"{part.Source.Name} {RoleOf(part)}")));
    });

    public static void A_given_role_edits_the_reading_and_recognition_reports_nothing()
    {
        var options = new ReadOptions
        {
            Columns = new Dictionary<string, ColumnRole> { ["qty"] = ColumnRole.Quantity },
            OnWarning = warning => Assert.Fail($"{warning}"),
        };
        var reading = Recognize(Text("Job,Qty,Saw,Paint,Who / a,9,1,2,Ann / b,7,4,5,Bo / Total,16,5,7,"), options).Jobs!.Reading!;

        Assert.Equal(("Matrix: id quantity machine machine text", true, 2), (Describe(reading), reading.AreTimesPerPiece, reading.Findings.Count));
    }

    private static byte[] Text(string table) => Encoding.UTF8.GetBytes(table.Replace(" / ", "\r\n"));

    private static ExportReading Recognize(byte[] bytes, ReadOptions? options = null)
    {
        using var export = new Export(new Input(new MemoryStream(bytes), "file", options));
        return ExportReading.Of(export, hasJobs: InstanceFile.Open(export) is null);
    }

    private static string Describe(Reading reading)
    {
        string RoleOf(int column) => reading.QuestionOn(column) is not null ? "?" : reading.RoleOf(column) is { } role and not ColumnRole.Ignored ? JsonText.Word(role) : "-";
        var isOpen = reading.HasQuestions && reading.Header.Columns.All(column => reading.QuestionOn(column) is null);
        return $"{reading.Layout}: {(isOpen ? "?" : string.Join(' ', reading.Header.Columns.Select(RoleOf)))}";
    }
}

using Gps.IO;

namespace Gps.Tests.CSharp;

public static class SettingsTests
{
    private const string Jobs = "Job|Saw|Paint|Wanted / a|1|2|2026-03-02 07:00 / b|3|4|2026-03-02 08:00";

    public static void A_sheet_reads_the_same_however_it_is_typed()
    {
        string[] sheets =
        [
            "objective|late-jobs / start|2026-03-02T06:00 / unit|minutes / flow|no-wait / column Wanted|due",
            "Planning /  / Setting|Value|Remark / Objective:|Late jobs|why not / START|2026-03-02 06:00 / Unit|min / --flow|No wait / time zone||none / column|Wanted|due",
            "# pasted / objective = late-jobs / start=2026-03-02T06:00 / unit = minutes # of course / flow = no-wait / column jobs:wanted = due / two-way = ?",
            "Objective|Start|Unit|Flow|Column / late_jobs|2026-03-02T06:00|minutes|no-wait|Wanted=due",
        ];
        Assert.All(sheets, sheet =>
        {
            var objective = default(Objective?);
            var instance = (With(sheet) with { Options = new() { OnRead = summary => objective = summary.Objective } }).Read();
            Assert.Equal((Objective.LateJobs, Flow.NoWait, 3600), (objective, instance.Flow, instance.Job("a").Due));
        });
    }

    public static void Options_go_before_settings()
    {
        var book = new Book(("Jobs", "Job|Saw|A|B / a|1|2|3 / b|4|5|6", ""), ("Settings", "flow|no-wait / column A|due / column B|text", ""));
        var options = new ReadOptions { Flow = Flow.Blocking, Columns = new Dictionary<string, ColumnRole> { ["B"] = ColumnRole.Due, ["A"] = ColumnRole.Weight } };
        var instance = (book with { Options = options }).Read();

        Assert.Equal((Flow.Blocking, 3, 2), (instance.Flow, instance.Job("a").Due, instance.Job("a").Weight));
    }

    public static void Machines_that_have_moved_since_the_settings_were_saved_are_asked_about()
    {
        const string Moved = "column Paint|machine / column jobs:Saw|machine / column Wanted|ignored";
        With(Moved).IsRefused("list machine 'Paint' before 'Saw'");
        Assert.Equal(2, With($"{Moved} / machines|Paint, Saw").Read().Jobs.Count);
        Assert.Equal(2, With("column Saw|machine / column Paint|machine / column Wanted|ignored").Read().Jobs.Count);
    }

    public static void A_setting_is_obeyed_or_refused()
    {
        With("unit|minutes / objectiv|late-jobs").IsRefused("sheet 'Settings', line 2: 'objectiv' is no setting");
        With("unit|fortnights").IsRefused("line 1: 'unit' must be seconds");
        With("unit|minutes / unit|hours").IsRefused("line 2: 'unit' is set twice");
        With("column Wantd|due").IsRefused("a setting names 'Wantd'");
        With("downtime|stops.csv").IsRefused("a sheet cannot name a file");
        With("objective|late-jobs").IsRefused("no column has them", "ReadOptions.Columns[\"Wanted\"] = ColumnRole.Due");
        (With("objective|late-jobs") with { Options = new() { AdvisesSettings = true } }).IsRefused("'column Wanted = due' in the settings");
        Assert.Equal(2, With("Font|Arial").Read("'Wanted' is ignored").Jobs.Count);
    }

    public static void Saved_settings_ask_once_and_then_read_the_next_export_too()
    {
        using var scratch = new Scratch();
        var (export, saved) = (scratch.PathOf("export.xlsx"), scratch.PathOf("export.settings"));
        void Export(string orders) => File.WriteAllBytes(export, new Book(
            ("Orders", $"Order|Product|Qty|Due|Priority / {orders}", ""),
            ("Routing", "Product|Machine|Time per piece / lid|Saw|1 / lid|Oil|2", ""),
            ("Wash", "|lid|box / lid|0|1 / box|2|0", "")).ToBytes());

        Export("a|lid|2|5|3");
        var downtime = scratch.Write("stops.csv", "machine,from,until,crew\nSaw,0,1,Ann\n");
        var run = ToolRun.Of("settings", export, "--objective", "total-tardiness", "--downtime", downtime, "-o", saved).Succeeded();
        Assert.Equal(3, run.Error.Split("question: ").Length - 1);
        Assert.Equal(3, InstanceFile.WriteSettings(export, saved, new() { Settings = saved }).Count);
        Assert.Contains("\ndowntime = stops.csv\n", File.ReadAllText(saved));
        ToolRun.Of("solve", export, "--settings", saved).Refused("'Priority'", "'Wash'", "'crew'");

        File.WriteAllText(saved, File.ReadAllText(saved).Replace("Priority = ?", "Priority = weight").Replace("= ?", "= ignored"));
        Export("b|lid|3|5|2");
        var result = ToolRun.Of("solve", export, "--settings", saved, "--json").Json;
        Assert.Equal(("total-tardiness", 10), (result.GetProperty("objective").GetString(), result.GetProperty("value").GetInt32()));
        ToolRun.Of("solve", export, "--settings", saved, "-o", downtime).Refused("would overwrite");
        ToolRun.Of("settings", export, "-o", export).Refused("would overwrite");
    }

    public static void Saved_settings_give_the_instance_that_was_recognised()
    {
        using var scratch = new Scratch();
        (string Table, ReadOptions Options)[] files =
        [
            ("Job;2;1;Note\na;1;2;x\nb;3;4;y", new()),
            ("Machine,J1,J2,J3\nM1,1,2,3\nM2,4,5,7", new()),
            ("1,2\n3,4", new() { Rows = MatrixRows.Jobs, HeaderLine = 0 }),
            ("job,Saw (min),\"a = b, c\",release\nx,1,2,2026-03-02 07:00", new() { Start = new DateTime(2026, 3, 2, 6, 0, 0) }),
            ("job,machine,time,family\na,Saw,1,red\na,Oil,2,blue", new() { Machines = ["Saw", "Mill", "Oil"], Flow = Flow.SameOrder }),
        ];
        Assert.All(files, file =>
        {
            var (path, saved) = (scratch.Write("jobs.csv", file.Table), scratch.PathOf("jobs.settings"));
            Assert.Empty(InstanceFile.WriteSettings(path, saved, file.Options));
            Assert.Equal(Json(InstanceFile.Read(path, file.Options)), Json(InstanceFile.Read(path, new() { Settings = saved })));
        });
    }

    private static Book With(string settings) => new(("Jobs", Jobs, ""), ("Settings", settings, ""));

    private static string Json(Instance instance)
    {
        using var file = new MemoryStream();
        InstanceFile.Write(instance, file, FileFormat.Json);
        return System.Text.Encoding.UTF8.GetString(file.ToArray());
    }
}

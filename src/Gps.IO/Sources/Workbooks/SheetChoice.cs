namespace Gps.IO;

/// <summary>Picks the sheet that holds an instance or a schedule, and gives its rows.</summary>
internal static class SheetChoice
{
    // Settings and legends have one column of numbers, or one row.
    private const int LeastOfTimes = 2;

    private enum Content
    {
        Nothing,
        Schedule,

        /// <summary>A header with a few numbers, which is read only for want of anything better.</summary>
        List,

        Jobs,
    }

    /// <summary>The wanted sheet, or the only one that could be a table of jobs.</summary>
    public static IEnumerable<Row> InstanceRows(Workbook workbook, Input input)
    {
        var sheets = workbook.Sheets;
        var picked = input.Options.Instance is { } wanted
            ? sheets[Choice.Pick(sheets.ConvertAll(sheet => sheet.Name), wanted, "sheet", input.Log)]
            : sheets is [var single] ? single : null;
        var others = input.Rules.TakeSheets(workbook, picked);
        var sheet = picked ?? OnlyOfJobs(workbook, others, input);
        input.Summary.Sheet = sheet.Name;
        return Open(workbook, sheet, keepsSpaces: false, input.Log);
    }

    /// <summary>The only sheet that has a schedule's columns. Its ids keep their spaces, as Gps wrote them.</summary>
    public static IEnumerable<Row> ScheduleRows(Workbook workbook, Input input)
    {
        var sheets = workbook.Sheets.FindAll(sheet =>
            ContentOf(workbook, sheet, new ReadOptions()) == Content.Schedule);
        return sheets is [var only]
            ? Open(workbook, only, keepsSpaces: true, input.Log)
            : throw input.Log.Fatal(
                default,
                $"one sheet must have the columns id, machine, start and end, but {sheets.Count} do");
    }

    private static Sheet OnlyOfJobs(Workbook workbook, List<Sheet> candidates, Input input)
    {
        if (candidates is [var single])
        {
            return single;
        }

        var sheets = candidates.ToLookup(sheet => ContentOf(workbook, sheet, input.Options));
        var plausible = sheets[sheets.Contains(Content.Jobs) ? Content.Jobs : Content.List].ToList();
        var isPlan = sheets[Content.Schedule].Any(sheet => sheet.Name == PlanTables.WorkListsTitle);
        plausible.RemoveAll(sheet => isPlan && sheet.Name == PlanTables.MovesTitle);
        if (plausible is not [var only])
        {
            throw input.Log.Fatal(
                default,
                plausible.Count == 0
                    ? "no sheet has a table of jobs: a header such as Job,Saw,Drill, and numbers below it"
                    : $"{plausible.Count} sheets could hold the jobs: "
                        + $"{Choice.List(plausible.ConvertAll(sheet => sheet.Name))}; pick one with {input.Log.Option.Instance}");
        }

        if (isPlan && only.Name == PlanTables.JobsTitle)
        {
            throw input.Log.Fatal(
                default,
                $"this is a schedule, not an instance; if a sheet does hold jobs to plan, name it with {input.Log.Option.Instance}");
        }

        input.Summary.IgnoredList.AddRange(
            candidates.Except([only]).Select(other => $"sheet {ProblemLog.Quote(other.Name)}"));
        return only;
    }

    private static Content ContentOf(Workbook workbook, Sheet sheet, ReadOptions options)
    {
        using var sample = TableFrame.Open(SheetCells.Read(workbook, sheet, keepsSpaces: false), options);
        var rows = sample.Rows;
        var header = HeaderRow.Find(rows);
        var body = rows.Skip(header + 1 ?? 0).Where(row => row.HasNumber()).ToList();
        var repeats =
            body.Count > LeastOfTimes
            && header is { } line
            && rows[line].Filled().Count() > LeastOfTimes
            && !new ColumnProfile(body, body[0].Filled().First()).IsUnique;
        return header is { } index && HeaderRow.IsSchedule(rows[index]) ? Content.Schedule
            : (header is { } named && HeaderRow.Known(rows[named]) > 0 && body.Count > 0)
            || repeats
            || body.Where(row => row.Count(CellType.Number) >= LeastOfTimes).Skip(LeastOfTimes - 1).Any()
                ? Content.Jobs
            : header is null ? Content.Nothing
            : Content.List;
    }

    private static IEnumerable<Row> Open(Workbook workbook, Sheet sheet, bool keepsSpaces, ProblemLog log)
    {
        log.File += $", sheet {ProblemLog.Quote(sheet.Name)}";
        return SheetCells.Read(workbook, sheet, keepsSpaces, log);
    }
}

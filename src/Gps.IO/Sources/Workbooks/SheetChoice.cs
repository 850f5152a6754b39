namespace Gps.IO;

/// <summary>What a sheet's first rows look like.</summary>
internal enum SheetContent
{
    Nothing,
    Schedule,

    /// <summary>A header with a few numbers, which is read as the jobs only for want of anything better.</summary>
    List,

    Jobs,
}

/// <summary>Tells which sheets could hold an instance or a schedule, and gives their rows.</summary>
internal static class SheetChoice
{
    // Settings and legends have one column of numbers, or one row.
    private const int LeastOfTimes = 2;

    public static IEnumerable<Row> Rows(Workbook workbook, Sheet sheet, Input input) =>
        SheetCells.Read(workbook, sheet, keepsSpaces: false, input.Log, input.HoldsRules);

    /// <summary>The only sheet that has a schedule's columns, or else the work lists. Its ids keep their spaces, as Gps wrote them.</summary>
    public static IEnumerable<Row> ScheduleRows(Workbook workbook, Input input)
    {
        var sheets = workbook.Sheets.FindAll(sheet => ContentOf(SheetCells.Read(workbook, sheet, keepsSpaces: false), new ReadOptions()) == SheetContent.Schedule);
        if ((sheets.Count > 1 ? sheets.FindAll(sheet => sheet.Name == PlanTables.WorkListsTitle) : sheets) is not [var only])
        {
            throw input.Log.Fatal(default, $"one sheet must have the columns id, machine, start and end, but {sheets.Count} do");
        }

        input.Log.File += $", sheet {ProblemLog.Quote(only.Name)}";
        return SheetCells.Read(workbook, only, keepsSpaces: true, input.Log);
    }

    public static SheetContent ContentOf(IEnumerable<Row> sheet, ReadOptions options)
    {
        using var sample = TableFrame.Open(sheet, options);
        var rows = sample.Rows;
        var header = HeaderRow.Find(rows);
        var body = rows.Skip(header + 1 ?? 0).Where(row => row.HasNumber()).ToList();
        var repeats =
            body.Count > LeastOfTimes
            && header is { } line
            && rows[line].Filled().Count() > LeastOfTimes
            && !new ColumnProfile(body, body[0].Filled().First()).IsUnique;
        return header is { } index && HeaderRow.IsSchedule(rows[index]) ? SheetContent.Schedule
            : (header is { } named && HeaderRow.Known(rows[named]) > 0 && body.Count > 0)
            || repeats
            || body.Where(row => row.Count(CellType.Number) >= LeastOfTimes).Skip(LeastOfTimes - 1).Any()
                ? SheetContent.Jobs
            : header is null ? SheetContent.Nothing
            : SheetContent.List;
    }
}

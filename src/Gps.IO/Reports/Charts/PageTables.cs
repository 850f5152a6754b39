namespace Gps.IO;

/// <summary>Writes the plan's tables as the JSON that tables.js shows.</summary>
internal static class PageTables
{
    // A row takes some 50 bytes, or 150 with dates, so a table adds at most 15 MB to the page.
    private const int MostRows = 100_000;

    public static void Write(Report report, Utf8Output output)
    {
        output.Write("{\"jobs\":");
        Write(PlanTables.Jobs(report.Schedule), report.Instance.JobCount, output);
        output.Write(",\"work\":");
        Write(PlanTables.WorkLists(report.Schedule), PlanTables.WorkListRows(report.Instance), output);
        if (report.Revision is { } revision)
        {
            output.Write(",\"moved\":");
            Write(PlanTables.Moves(revision), revision.Moved.Count, output);
        }

        output.Write("}");
    }

    private static void Write(PlanTable table, long count, Utf8Output output)
    {
        var columns = table.Columns.Select(column =>
            $"{{\"heading\":{JsonText.QuoteForPage(column.Heading)},\"kind\":\"{JsonText.Word(column.Kind)}\"}}");
        output.Write(
            $"{{\"title\":{JsonText.QuoteForPage(table.Title)},\"columns\":[{string.Join(",", columns)}],\"count\":{count}");
        if (count <= MostRows)
        {
            output.Write(",\"rows\":[");
            foreach (var (index, row) in table.Rows.Index())
            {
                output.Write($"{(index == 0 ? "\n" : ",\n")}[{string.Join(",", row.Select(Cell))}]");
            }

            output.Write("]");
        }

        output.Write("}");
    }

    // A time on a clock does not sort by its text, so its number goes with it.
    private static string Cell(PlanValue value) => JsonText.QuoteForPage(Caption.Text(value)) is var text && value.Form == TimeForm.Number
        ? text
        : $"[{text},{JsonText.Number(value.Number)}]";
}

namespace Gps.IO;

/// <summary>Writes the plan's tables as the JSON that tables.js shows.</summary>
internal static class PageTables
{
    // A row takes some 50 bytes, so a table adds at most 5 MB to the page.
    private const int MostRows = 100_000;

    public static void Write(Report report, Utf8Output output)
    {
        output.Write("{\"jobs\":");
        Write(PlanTables.Jobs(report.Schedule), report.Instance.JobCount, output);
        output.Write(",\"work\":");
        Write(PlanTables.WorkLists(report.Schedule), PlanTables.WorkListRows(report.Instance), output);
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
            foreach (var (index, row) in PlanFormat.Grouped.Rows(table).Index())
            {
                output.Write($"{(index == 0 ? "\n" : ",\n")}{JsonText.ListForPage(row)}");
            }

            output.Write("]");
        }

        output.Write("}");
    }
}

namespace Gps.IO;

/// <summary>Writes the plan's tables as the JSON that tables.js shows.</summary>
internal static class PageTables
{
    public static void Write(Report report, Utf8Output output)
    {
        foreach (var (index, (section, table, count)) in Tables(report).Index())
        {
            output.Write($"{(index == 0 ? "{" : ",")}\"{section}\":");
            Write(table, count, output);
        }

        output.Write("}");
    }

    // Each with the id of its section, and its number of rows.
    private static IEnumerable<(string, PlanTable, long)> Tables(Report report)
    {
        yield return ("jobs", PlanTables.Jobs(report.Schedule), report.Instance.JobCount);
        yield return ("work", PlanTables.WorkLists(report.Schedule), PlanTables.WorkListRows(report.Instance));
        if (report.Instance.HasDueDates && new ExplanationReport(report.Schedule).Table() is var why)
        {
            yield return ("why", why, why.Rows.Count());
        }

        if (report.Offer is not null && new PromiseReport(report.Offer.Promise) is var promise)
        {
            yield return ("delayed", promise.Delays(), promise.DelayedCount);
        }

        if (report.Changes is not null && new ChangeReport(report.Changes) is var changes)
        {
            yield return ("finishes", changes.Finishes(), changes.JobCount);
            yield return ("moved", changes.Moves(), changes.MoveCount);
        }

        if (LoadReport.IfTelling(report.Schedule) is { } load)
        {
            yield return ("load", load.Grid(), report.Instance.MachineCount);
        }
    }

    private static void Write(PlanTable table, long count, Utf8Output output)
    {
        var columns = table.Columns.Select(column =>
            $"{{\"heading\":{JsonText.QuoteForPage(column.Heading)},\"kind\":\"{JsonText.Word(column.Kind)}\","
                + $"\"measure\":\"{column.Measure}\"}}");
        output.Write(
            $"{{\"title\":{JsonText.QuoteForPage(table.Title)},\"note\":{JsonText.QuoteForPage(table.Note ?? "")},"
                + $"\"columns\":[{string.Join(",", columns)}],\"count\":{count}");
        if (count <= PlanTable.MostRows)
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

    // A time on a clock does not sort by its text, so its number goes with it. So does a share, and the mark of a late job.
    private static string Cell(PlanValue value)
    {
        var text = JsonText.QuoteForPage(Caption.Text(value));
        return value is { Form: TimeForm.Number, IsLate: false } and ({ Text: null } or { Number: 0 })
            ? text
            : $"[{text},{JsonText.Number(value.Number)}{(value.IsLate ? ",true" : "")}]";
    }
}

namespace Gps.IO;

/// <summary>
/// Turns a table with a job in each column into one with a job in each row. Its cells keep their places.
/// </summary>
internal static class Transposition
{
    /// <summary>The turned table. Its first column has the old headings, and its header the old rows' labels. Null if questions are open.</summary>
    public static Table? Of(Reading reading)
    {
        var (table, header, labels) = (reading.Table, reading.Header, IdColumn.Find(reading));
        var given = reading.With(ColumnRole.Time).ToHashSet();
        reading.Assign(labels, ColumnRole.Id);
        foreach (var column in reading.Open)
        {
            if (IsJob(table, column, labels))
            {
                reading.Assign(column, ColumnRole.Time);
            }
            else if (!table[column].IsEmpty)
            {
                reading.Leave(column, "no job's times");
            }
        }

        reading.Allow("a column for each job", [ColumnRole.Id], ColumnRole.Time);
        if (reading.HasQuestions)
        {
            return null;
        }

        var jobs = reading.With(ColumnRole.Time).ToList();
        var rows = Hold(table, jobs.Count);
        int[] lines = [table.HasHeadings ? header.Place.Line : 0, .. rows.Select(row => row.Line)];
        var headings = Turn(labels, "", new Row { CellLines = lines });
        var job = new Row { CellLines = lines };
        var turned = jobs.Select(column => Turn(column, header[column], job)).Where(row => row.Width > 0);
        return table.With(
            headings, findings => TableFoot.Trim(turned, headings, isOwn: false, row => given.Contains(row.Line - 1), reading.Option, findings));

        Row Turn(int column, string heading, Row into)
        {
            into.Reset(column + 1);
            into.Add(heading, CellKind.Text);
            rows.ForEach(row => into.Add(row[column], row.KindOf(column)));
            return into;
        }
    }

    private static bool IsJob(Table table, int column, int labels) =>
        (column > labels || !IsIndex(table, column))
        && !(table[column].IsEmpty && table.Header.IsBlank(column))
        && !(table[column].IsText && (table.FirstRows.Count > 1 || table.Header.MeaningOf(column) == Meaning.Note));

    private static bool IsIndex(Table table, int column) =>
        table.Header.IsBlank(column) || table.Header.MeaningOf(column) != Meaning.None || table[column].IsRowNumbers;

    private static List<Row> Hold(Table table, int jobs)
    {
        var (rows, limit) = (new List<Row>(), new SizeLimit(table.Log));
        limit.Add(jobs, 0, table.Header.Place);
        foreach (var row in table.Rows())
        {
            SizeLimit.CheckMachines(rows.Count, row.Place, table.Log);
            limit.Add(0, jobs, row.Place);
            rows.Add(row.Copy());
        }

        return rows;
    }
}

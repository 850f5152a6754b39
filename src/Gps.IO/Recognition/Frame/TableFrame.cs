namespace Gps.IO;

/// <summary>
/// Cuts an instance's table out of a file's rows: its header and its body, without titles, notes and totals.
/// </summary>
internal static class TableFrame
{
    /// <summary>The rows that the caller has not ruled out.</summary>
    public static Sample Open(IEnumerable<Row> rows, ReadOptions options) =>
        Sample.OfFilled(rows, options.HeaderLine, options.LastLine);

    public static Table Cut(Sample sample, char? separator, Input input)
    {
        var rows = sample.Rows;
        var isOwn =
            separator == ',' && input.Options.HeaderLine is null or 1 && rows.Count > 0 && OwnFile.Matches(input, rows);
        input.Computed.AreExact = isOwn;
        var findings = new List<Finding>();
        var index = isOwn ? 0 : input.Options.HeaderLine is null ? HeaderRow.Find(rows) : input.Options.HeaderLine == 0 ? null : 0;
        var start = index + 1 ?? FirstOfGrid(rows);
        if (Obstacle(rows, start, input) is { } question)
        {
            return new Table(new Row(), [], separator, input, [question]);
        }

        findings.AddRange(NumbersAboveHeader(rows.Take(index ?? start)));
        var headings = new Row();
        if (index is null)
        {
            headings.Reset(rows[start].Line);
        }
        else
        {
            (headings, start) = isOwn ? (rows[0], start) : HeadingsAt(index.Value, rows, separator, input, findings);
        }

        var body = rows.Skip(start).Where(row => row.HasNumber()).ToList();
        headings.SkipTo(separator is null ? WidthOnSheet(headings, body) : index is null ? body[0].Count : 0);
        var trimmed = TableFoot.Trim(sample.From(start), headings, isOwn, _ => input.Options.LastLine is not null, input.Log.Option, findings);
        return new Table(headings, trimmed, separator, input, findings) { IsOwn = isOwn };
    }

    public static IEnumerable<Finding> NumbersAboveHeader(IEnumerable<Row> rows) =>
        rows.Where(row => row.Count(CellType.Number) >= 2).Select(row => new Finding(row.Place, "numbers above the header are ignored"));

    // Times such as 1:30 are no numbers, and a table of nothing else must still say why.
    private static Finding? Obstacle(List<Row> rows, int start, Input input)
    {
        if (input.Options.HeaderLine is > 0 and var line && rows.FirstOrDefault()?.Line != line)
        {
            return Finding.Question(default, $"{input.Log.Option.Header} does not fit: line {line} has no headings");
        }

        var faults = rows.SelectMany(row => row.Filled().Where(column => row.TypeOf(column) == CellType.Faulty)
            .Select(column => Finding.Question(row.PlaceOf(column), NumberCells.Fault(row[column], "a time"))));
        return start >= 0 ? null : faults.FirstOrDefault() ?? Finding.Question(default, InstanceTable.NoTable);
    }

    // A title may have a number, and a grid's size may stand above it, but neither is as wide as the grid.
    private static int FirstOfGrid(List<Row> rows)
    {
        var first = rows.FindIndex(row => row.HasNumber());
        if (first < 0)
        {
            return first;
        }

        var rest = rows.Skip(first + 1).Where(row => row.HasNumber()).ToList();
        var isSize =
            rows[first].Width == 2
            && rest.Count > 0
            && rest.TrueForAll(row => row.Width == rest[0].Width && row.Width > 2)
            && new[] { rows[first].ValueOf(0), rows[first].ValueOf(1) }
                .Order()
                .SequenceEqual(new double?[] { rest.Count, rest[0].Width }.Order());
        return isSize ? rows.IndexOf(rest[0]) : first;
    }

    // The header in one row, and the index of the first row below it.
    private static (Row Headings, int Start) HeadingsAt(int index, List<Row> rows, char? separator, Input input, List<Finding> findings)
    {
        var (row, start) = (rows[index], index + 1);
        if (index > 0 && HeaderRows.IsUpper(rows[index - 1], row))
        {
            return (HeaderRows.Join(rows[index - 1], row), start);
        }

        if (start < rows.Count && HeaderRows.IsLower(rows[start], row))
        {
            return (HeaderRows.Join(row, rows[start]), start + 1);
        }

        var body = rows.Skip(start).Where(next => next.HasNumber()).ToList();
        if (input.Options.HeaderLine is null && body.Count > 0 && MayBeTimes(row, body[0]))
        {
            findings.Add(new(row.Place, $"this row is read as the columns' numbers; if it holds times, say {input.Log.Option.NoHeader}"));
        }

        return (separator is not null && LacksCorner(row, body) ? WithCorner(row) : row.Copy(), start);
    }

    // Numbers alone, or a few beside a label that could be a job's.
    private static bool MayBeTimes(Row headings, Row first)
    {
        var (corner, numbers) = (headings.Filled().First(), headings.Count(CellType.Number));
        return numbers == headings.Filled().Count()
            ? corner <= first.Filled().First()
            : numbers == headings.Filled().Count() - 1
                && numbers is > 1 and < HeaderRow.LeastBareNumbering
                && Vocabulary.MeaningOf($"{headings[corner]}") == Meaning.None
                && HeaderRow.Known(headings) == 0;
    }

    // A sheet's rows end at their last cell. Columns without a heading belong to the table up to the first empty one.
    private static int WidthOnSheet(Row headings, List<Row> body)
    {
        var width = Math.Max(headings.Count, body.Count == 0 ? 0 : body[0].Filled().First());
        while (body.Exists(row => !row.IsBlank(width)))
        {
            width++;
        }

        return width;
    }

    // Statistics programs write no heading above the rows' labels.
    private static bool LacksCorner(Row headings, List<Row> body) =>
        body.Count > 0
        && body.TrueForAll(row => row.Count == headings.Count + 1)
        && (
            Series.AreOfOne($"{headings[0]}", $"{headings[1]}")
            || Vocabulary.MeaningOf($"{headings[0]}") == Meaning.Process)
        && new ColumnProfile(body, 0) is { IsLabels: true } or { IsRowNumbers: true };

    private static Row WithCorner(Row headings)
    {
        var shifted = new Row();
        shifted.Reset(headings.Line);
        Array.ForEach(["", .. headings.ToArray()], heading => shifted.Add(heading, CellKind.Text));
        return shifted;
    }
}

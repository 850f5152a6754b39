namespace Gps.IO;

/// <summary>Cuts a list of orders or rules out of a file's rows. Unlike a table of times, it may have no number at all.</summary>
internal static class ListFrame
{
    private const int MostAboveHeader = 50;

    /// <summary>How many of these fields a row has the headings of.</summary>
    public static int Known(Row row, Field[] fields) =>
        fields.Count(field => row.Filled().Any(column => field.Matches(Field.KeyOf($"{row[column]}"))));

    public static Table Cut(Sample sample, char? separator, Input input, RuleKind? kind)
    {
        // A bare list of holidays needs no header.
        var top = sample.Rows.Take(MostAboveHeader).TakeWhile(row => kind != RuleKind.Holidays || !HasDate(row)).ToList();
        var isNarrow = sample.Rows.TrueForAll(row => row.Width < 2) || kind == RuleKind.Holidays;
        int KnownIn(Row row) => isNarrow || row.Filled().Count() > 1 ? Known(row, kind?.Fields ?? Field.All) : 0;
        var headings = top.Where(row => KnownIn(row) > 0 ? !HasDate(row) : kind != RuleKind.Holidays && !row.HasNumber() && !HasDate(row))
            .MaxBy(row => kind is null ? (row.Filled().Count(), KnownIn(row)) : (KnownIn(row), row.Filled().Count()));
        if (kind != RuleKind.Holidays && !(headings?.Filled().Count() > 1))
        {
            headings = top.Find(row => row.Filled().Count() > 1) ?? headings;
        }

        var (above, findings) = (headings is null ? top.Count : top.IndexOf(headings), new List<Finding>());
        foreach (var (index, row) in top.Take(above).Index())
        {
            var isRule = headings is null ? index > 0 || row[0].ContainsAnyInRange('0', '9') : row.Count(CellType.Number) > 1 || row.Count(CellType.Date) > 1;
            if (isRule)
            {
                findings.Add(kind is null
                    ? new(row.Place, "numbers above the header are ignored")
                    : Finding.Question(row.Place, $"{ProblemLog.Quote(row.Label())} stands above the {(headings is null ? "dates, and is none" : "header")}; correct the row or delete it"));
            }
        }

        if (headings is not null)
        {
            var hasUnits = sample.Rows.ElementAtOrDefault(above + 1) is { } below && below.IsBlank(0) && HeaderRows.AreUnits(below);
            return new Table(hasUnits ? HeaderRows.Join(headings, sample.Rows[above + 1]) : headings, sample.From(above + (hasUnits ? 2 : 1)), separator, input, findings);
        }

        headings = new Row();
        headings.SkipTo(sample.Rows.Select(row => row.Count).DefaultIfEmpty(1).Max());
        if (kind != RuleKind.Holidays || (above > 0 && above == sample.Rows.Count))
        {
            findings = [Finding.Question(default, $"a table of {kind?.Name ?? "orders"} needs a header such as {kind?.Example ?? "order,product,quantity,due"}")];
        }

        return new Table(headings, sample.From(above), separator, input, findings);
    }

    private static bool HasDate(Row row) => row.Filled().Any(column => DateCells.IsDate(row, column));
}

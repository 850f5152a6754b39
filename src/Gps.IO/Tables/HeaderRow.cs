namespace Gps.IO;

/// <summary>The row that reads most like a header, below any title or export details.</summary>
/// <param name="Line">Its line.</param>
/// <param name="Rank">How convincing it is: by the columns that Gps knows, and then by its number of cells.</param>
/// <param name="IsSchedule">Whether it has a schedule's columns and not a path table's.</param>
internal sealed record HeaderRow(int Line, (int Known, int Cells) Rank, bool IsSchedule)
{
    private const int MostRows = 50;

    public static HeaderRow? Find(IEnumerable<Row> rows) =>
        rows.Where(row => row.Width > 0).Take(MostRows).Select(Rate).MaxBy(header => header?.Rank);

    private static HeaderRow? Rate(Row row)
    {
        var cells = row.ToArray().Where(cell => !string.IsNullOrWhiteSpace(cell)).ToList();
        var keys = cells.Where(cell => !char.IsAsciiDigit(cell[0])).Select(Field.KeyOf).ToHashSet();
        var fields = Field.All.Where(field => field.Spellings.Any(keys.Contains)).ToList();
        var known = fields.Sum(field => keys.Contains(field.Name) ? 2 : 1);
        var isSchedule = Field.OfSchedule.All(fields.Contains) && !Field.OfPath.All(fields.Contains);
        var isHeader = cells.Count >= 2 && (fields.Count >= 2 || fields.Contains(Field.Id));
        return isHeader ? new(row.Line, (known, cells.Count), isSchedule) : null;
    }
}

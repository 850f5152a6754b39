namespace Gps.IO;

/// <summary>
/// Reads the dates of one table. Where day and month could be swapped, the caller or another date of the table must
/// show their order.
/// </summary>
internal sealed class DateCells(Table table)
{
    private bool hasLooked;
    private bool hasAsked;
    private (bool IsDayFirst, string Source)? order;

    /// <summary>Whether a cell is meant as a date, even if it is no valid one.</summary>
    public static bool IsDate(Row row, int column) =>
        row.ValueOf(column) is null && (row.TypeOf(column) == CellType.Date || WrittenTime.ParseDate($"{row[column]}").Length > 0);

    /// <summary>A cell's date. A bad one is reported.</summary>
    public WrittenDate? Read(Row row, int column, string what, string? jobId = null)
    {
        var readings = WrittenTime.ParseDate($"{row[column]}");
        if (readings is [{ IsDayFirst: null } certain])
        {
            return certain;
        }

        var (place, cell) = (row.PlaceOf(column, jobId), $"{what}, {ProblemLog.Quote(row[column])},");
        if (readings.Length == 0)
        {
            table.Log.Error(place, $"{cell} is not a date such as 2026-03-02 or 2026-03-02 07:30");
            return null;
        }

        if ((Order() ?? (order = OrderShownBy(row, column))) is not var (isDayFirst, source))
        {
            if (!hasAsked)
            {
                var (dayFirst, monthFirst) = (table.Log.Option.DatesAre(DateOrder.DayFirst), table.Log.Option.DatesAre(DateOrder.MonthFirst));
                table.Log.Error(place, $"{cell} has a day and a month that could be swapped; say {dayFirst} or {monthFirst}");
            }

            hasAsked = true;
            return null;
        }

        if (Array.FindAll(readings, date => date.IsDayFirst == isDayFirst) is [var meant])
        {
            return meant;
        }

        table.Log.Error(place, $"{cell} has its day and month in another order than {source}");
        return null;
    }

    /// <summary>Reports a number that is what a spreadsheet keeps of a date of these decades, unless it could well be seconds.</summary>
    public void RefuseSerial(Row row, int column, TimeSpan? unit, string what, string? jobId = null)
    {
        if (unit > TimeSpan.FromSeconds(1) && !row[column].Contains(':') && row.ValueOf(column) is > 40_000 and < 60_000)
        {
            table.Log.Error(
                row.PlaceOf(column, jobId),
                $"{what}, {ProblemLog.Quote(row[column])}, may be a spreadsheet's number for a date; write it, or format it, as a date");
        }
    }

    private static (bool, string)? OrderShownBy(Row row, int column) =>
        row.TypeOf(column) == CellType.Date && WrittenTime.ParseDate($"{row[column]}") is [{ IsDayFirst: { } isDayFirst }]
            ? (isDayFirst, $"{ProblemLog.Quote(row[column])} on line {row.PlaceOf(column).Line}")
            : null;

    private (bool IsDayFirst, string Source)? Order()
    {
        if (!hasLooked)
        {
            hasLooked = true;
            order = table.Input.Options.DateOrder is { } given
                ? (given == DateOrder.DayFirst, table.Log.Option.DatesAre(given))
                : table.FirstRows
                    .SelectMany(row => row.Filled().Select(column => OrderShownBy(row, column)))
                    .FirstOrDefault(shown => shown is not null);
        }

        return order;
    }
}

namespace Gps.IO;

/// <summary>
/// Reads the dates of one table. Where day and month could be swapped, the caller or another date of the table must
/// show their order.
/// </summary>
internal sealed class DateCells(Table table)
{
    private const int DaysOfYear = 366;
    private const string MayBeSerial = "may be a spreadsheet's number for a date; write it, or format it, as a date";

    private readonly bool?[] holdsSerials = new bool?[table.Header.Count];
    private readonly HashSet<int> reported = [];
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

    /// <summary>Reports a job's or a rule's moment that may be what a spreadsheet keeps of a date.</summary>
    /// <param name="row">The row.</param>
    /// <param name="column">The column.</param>
    /// <param name="unit">What a plain number stands for, if that is known.</param>
    /// <param name="hasDates">Whether the plan has a start or dates. Otherwise it takes a whole column of such numbers.</param>
    /// <param name="what">What the cell should hold.</param>
    /// <param name="jobId">The row's job.</param>
    public void RefuseSerial(Row row, int column, TimeSpan? unit, bool hasDates, string what, string? jobId = null)
    {
        var isCoarse = unit > TimeSpan.FromSeconds(1);
        if (!((hasDates && isCoarse) || (!table.IsOwn && HoldsSerials(column))) || !IsSerial(row, column) || reported.Contains(column))
        {
            return;
        }

        // Seconds of a day have the same range, and so may numbers without a unit, unless they lie as close as days do.
        reported.Add(column);
        var message = $"{what}, {ProblemLog.Quote(row[column])}, {MayBeSerial}";
        if (isCoarse || (unit is null && SoundsLikeDays(column)))
        {
            var otherwise = hasDates ? "" : isCoarse ? "; if it is none, write it as h:mm:ss" : $"; if it counts seconds or has no unit, say {table.Log.Option.UnitIsSeconds}";
            table.Log.Error(row.PlaceOf(column, jobId), message + otherwise);
        }
        else
        {
            table.Log.Warn(row.PlaceOf(column, jobId), $"{what}, {ProblemLog.Quote(row[column])}, is read as a plain number, but {MayBeSerial}");
        }
    }

    /// <summary>Reports a plan's number that is a spreadsheet's for a day near its start, unless other numbers show it to be seconds.</summary>
    public void RefuseSerial(Row row, int column, DateTime start, string what, string jobId)
    {
        var serial = (start - new DateTime(1899, 12, 30)).TotalDays;
        if (Math.Abs(row.ValueOf(column) - serial ?? DaysOfYear) < DaysOfYear && IsSerial(row, column) && HoldsSerials(column) && reported.Add(column))
        {
            table.Log.Error(row.PlaceOf(column, jobId), $"{what}, {ProblemLog.Quote(row[column])}, {MayBeSerial}");
        }
    }

    // The years 2009 to 2064.
    private static bool IsSerial(Row row, int column) => row.ValueOf(column) is > 40_000 and < 60_000 && !row[column].Contains(':');

    private static (bool, string)? OrderShownBy(Row row, int column) =>
        row.TypeOf(column) == CellType.Date && WrittenTime.ParseDate($"{row[column]}") is [{ IsDayFirst: { } isDayFirst }]
            ? (isDayFirst, $"{ProblemLog.Quote(row[column])} on line {row.PlaceOf(column).Line}")
            : null;

    private bool SoundsLikeDays(int column) =>
        table.Header.KeyOf(column).Contains("dat", StringComparison.Ordinal)
        || (Array.FindAll(table[column].Values, value => value > 0) is [_, ..] days && days.Max() - days.Min() is > 0 and < DaysOfYear);

    // A 0 stands for no date at all.
    private bool HoldsSerials(int column) =>
        holdsSerials[column] ??= table.FirstRows.Exists(row => row.ValueOf(column) > 0 || row.TypeOf(column) == CellType.Date)
            && table.FirstRows.TrueForAll(row => row.ValueOf(column) is null or 0 || IsSerial(row, column));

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

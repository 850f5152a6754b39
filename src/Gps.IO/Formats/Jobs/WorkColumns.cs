namespace Gps.IO;

/// <summary>Reads an operation's time: from one cell, from a departure and an arrival, or from parts in units of their own.</summary>
internal sealed class WorkColumns
{
    private const int MostDigits = 15;

    private readonly Table table;
    private readonly Reading reading;
    private readonly int departure;
    private readonly int arrival;
    private readonly (int Column, ColumnRole Role, decimal Ticks, string What)[] parts;
    private readonly bool hasPace;
    private readonly decimal ticks;

    public WorkColumns(Reading reading)
    {
        (this.reading, table, departure, arrival) = (reading, reading.Table, reading[ColumnRole.Start], reading[ColumnRole.End]);
        var columns = WorkRoles.All.SelectMany(reading.With).ToList();

        // Durations are read as seconds, whatever their headings say.
        var unit = columns.Exists(column => Units.HoldsDurations(table, column)) ? TimeSpan.FromSeconds(1) : reading.Unit;
        ticks = unit?.Ticks ?? 1;
        parts =
        [
            .. columns.Select(column => (
                column,
                reading.AreTimesPerPiece && reading.RoleOf(column) == ColumnRole.Time ? ColumnRole.PerPiece : reading.RoleOf(column)!.Value,
                Units.HoldsDurations(table, column) ? ticks : (ClockWords.Unit(Units.Of(reading, column)) ?? reading.Options.Unit)?.Ticks is { } own && unit is not null ? own : ticks,
                $"its {table.Header.LabelOf(column)}")),
        ];
        hasPace = Array.Exists(parts, part => WorkRoles.Paces.Contains(part.Role));
    }

    public decimal Read(Row row, string id, decimal? quantity) => parts switch
    {
        [] => Leg(row, id),
        [(var column, ColumnRole.Time, _, _)] => row[column] is ['-'] ? 0 : table.Numbers.Time(row, column, "its time", id),
        _ => Compute(table, row.Place with { JobId = id }, () => Sum(row, id, quantity)),
    };

    /// <summary>A computed time, which is rounded with the others if it has many digits.</summary>
    public static decimal Compute(Table table, Place place, Func<decimal> compute)
    {
        try
        {
            // As in a spreadsheet, a quotient has 15 digits, so that three thirds are one.
            var time = compute();
            return table.Input.Computed.Note(time.Scale > MostDigits ? (decimal)(double)time : time, place, table.Log);
        }
        catch (OverflowException)
        {
            table.Log.Error(place, "its time is too large (overflow)");
            return 0;
        }
    }

    public static decimal Require(Table table, decimal? quantity, Place place)
    {
        if (quantity is null)
        {
            table.Log.Error(place, "it has no quantity");
        }

        return quantity ?? 0;
    }

    private decimal Sum(Row row, string id, decimal? quantity)
    {
        var (sum, paces, hasWork) = (0m, 0, false);
        foreach (var (column, role, own, what) in parts)
        {
            if (row.IsVacant(column))
            {
                continue;
            }

            var isRate = role is ColumnRole.Rate or ColumnRole.PerHour;
            var value = isRate ? table.Numbers.Number(row, column, what, id) : table.Numbers.Time(row, column, what, id);
            if (value < 0)
            {
                table.Log.Error(row.PlaceOf(column, id), $"{what}, {ProblemLog.Quote(row[column])}, is negative");
            }

            // Exports write 0 for a rate that does not apply.
            hasWork |= role != ColumnRole.Setup && !(isRate && value == 0) && !(role == ColumnRole.Time && value == 0 && hasPace);
            var isPace = value > 0 && (isRate || role == ColumnRole.PerPiece);
            var pieces = isPace ? Require(table, quantity, row.Place with { JobId = id }) : 1;
            (sum, paces) = (sum + (value <= 0 ? 0 : isRate ? pieces * own / (value * ticks) : pieces * value * own / ticks), paces + (isPace ? 1 : 0));
        }

        if (paces > 1 || !hasWork)
        {
            table.Log.Error(
                row.Place with { JobId = id },
                paces > 1 ? $"the row has both a time per piece and a rate; keep one, or leave a column out with {reading.Option.Ignore}" : "its time, time per piece or rate is empty or 0");
        }

        return sum;
    }

    private decimal Leg(Row row, string id)
    {
        if (reading.Unit is not { } unit || !Units.HoldsDurations(table, departure))
        {
            return table.Numbers.Time(row, arrival, "its arrival", id) - table.Numbers.Time(row, departure, "its departure", id);
        }

        TimeSpan Moment(int column, string what)
        {
            if (DateCells.IsDate(row, column))
            {
                return TimeSpan.FromTicks(table.Dates.Read(row, column, what, id) is { } date ? date.ToDateTime(false).Ticks - (date.Offset?.Ticks ?? 0) : 0);
            }

            return WrittenTime.ParseHours($"{row[column]}") ?? throw table.Log.Fatal(row.PlaceOf(column, id), $"{what}, {ProblemLog.Quote(row[column])}, is no time such as 07:30");
        }

        // A run that seems to end over half a day before it starts has passed midnight.
        var time = Moment(arrival, "its arrival") - Moment(departure, "its departure");
        time += time.TotalHours < -12 ? TimeSpan.FromDays(1) : default;
        return table.Input.Computed.Note((decimal)time.Ticks / unit.Ticks, row.Place with { JobId = id }, table.Log);
    }
}

namespace Gps.IO;

/// <summary>A table of rules, with the ways of reading a cell that all kinds share.</summary>
internal sealed class RuleTable(Table table, JobList jobs, MachineNames line, int machineCount)
{
    public static readonly Field Machine = new("machine", null, "machines", "machinename", "machinenumber", "station", "workcenter", "workcentre", "resource");

    // Columns that only say what a row is for.
    private static readonly string[] Labels = ["name", "reason", "shift", "holiday"];

    public Table Table => table;

    public JobList Jobs => jobs;

    /// <summary>Claims a column. No flag reaches these tables, so a misspelt heading must be renamed.</summary>
    public int Claim(Field field, bool isRequired = true) => table.Header.Claim(field, isRequired);

    /// <summary>The rows, once the columns have been claimed.</summary>
    public IEnumerable<Row> Rows()
    {
        table.Log.ThrowIfAny();
        var header = table.Header;
        bool IsLabel(int column) =>
            header.MeaningOf(column) == Meaning.Note || Labels.Contains(header.KeyOf(column)) || (!table.HasHeadings && table[column].IsText);

        header.Claim([.. header.Unclaimed.Where(IsLabel)]);
        table.IgnoreRest();
        return table.Rows();
    }

    /// <summary>The machine that a row names; or every machine, for "all" and in a table without that column.</summary>
    public int[] MachinesOf(Row row, int column)
    {
        var text = CsvText.Decode(row[column]);
        if ((line.Find(text) ?? MachineNames.Number(text)) is { } machine && machine >= 1 && machine <= machineCount)
        {
            return [machine];
        }

        if (column == Header.Absent || text.Equals("all", StringComparison.OrdinalIgnoreCase))
        {
            return [.. Enumerable.Range(1, machineCount)];
        }

        var known = line.Names.Count > 0 ? Choice.List([.. line.Names]) : $"1 to {machineCount}";
        var fault = text.IsWhiteSpace() ? "the machine is empty" : $"there is no machine {ProblemLog.Quote(text)}";
        table.Log.Error(row.PlaceOf(column), $"{fault}; write 'all', or one of {known}");
        return [];
    }

    /// <summary>A duration, or a number in the unit of its heading or else in that of the jobs' times.</summary>
    public (TimeValue Value, decimal Size) Time(Row row, int column, string what, bool isMoment = false)
    {
        var clock = jobs.Clock;
        var isDuration = Numeral.TryParseDuration(row[column], out var amount);
        if (!isDuration && isMoment && WrittenTime.ParseHours($"{row[column]}") is { } hours)
        {
            (isDuration, amount) = (true, (decimal)hours.Ticks / TimeSpan.TicksPerSecond);
        }

        if (!isDuration)
        {
            amount = table.Numbers.Number(row, column, what, "");
            var unit = ClockWords.Unit(Field.TimeUnitOf(table.Header[column])) ?? clock.PlainUnit;
            if (amount == 0 || (!clock.HasDurations && (clock.PlainUnit ?? unit) == unit))
            {
                return (amount, amount);
            }

            if (unit is null)
            {
                return Refuse(row, column, $"{what} has no unit, but the jobs' times are durations; write it as h:mm:ss");
            }

            amount = Math.Clamp(amount, long.MinValue, long.MaxValue) * ((decimal)unit.Value.Ticks / TimeSpan.TicksPerSecond);
        }

        clock.HasOtherForms = true;
        if (!clock.HasDurations && clock.PlainUnit is null)
        {
            throw table.Log.Fatal(
                row.PlaceOf(column), $"{what} is in hours and minutes, but the jobs' times have no unit; say {table.Log.Option.SomeUnit}");
        }

        return LineClock.AsTimeSpan(amount) is not { } time ? Refuse(row, column, $"{what} is too large, or has too many digits")
            : (isMoment && isDuration ? TimeValue.TimeOfDay(time) : time, amount);
    }

    private (TimeValue, decimal) Refuse(Row row, int column, string message)
    {
        table.Log.Error(row.PlaceOf(column), message);
        return default;
    }
}

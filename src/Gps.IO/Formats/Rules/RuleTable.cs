namespace Gps.IO;

/// <summary>A table of rules, with the ways of reading a cell that all kinds share.</summary>
internal sealed class RuleTable(Table table, JobList jobs, MachineNames line, int machineCount)
{
    public static readonly Field Machine = new("machine", null, "machines", "machinename", "machinenumber", "station", "workcenter", "workcentre", "resource");

    // Columns that only say what a row is for.
    private static readonly string[] Labels = ["name", "reason", "shift", "holiday"];

    private static readonly Field Station = new("station", null);

    // The column that serves where a row names no machine.
    private int stationColumn = Header.Absent;

    public Table Table => table;

    public JobList Jobs => jobs;

    /// <summary>Whether a column only says what a row is for.</summary>
    public static bool IsLabel(Header header, int column) => header.MeaningOf(column) == Meaning.Note || Labels.Contains(header.KeyOf(column));

    /// <summary>Claims the column of machines or stations, and one of stations beside it.</summary>
    public int ClaimMachine(bool isRequired)
    {
        var column = Claim(Machine, isRequired);
        stationColumn = jobs.Stations is not null && table.Header.Has(Station) ? Claim(Station) : Header.Absent;
        return column;
    }

    /// <summary>Claims a column. No flag reaches these tables, so a misspelt heading must be renamed.</summary>
    public int Claim(Field field, bool isRequired = true) => table.Header.Claim(field, isRequired);

    /// <summary>The rows, once the columns have been claimed.</summary>
    public IEnumerable<Row> Rows()
    {
        table.Log.ThrowIfAny();
        var header = table.Header;
        header.Claim([.. header.Unclaimed.Where(column => IsLabel(header, column) || (!table.HasHeadings && table[column].IsText))]);
        table.IgnoreRest();
        return table.Rows();
    }

    public bool NamesNoMachine(Row row, int column) => row.IsBlank(column) && row.IsBlank(stationColumn);

    /// <summary>Whether a row is for every machine: it says "all", or the table has no such column.</summary>
    public bool IsForAll(Row row, int column) =>
        column == Header.Absent || (NameIn(row, column) is var name && name.Equals("all", StringComparison.OrdinalIgnoreCase) && Find(name) is null);

    /// <summary>The station that a row names, if it names one.</summary>
    public string? StationOf(Row row, int column) =>
        NameIn(row, column) is var name && jobs.Stations?.Plant.Find(name) is [{ Station: { } station }, ..] && MachineNames.AreAlike(name, station)
            ? station
            : null;

    /// <summary>The machines that a row is for.</summary>
    public int[] MachinesOf(Row row, int column)
    {
        if (IsForAll(row, column))
        {
            return [.. Enumerable.Range(1, machineCount)];
        }

        var (name, names) = (NameIn(row, column), jobs.Stations?.Plant.Names ?? line.Names);
        if (Find(name) is { } machines)
        {
            return machines.Length > 0 ? machines : throw table.Log.Fatal(row.PlaceOf(column), $"{ProblemLog.Quote(name)} is both a machine and a station; rename one");
        }

        var isEmpty = string.IsNullOrWhiteSpace(name);
        var mayBeIdle = jobs.MayLackMachines && !isEmpty && !row.IsError(column);
        if (mayBeIdle && MachineNames.Resembling(name, names.Append("all")) is null)
        {
            table.Log.Warn(row.PlaceOf(column), $"no job uses a machine {ProblemLog.Quote(name)}, so its rules are ignored");
            return [];
        }

        var known = names.Count > 0 ? Choice.List([.. names]) : $"1 to {machineCount}";
        var fault = isEmpty ? "the machine is empty" : $"there is no machine {ProblemLog.Quote(name)}";
        var advice = mayBeIdle ? $"; if it only has no work, list it with {table.Log.Option.Stations} or {table.Log.Option.Machines}" : "";
        table.Log.Error(row.PlaceOf(column), $"{fault}; write 'all', or one of {known}{advice}");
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

        amount = isMoment ? Midnight.OnItsDay(amount, clock.NextDayBefore) : amount;
        if (!isDuration)
        {
            amount = jobs.Computed.Note(table.Numbers.Number(row, column, what, ""), row.PlaceOf(column), table.Log);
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
            amount = jobs.Computed.FitTimeSpan(amount);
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

    private string NameIn(Row row, int column) => CsvText.Decode(row[row.IsBlank(column) ? stationColumn : column]).ToString();

    // Where a file's own numbers count stations, a bare number would be in doubt.
    private int[]? Find(string name) =>
        jobs.Stations is { } stations ? (stations.Plant.Find(name) is { } found ? stations.NumbersOf(found) : null)
        : (line.Find(name) ?? MachineNames.Number(name)) is { } machine && machine >= 1 && machine <= machineCount ? [machine]
        : null;

    private (TimeValue, decimal) Refuse(Row row, int column, string message)
    {
        table.Log.Error(row.PlaceOf(column), message);
        return default;
    }
}

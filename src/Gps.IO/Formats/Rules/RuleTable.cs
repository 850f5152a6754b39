namespace Gps.IO;

/// <summary>A table of rules, with the ways of reading a cell that all kinds share.</summary>
internal sealed class RuleTable(Reading reading, JobList jobs, MachineNames line, int machineCount)
{
    public static readonly Field Machine =
        new("machine", ColumnRole.Machine, "machines", "machinename", "machinenumber", "station", "workcenter", "workcentre", "resource");

    /// <summary>Serves where a row names no machine.</summary>
    public static readonly Field Station = new("station", ColumnRole.Station);

    private readonly Table table = reading.Table;
    private readonly Dictionary<int, TimeSpan?> units = [];
    private readonly int stationColumn = reading[ColumnRole.Station];
    private readonly Dictionary<string, int[]?> machinesByName = [];
    private int[]? all;
    private Lookalikes? lookalikes;

    public Reading Reading => reading;

    public Table Table => table;

    public JobList Jobs => jobs;

    /// <summary>The column of the machines, or else of the stations.</summary>
    public int MachineColumn => reading.Has(ColumnRole.Machine) ? reading[ColumnRole.Machine] : stationColumn;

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
            return all ??= [.. Enumerable.Range(1, machineCount)];
        }

        var (name, names) = (NameIn(row, column), jobs.Stations?.Plant.Names ?? line.Names);
        if (Find(name) is { } machines)
        {
            return machines.Length > 0 ? machines : throw table.Log.Fatal(row.PlaceOf(column), $"{ProblemLog.Quote(name)} is both a machine and a station; rename one");
        }

        var isEmpty = string.IsNullOrWhiteSpace(name);
        var mayBeIdle = jobs.MayLackMachines && !isEmpty && !row.IsError(column);
        if (!isEmpty && jobs.IdleMachines.Find(name) is not null)
        {
            return [];
        }

        if (mayBeIdle && (lookalikes ??= new(names.Append("all"))).Of(name) is null)
        {
            var message = $"no job uses a machine {ProblemLog.Quote(name)}, so its rules are ignored";
            table.Input.Report([new Finding(row.PlaceOf(column), message) { LeftOut = $"the rules of {ProblemLog.Quote(name)} (no job uses it)" }]);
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
            var unit = UnitOf(column) ?? clock.PlainUnit;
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

    // Rows share the numbers, since a short name may stand for many machines.
    private int[]? Find(string name) => machinesByName.TryGetValue(name, out var known) ? known : machinesByName[name] = Search(name);

    // Where a file's own numbers count stations, a bare number would be in doubt.
    private int[]? Search(string name) =>
        jobs.Stations is { } stations ? (stations.Plant.Find(name) is { } found ? stations.NumbersOf(found) : null)
        : (line.Find(name) ?? MachineNames.Number(name)) is { } machine && machine >= 1 && machine <= machineCount ? [machine]
        : null;

    private TimeSpan? UnitOf(int column) => units.TryGetValue(column, out var unit) ? unit : units[column] = ClockWords.Unit(Units.Of(table.Header[column]));

    private (TimeValue, decimal) Refuse(Row row, int column, string message)
    {
        table.Log.Error(row.PlaceOf(column), message);
        return default;
    }
}

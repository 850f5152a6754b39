namespace Gps.IO;

/// <summary>Reads a table with a row for each machine, or for several equal ones, and its station.</summary>
internal sealed class StationTable
{
    // A machine that is further from the usual speed is taken for a slip of the pen.
    private const decimal MostFactor = 1000;

    private static readonly Field Station = new("station", ColumnRole.Station, "stationname", "stage", "workcenter", "workcentre");
    private static readonly Field Machine = new("machine", ColumnRole.Machine, "machinename", "resource", "name");
    private static readonly Field Count = new("count", ColumnRole.Count, "machines", "numberofmachines");
    private static readonly Field Speed = new("speed", ColumnRole.Speed, "speedfactor");
    private static readonly Field Holds = new("holds", ColumnRole.Holds, "places");
    private static readonly Field Unattended = new("unattended", ColumnRole.Unattended);
    private static readonly Field SetUpFor = new("setupfor", ColumnRole.SetUpFor);

    private readonly Table table;
    private readonly Dictionary<Field, int> columns;
    private readonly List<Entry> entries = [];

    public StationTable(Reading reading)
    {
        (table, columns) = (reading.Table, Fields.ToDictionary(field => field, field => reading[field.Role]));
        var (spellings, total, counted) = (new Dictionary<string, string>(), 0L, 0L);
        string? NameIn(Row row, Field field) => Text(row, field) is { } text
            ? spellings.GetValueOrDefault(MachineNames.Loosen(text)) ?? (spellings[MachineNames.Loosen(text)] = text)
            : null;

        foreach (var row in table.Rows())
        {
            var (station, machine) = (NameIn(row, Station), NameIn(row, Machine));
            if ((columns[Station] == Header.Absent ? machine : station) is not { } stage)
            {
                table.Log.Error(row.Place, "the station is empty; repeat its name in each of its rows, or give a single machine's own");
                continue;
            }

            if (machine is null && Vocabulary.MeaningOf(stage) == Meaning.Total)
            {
                table.Input.Ignore(row.Place, $"row {ProblemLog.Quote(stage)}", "it sounds like a total");
                continue;
            }

            var count = (long)Whole(row, Count) * Whole(row, Holds);
            SizeLimit.CheckCounted(counted += count > 1 ? count : 0, row.Place, table.Log);
            SizeLimit.CheckMachines(total += count, row.Place, table.Log);
            var machines = LineMachine.Equal(machine ?? stage, (int)count, (machine ?? stage) == stage ? null : stage, SpeedIn(row));
            entries.Add(new Entry(machines, IsUnattended(row), Text(row, SetUpFor), row.Place));
        }

        table.Log.ThrowIfAny();
        Plant = new Plant(entries.SelectMany(entry => entry.Machines).GroupBy(machine => machine.Stage).SelectMany(station => station));
        RequireOwnNames();
        table.Finish();
        table.Log.ThrowIfAny();
    }

    public static Field[] Fields { get; } = [Station, Machine, Count, Speed, Holds, Unattended, SetUpFor];

    public Plant Plant { get; }

    /// <summary>Hands the machines' rules to the builder, once the line is known.</summary>
    public void Apply(JobList jobs)
    {
        foreach (var (machines, isUnattended, family, place) in entries)
        {
            foreach (var number in jobs.Stations!.NumbersOf(machines))
            {
                if (isUnattended)
                {
                    jobs.PlaceRule("unattended", number, place, table.Log);
                    jobs.Builder.SetUnattended(number);
                }

                if (family is not null)
                {
                    jobs.PlaceRule("set-up-for", number, place, table.Log);
                    jobs.Builder.SetUpFor(number, jobs.FamilyLike(family, place, table.Log));
                }
            }
        }
    }

    private void RequireOwnNames()
    {
        var seen = new HashSet<string>();
        foreach (var (machines, _, _, place) in entries)
        {
            if (machines.Select(machine => machine.Name).Append(machines[0].Group).Distinct().FirstOrDefault(name => !seen.Add(name) || Plant.Find(name) is []) is { } name)
            {
                table.Log.Error(place, $"{ProblemLog.Quote(name)} is also the name of another machine, or of a station with others; give each its own");
            }
        }

        if (entries.Count == 0)
        {
            table.Log.Error(table.Header.Place, "there are no stations below the header");
        }
    }

    private string? Text(Row row, Field field) => row.IsVacant(columns[field]) ? null : table.NameIn(row, columns[field], $"the cell under '{field.Name}'");

    private int Whole(Row row, Field field) =>
        Text(row, field) is not { } text ? 1 : MachineNames.Number(text) is >= 1 and var number ? number : Refuse(row, field, "a whole number from 1", 1);

    private decimal SpeedIn(Row row) =>
        Text(row, Speed) is null ? 1
        : row.ValueOf(columns[Speed]) is not null && table.Numbers.Number(row, columns[Speed], "the speed", "") is >= 1 / MostFactor and <= MostFactor and var speed ? speed
        : Refuse(row, Speed, "a factor such as 0.75 or 2", 1m);

    private bool IsUnattended(Row row) =>
        Text(row, Unattended) is { } text && (DirectionColumn.Answer(text) ?? Refuse(row, Unattended, "yes or no", false));

    private T Refuse<T>(Row row, Field field, string expected, T standIn)
    {
        table.Log.Error(row.PlaceOf(columns[field]), $"'{field.Name}' must be {expected}, not {ProblemLog.Quote(row[columns[field]])}");
        return standIn;
    }

    private sealed record Entry(LineMachine[] Machines, bool IsUnattended, string? SetUpFor, Place Place);
}

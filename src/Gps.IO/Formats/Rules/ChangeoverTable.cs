namespace Gps.IO;

/// <summary>
/// Reads changeovers: a list with a row for each change, or a matrix with a row for each family before and a column for
/// each family after.
/// </summary>
internal sealed class ChangeoverTable
{
    private static readonly Field From = new("from", ColumnRole.From, "fromfamily", "before", "from/to", "from\\to", "family");
    private static readonly Field To = new("to", ColumnRole.To, "tofamily", "after");
    private static readonly Field Time = new("time", ColumnRole.Time, "changeover", "changeovertime", "setup", "setuptime", "duration");

    private readonly RuleTable rules;
    private readonly Dictionary<(int Machine, string? From, string? To), (decimal Size, int Line)> seen = [];

    private ChangeoverTable(RuleTable rules) => this.rules = rules;

    public static Field[] Fields { get; } = [RuleTable.Machine, RuleTable.Station, From, To, Time];

    private Table Table => rules.Table;

    public static void Read(RuleTable rules)
    {
        var (reader, machine) = (new ChangeoverTable(rules), rules.MachineColumn);
        if (rules.Reading.Layout == TableLayout.Matrix)
        {
            reader.ReadMatrix(machine);
        }
        else
        {
            reader.ReadList(machine);
        }

        if (reader.seen.Count > 0 && rules.Jobs.Families.Count == 0)
        {
            var log = rules.Table.Log;
            throw log.Fatal(
                default, $"there are changeovers, but no job has a family; name its column with {log.Option.SomeColumnIs(ColumnRole.Family)}");
        }
    }

    private void ReadList(int machine)
    {
        var (from, to, time) = (rules.Reading[ColumnRole.From], rules.Reading[ColumnRole.To], rules.Reading[ColumnRole.Time]);
        foreach (var row in Table.Rows())
        {
            var (before, after) = (FamilyIn(row, from), FamilyIn(row, to));
            if (before is null != after is null)
            {
                Table.Log.Error(row.Place, "a changeover names both families, or neither for any change");
                continue;
            }

            Set(rules.MachinesOf(row, machine), before, after, row, time);
        }
    }

    private void ReadMatrix(int machine)
    {
        var (from, header, columns) = (rules.Reading[ColumnRole.From], Table.Header, rules.Reading.With(ColumnRole.Family).ToList());
        int[]? machines = null;
        foreach (var row in Table.Rows())
        {
            // A machine's name may stand in only the first of its rows.
            machines = machines is not null && rules.NamesNoMachine(row, machine) ? machines : rules.MachinesOf(row, machine);
            if (FamilyIn(row, from) is not { } before)
            {
                Table.Log.Error(row.PlaceOf(from), "the family before the change is empty");
                continue;
            }

            foreach (var column in columns.Where(column => !row.IsVacant(column)))
            {
                Set(machines, before, rules.Jobs.FamilyLike($"{CsvText.Decode(header[column])}", header.PlaceOf(column), Table.Log), row, column);
            }
        }
    }

    private string? FamilyIn(Row row, int column) => row.IsVacant(column) ? null : rules.Jobs.FamilyLike(Table.NameIn(row, column, "the family"), row.PlaceOf(column), Table.Log);

    private void Set(int[] machines, string? from, string? to, Row row, int column)
    {
        var (time, size) = rules.Time(row, column, "the changeover");
        if (size < 0)
        {
            Table.Log.Error(row.PlaceOf(column), $"the changeover, {ProblemLog.Quote(row[column])}, is negative");
        }

        foreach (var machine in machines)
        {
            if (!seen.TryAdd((machine, from, to), (size, row.Line)) && seen[(machine, from, to)] is var first && first.Size != size)
            {
                Table.Log.Error(row.PlaceOf(column), $"this changeover has another time on line {first.Line}");
            }

            rules.Jobs.PlaceRule("changeover", machine, default, Table.Log);
            _ = from is null ? rules.Jobs.Builder.SetChangeover(machine, time) : rules.Jobs.Builder.SetChangeover(machine, from, to!, time);
        }
    }
}

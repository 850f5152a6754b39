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
    private readonly Dictionary<(int First, int Count), Group> groups = [];
    private readonly Dictionary<string, string> spellings = [];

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

        reader.CompareGroups();
        if (reader.groups.Values.Any(group => group.Seen.Count > 0) && rules.Jobs.Families.Count == 0)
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

            Set(GroupOf(row, machine), before, after, row, time);
        }
    }

    private void ReadMatrix(int machine)
    {
        var (from, header, columns) = (rules.Reading[ColumnRole.From], Table.Header, rules.Reading.With(ColumnRole.Family).ToList());
        var (group, families) = (default(Group), new string?[header.Count]);
        foreach (var row in Table.Rows())
        {
            // A machine's name may stand in only the first of its rows.
            group = group is not null && rules.NamesNoMachine(row, machine) ? group : GroupOf(row, machine);
            if (FamilyIn(row, from) is not { } before)
            {
                Table.Log.Error(row.PlaceOf(from), "the family before the change is empty");
                continue;
            }

            foreach (var column in columns.Where(column => !row.IsVacant(column)))
            {
                Set(group, before, families[column] ??= Family($"{CsvText.Decode(header[column])}", header.PlaceOf(column)), row, column);
            }
        }
    }

    private string? FamilyIn(Row row, int column) => row.IsVacant(column) ? null : Family(Table.NameIn(row, column, "the family"), row.PlaceOf(column));

    private string Family(string name, Place place) => spellings.GetValueOrDefault(name) ?? (spellings[name] = rules.Jobs.FamilyLike(name, place, Table.Log));

    private Group GroupOf(Row row, int column)
    {
        var machines = rules.MachinesOf(row, column);
        if (machines.Length == 0)
        {
            return new Group(machines);
        }

        // The machines of one name are neighbours.
        var key = (machines[0], machines.Length);
        return groups.GetValueOrDefault(key) ?? (groups[key] = new Group(machines));
    }

    private void Set(Group group, string? from, string? to, Row row, int column)
    {
        var (time, size) = rules.Time(row, column, "the changeover");
        if (size < 0)
        {
            Table.Log.Error(row.PlaceOf(column), $"the changeover, {ProblemLog.Quote(row[column])}, is negative");
        }

        var cell = new Cell(size, row.Line, row.PlaceOf(column).Column);
        if (!group.Seen.TryAdd((from, to), cell))
        {
            Compare(group.Seen[(from, to)], cell);
        }
        else if (from is null)
        {
            Apply(group, machine => rules.Jobs.Builder.SetChangeover(machine, time));
        }
        else
        {
            if (group.Changes is null)
            {
                group.Changes = new();
                Apply(group, machine => rules.Jobs.Builder.AddChangeovers(machine, group.Changes));
            }

            group.Changes.Set(from, to!, time);
        }
    }

    private void Apply(Group group, Action<int> rule)
    {
        foreach (var machine in group.Machines)
        {
            rules.Jobs.PlaceRule("changeover", machine, default, Table.Log);
            rule(machine);
        }
    }

    // Rows for all machines, for a station and for one machine may say the same, but not differ.
    private void CompareGroups()
    {
        var overlaps = groups.Values.SelectMany(group => group.Machines, (group, machine) => (group, machine))
            .GroupBy(use => use.machine, use => use.group)
            .SelectMany(covering => covering.SelectMany((one, place) => covering.Take(place).Select(other => (one, other))));
        foreach (var (one, other) in overlaps.Distinct())
        {
            var (few, many) = one.Seen.Count < other.Seen.Count ? (one.Seen, other.Seen) : (other.Seen, one.Seen);
            foreach (var (change, cell) in few.Where(change => many.ContainsKey(change.Key)))
            {
                Compare(cell, many[change]);
            }
        }
    }

    private void Compare(Cell one, Cell other)
    {
        var (first, later) = one.Line <= other.Line ? (one, other) : (other, one);
        if (first.Size != later.Size)
        {
            Table.Log.Error(new Place(later.Line, later.Column), $"this changeover has another time on line {first.Line}");
        }
    }

    private readonly record struct Cell(decimal Size, int Line, int Column);

    /// <summary>The machines that rows name together, which share those rows.</summary>
    private sealed class Group(int[] machines)
    {
        public int[] Machines => machines;

        public Dictionary<(string? From, string? To), Cell> Seen { get; } = [];

        public ChangeDraft? Changes { get; set; }
    }
}

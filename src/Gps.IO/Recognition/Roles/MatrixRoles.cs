namespace Gps.IO;

/// <summary>A matrix's column for one machine.</summary>
/// <param name="Column">The column, from 0.</param>
/// <param name="Name">The machine's name.</param>
/// <param name="IsDeclared">Whether the user has said that this is a machine, so that it is above suspicion.</param>
internal sealed record MachineColumn(int Column, string Name, bool IsDeclared);

/// <summary>Recognises which columns of a matrix are machines, and in what order.</summary>
internal static class MatrixRoles
{
    /// <summary>Marks a heading as a machine's name, whatever follows.</summary>
    public const string Prefix = "machine:";

    public static bool HasPrefix(string heading) => heading.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase);

    /// <summary>Takes the columns that the user has called machines: by the prefix, a pace, the line's names or the stations'.</summary>
    public static void TakeDeclared(Reading reading, MachineNames line, Plant? plant)
    {
        var header = reading.Header;
        foreach (var column in reading.Open)
        {
            if (HasPrefix(header[column]) || (!reading.Table.IsOwn && PaceOf(header[column]) is not null) || line.Find(NameOf(reading, column)) is not null || plant?.Find(header[column]) is not null)
            {
                reading.Assign(column, ColumnRole.Machine);
            }
        }
    }

    public static void Recognize(Reading reading, MachineNames line)
    {
        var (header, id) = (reading.Header, reading.Key);
        var declared = reading.With(ColumnRole.Machine).Select(column => new MachineColumn(column, NameOf(reading, column), IsDeclared: true)).ToList();

        var paces = declared.Select(machine => reading.Table.IsOwn ? null : PaceOf(header[machine.Column])).ToList();
        reading.Pace = paces.Find(pace => pace is not null);
        reading.Assign(reading.Pace is null ? Header.Absent : WorkRoles.FindQuantity(reading), ColumnRole.Quantity);

        // The machines of a bare grid have no headings to be picked by, and take the line's names in order.
        var isPicked = line.Names.Count > 0 && reading.Table.HasHeadings;
        reading.Machines = isPicked ? Pick(reading, declared, line) : Infer(reading, declared, id);
        if (reading.Machines.Count == 0 && !reading.HasQuestions)
        {
            reading.Ask(Header.Absent, "the header has neither the columns 'first', 'last' and 'time' nor one for each machine");
        }

        foreach (var (column, _, _) in reading.Machines.Where(machine => reading.Pace is not null && PaceOf(header[machine.Column]) != reading.Pace))
        {
            reading.Ask(
                column,
                $"{header.NameOf(column)} is not counted as {header.LabelOf(declared[paces.IndexOf(reading.Pace)].Column)} is; give all machines one unit, "
                    + $"give each operation a row, or say {header.Flag(column, ColumnRole.Ignored)}");
        }

        if (reading.Options.TwoWay && !reading.Has(ColumnRole.Direction))
        {
            reading.Findings.Add(IdleOptions.Idle(reading.Option.TwoWay, $"a matrix, where a {header.Noun} 'direction' says forward or reverse"));
        }

        if (!AreNumbers(reading.Machines) && reading.Machines.Exists(machine => !machine.IsDeclared && machine.Column < id))
        {
            reading.Warn(id, $"'id' comes after machines, and the line is read in the order of the columns; for another order, use {reading.Option.Machines}");
        }
    }

    /// <summary>Whether the headings are just the numbers 1 to m, in any order, so that the machines have no names.</summary>
    public static bool AreNumbers(List<MachineColumn> machines) =>
        machines.TrueForAll(machine => !machine.IsDeclared && machine.Name.All(char.IsAsciiDigit))
        && machines.Select(machine => MachineNames.Number(machine.Name) ?? 0).Order().SequenceEqual(Enumerable.Range(1, machines.Count));

    // The columns of the line's machines, in its order.
    private static List<MachineColumn> Pick(Reading reading, List<MachineColumn> declared, MachineNames line)
    {
        var (columns, machines) = (declared.ToLookup(machine => line.Find(machine.Name)), new List<MachineColumn>());
        foreach (var (index, name) in line.Names.Index())
        {
            if (columns[index + 1].ToList() is [var only])
            {
                machines.Add(only with { Name = name });
            }
            else
            {
                reading.Ask(
                    Header.Absent,
                    $"machine {ProblemLog.Quote(name)} of {reading.Option.Machines} must have one {reading.Header.Noun}, but has {columns[index + 1].Count()}");
            }
        }

        foreach (var machine in columns[null])
        {
            reading.Leave(machine.Column, $"it is not among {reading.Option.Machines}");
        }

        SpareColumns.LeaveAll(reading);
        return machines;
    }

    // Every open column that is not found to hold something else, from left to right.
    private static List<MachineColumn> Infer(Reading reading, List<MachineColumn> declared, int id)
    {
        var (table, header) = (reading.Table, reading.Header);
        var columns = reading.Open.Where(column => !header.IsBlank(column) || !table[column].IsEmpty).ToList();
        if (declared.Count == 0 && !PathRoles.AllowMatrix(reading, columns.FindAll(column => !table[column].IsText)))
        {
            return [];
        }

        var doubts = ColumnDoubts.Of(table, columns, declared.Select(machine => machine.Column), id);
        var machines = columns
            .FindAll(column => doubts.GetValueOrDefault(column) is not { } doubt || Settle(reading, column, doubt))
            .Select(column => new MachineColumn(reading.Assign(column, ColumnRole.Machine), NameOf(reading, column), IsDeclared: false))
            .Concat(declared)
            .OrderBy(machine => machine.Column)
            .Select((machine, index) => header.IsBlank(machine.Column) ? machine with { Name = $"{index + 1}" } : machine)
            .ToList();
        if (id == Header.Absent && machines is [{ IsDeclared: false } first, _, ..] && !doubts.ContainsKey(first.Column))
        {
            IdColumn.DoubtAsMachine(reading, first.Column);
        }

        if (AreNumbers(machines))
        {
            return [.. machines.OrderBy(machine => MachineNames.Number(machine.Name))];
        }

        foreach (var twin in machines.GroupBy(machine => machine.Name).SelectMany(same => same.Skip(1)))
        {
            reading.Ask(
                twin.Column,
                $"two machines are named {ProblemLog.Quote(twin.Name)}; rename one, or leave this one out with {header.Flag(twin.Column, ColumnRole.Ignored)}");
        }

        if (machines.Exists(machine => !machine.IsDeclared) && Series.IsOutOfOrder(machines.ConvertAll(machine => machine.Name)))
        {
            reading.Warn(
                Header.Absent,
                $"the machines' numbers do not rise, and the line is read in the order of the {header.Noun}s; for another order, use {reading.Option.Machines}");
        }

        CheckSavedOrder(reading, machines);
        return machines;
    }

    // The columns' order is the line's, so an export whose columns have moved would be planned on another line.
    private static void CheckSavedOrder(Reading reading, List<MachineColumn> machines)
    {
        var byColumn = machines.ToLookup(machine => machine.Column);
        var saved = reading.Table.Input.Choices.SavedMachines(reading.Table).SelectMany(column => byColumn[column]).ToList();
        if (saved.Zip(saved.Skip(1)).FirstOrDefault(pair => pair.First.Column > pair.Second.Column) is ({ } earlier, { } later))
        {
            reading.Ask(
                Header.Absent,
                $"the settings list machine {ProblemLog.Quote(earlier.Name)} before {ProblemLog.Quote(later.Name)}, but the {reading.Header.Noun}s are the other way round; "
                    + $"name all machines in the line's order with {reading.Option.Machines}, or, if the line has changed, reorder the settings");
        }
    }

    // Says whether the column is a machine for all that.
    private static bool Settle(Reading reading, int column, Doubt doubt)
    {
        var header = reading.Header;
        if (reading.Table.IsOwn || doubt.Response == Response.Warn)
        {
            reading.Warn(column, $"{header.NameOf(column)} is read as a machine, but it {doubt.Reason}; if it is none, {doubt.AdviceFor(header, column)}");
            return true;
        }

        if (doubt.Response == Response.Ask)
        {
            doubt.Ask(reading, column, mayBeMachine: true);
        }
        else
        {
            var advice = reading.Table[column].IsNumeric ? $"if it is a machine, say {header.Flag(column, ColumnRole.Machine)}" : null;
            SpareColumns.Leave(reading, column, $"it {doubt.Reason}", advice, isShown: doubt.IsShown);
        }

        return false;
    }

    // As in "Saw (min/pc)" or "Filler (pcs/h)".
    private static Pace? PaceOf(string heading) => heading.IndexOf('(') > 0 && !HasPrefix(heading) ? Pace.Of(heading[heading.IndexOf('(')..]) : null;

    private static string NameOf(Reading reading, int column) =>
        reading.Header[column] is var heading && HasPrefix(heading) ? heading[Prefix.Length..]
        : !reading.Table.IsOwn && PaceOf(heading) is not null ? heading[..heading.IndexOf('(')].TrimEnd()
        : Field.WithoutUnit($"{CsvText.Decode(heading)}");
}

namespace Gps.IO;

/// <summary>A matrix's column for one machine.</summary>
/// <param name="Column">The column, from 0.</param>
/// <param name="Name">The machine's name.</param>
/// <param name="IsDeclared">Whether the user has said that this is a machine, so that it is above suspicion.</param>
internal sealed record MachineColumn(int Column, string Name, bool IsDeclared);

/// <summary>Decides which columns of a matrix are machines, and in what order. What is in doubt is reported.</summary>
internal static class MatrixHeader
{
    /// <summary>Marks a heading as a machine's, whatever follows.</summary>
    public const string Prefix = "machine:";

    public static bool HasPrefix(string heading) => heading.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Claims the columns that the user has called machines: by a role, the prefix, the line's names or the stations'.
    /// </summary>
    public static List<MachineColumn> ClaimDeclared(Header header, MachineNames line, Plant? plant)
    {
        var declared = header
            .Unclaimed.Where(column => HasPrefix(header[column]) || line.Find(NameOf(header[column])) is not null || plant?.Find(header[column]) is not null)
            .Concat(header.Given(ColumnRole.Machine))
            .Select(column => new MachineColumn(column, NameOf(header[column]), IsDeclared: true))
            .ToList();
        header.Claim(declared.Select(machine => machine.Column));
        return declared;
    }

    /// <summary>The columns of the line's machines, in its order. Other columns are ignored.</summary>
    public static List<MachineColumn> OfLine(Table table, List<MachineColumn> declared, MachineNames line)
    {
        var columns = declared.ToLookup(machine => line.Find(machine.Name));
        var machines = new List<MachineColumn>();
        foreach (var (index, name) in line.Names.Index())
        {
            if (columns[index + 1].ToList() is [var only])
            {
                machines.Add(only with { Name = name });
            }
            else
            {
                table.Log.Error(
                    table.Header.Place,
                    $"machine {ProblemLog.Quote(name)} of {table.Log.Option.Machines} must have one {table.Header.Noun}, but has "
                        + $"{columns[index + 1].Count()}");
            }
        }

        foreach (var machine in columns[null])
        {
            table.Header.Ignore(machine.Column, $"it is not among {table.Log.Option.Machines}");
        }

        table.IgnoreRest();
        return machines;
    }

    /// <summary>Every remaining column that is not found to hold something else, from left to right.</summary>
    public static List<MachineColumn> Infer(Table table, List<MachineColumn> declared, int id)
    {
        var header = table.Header;
        var columns = header.Unclaimed.Where(column => !header.IsBlank(column) || !table[column].IsEmpty).ToList();
        if (declared.Count == 0)
        {
            PathColumns.ReportIfFitBy(table, columns.FindAll(column => !table[column].IsText));
        }

        var doubts = ColumnDoubts.Of(table, columns, declared.Select(machine => machine.Column), id);
        header.Claim(columns);
        var machines = columns
            .Where(column => doubts.GetValueOrDefault(column) is not { } doubt || Settle(table, column, doubt))
            .Select(column => new MachineColumn(column, NameOf(header[column]), IsDeclared: false))
            .Concat(declared)
            .OrderBy(machine => machine.Column)
            .Select(
                (machine, index) => header.IsBlank(machine.Column) ? machine with { Name = $"{index + 1}" } : machine)
            .ToList();
        if (AreNumbers(machines))
        {
            return [.. machines.OrderBy(machine => MachineNames.Number(machine.Name))];
        }

        foreach (var twin in machines.GroupBy(machine => machine.Name).SelectMany(same => same.Skip(1)))
        {
            table.Log.Error(
                header.PlaceOf(twin.Column),
                $"two machines are named {ProblemLog.Quote(twin.Name)}; rename one, or leave this one out with "
                    + header.Flag(twin.Column, ColumnRole.Ignored));
        }

        if (
            id == Header.Absent
            && machines is [{ IsDeclared: false } first, _, ..]
            && !doubts.ContainsKey(first.Column))
        {
            IdColumn.ReportNone(table, first.Column);
        }

        WarnOfFallingSeries(table, machines);
        return machines;
    }

    /// <summary>
    /// Whether the headings are just the numbers 1 to m, in any order, so that the machines have no names.
    /// </summary>
    public static bool AreNumbers(List<MachineColumn> machines) =>
        machines.TrueForAll(machine => !machine.IsDeclared && machine.Name.All(char.IsAsciiDigit))
        && machines
            .Select(machine => MachineNames.Number(machine.Name) ?? 0)
            .Order()
            .SequenceEqual(Enumerable.Range(1, machines.Count));

    // Reports a doubt, and says whether the column is a machine for all that.
    private static bool Settle(Table table, int column, Doubt doubt)
    {
        var header = table.Header;
        var (name, asMachine) = (header.NameOf(column), header.Flag(column, ColumnRole.Machine));
        var otherwise = doubt.AdviceFor(header, column);
        if (table.IsOwn || doubt.Response == Response.Warn)
        {
            table.Log.Warn(
                header.PlaceOf(column),
                $"{name} is read as a machine, but it {doubt.Reason}; if it is none, {otherwise}");
            return true;
        }

        if (doubt.Response == Response.Ask)
        {
            table.Log.Error(
                header.PlaceOf(column),
                $"{name} {doubt.Reason}; {otherwise}; if it is a machine, say {asMachine}");
        }
        else
        {
            header.Ignore(
                column,
                $"it {doubt.Reason}",
                table[column].IsNumeric ? $"if it is a machine, say {asMachine}" : null);
        }

        return false;
    }

    private static void WarnOfFallingSeries(Table table, List<MachineColumn> machines)
    {
        if (
            machines.Exists(machine => !machine.IsDeclared)
            && Series.IsOutOfOrder(machines.ConvertAll(machine => machine.Name)))
        {
            table.Log.Warn(
                table.Header.Place,
                $"the machines' numbers do not rise, and the line is read in the order of the {table.Header.Noun}s; "
                    + $"for another order, use {table.Log.Option.Machines}");
        }
    }

    private static string NameOf(string heading) =>
        HasPrefix(heading) ? heading[Prefix.Length..] : CsvText.Decode(heading).ToString();
}

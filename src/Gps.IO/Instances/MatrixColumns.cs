namespace Gps.IO;

/// <summary>The columns of a matrix: one for each machine, blank where the job does not go.</summary>
internal sealed class MatrixColumns : IJobColumns
{
    private readonly Table table;
    private readonly List<MachineColumn> machines;
    private readonly int[] columns;
    private readonly string[] labels;
    private readonly int[] unheaded;
    private readonly decimal[] times;
    private readonly bool[] isUsed;
    private readonly bool[] holdsText;
    private bool readsLikePaths;

    public MatrixColumns(Table table, List<MachineColumn> declared, MachineNames line)
    {
        this.table = table;
        SizeLimit.CheckMachines(
            declared.Count + table.Header.Unclaimed.Count(),
            new Place(table.Header.Line),
            table.Log);
        machines =
            line.Names.Count > 0 ? MatrixHeader.OfLine(table, declared, line) : MatrixHeader.Infer(table, declared);
        table.Log.ThrowIfAny();
        if (machines.Count == 0)
        {
            throw table.Log.Fatal(
                new Place(table.Header.Line),
                "the header has neither the columns 'first', 'last' and 'time' nor one for each machine");
        }

        Names = MatrixHeader.AreNumbers(machines) ? null : machines.ConvertAll(machine => machine.Name);
        columns = [.. machines.Select(machine => machine.Column)];
        labels = [.. machines.Select(machine => $"its time on {ProblemLog.Quote(machine.Name)}")];
        unheaded = [.. table.Header.Unclaimed];
        (times, isUsed, holdsText) = (new decimal[columns.Length], new bool[columns.Length], new bool[columns.Length]);
        readsLikePaths =
            columns.Length == 3
            && !machines.Exists(machine => machine.IsDeclared || MatrixHeader.IsNumbered(machine.Name));
    }

    public IReadOnlyList<string>? Names { get; }

    public int? MachineCount => columns.Length;

    public IEnumerable<int> TimeColumns =>
        machines.Where(machine => !machine.IsDeclared).Select(machine => machine.Column);

    public int CountTimes(Row row) => PathOf(row).Count;

    public JobPath Read(Row row, string id)
    {
        foreach (var column in unheaded)
        {
            if (!row.IsBlank(column))
            {
                throw table.Log.Fatal(
                    row.PlaceOf(column, id),
                    "this column has no heading; name its machine, or remove it");
            }
        }

        var (from, count) = PathOf(row);
        if (count == 0)
        {
            table.Log.Error(new Place(row.Line, 0, id), "it has no time on any machine");
            return JobPath.StandIn;
        }

        for (var index = from; index < from + count; index++)
        {
            times[index] = row.IsBlank(columns[index]) ? 0 : Time(row, index, id);
        }

        readsLikePaths &=
            count == 3 && times is [>= 1, _, _] && times[0] <= times[1] && times[..2].All(decimal.IsInteger);
        return new JobPath(from + 1, new ArraySegment<decimal>(times, from, count));
    }

    public void Finish()
    {
        if (!isUsed.Contains(true))
        {
            return;
        }

        var unused = machines.Where((machine, index) => !isUsed[index] && !machine.IsDeclared);
        foreach (var machine in unused.Where(machine => !MatrixHeader.IsNumbered(machine.Name)))
        {
            table.Log.Warn(
                table.Header.PlaceOf(machine.Column),
                $"column {ProblemLog.Quote(machine.Name)} is empty, and is read as a machine that no job uses");
        }

        if (readsLikePaths)
        {
            table.Log.Warn(
                new Place(table.Header.Line),
                "the file is read as a matrix of three machines; if its columns are each job's first machine, last "
                    + "machine and time, name them 'first', 'last' and 'time'");
        }
    }

    public int ColumnOf(Problem problem) =>
        problem.Machine is { } machine ? columns[machine - 1] : Header.Absent;

    // From the first cell that is filled to the last.
    private (int From, int Count) PathOf(Row row)
    {
        var (from, to) = (0, columns.Length);
        while (from < to && row.IsBlank(columns[from]))
        {
            from++;
        }

        while (from < to && row.IsBlank(columns[to - 1]))
        {
            to--;
        }

        return (from, to - from);
    }

    private decimal Time(Row row, int index, string id)
    {
        var column = columns[index];
        if (!isUsed[index])
        {
            // A column of notes is one problem, not one for each row.
            isUsed[index] = true;
            holdsText[index] = !machines[index].IsDeclared && char.IsLetter(row[column].Trim()[0]);
            if (holdsText[index])
            {
                table.Log.Error(
                    row.PlaceOf(column, id),
                    $"{labels[index]}, {ProblemLog.Quote(row[column])}, is not a number; "
                        + "if the column is no machine, remove it or list the machines with --machines");
            }
        }

        return holdsText[index] ? 0 : table.Numbers.Time(row, column, labels[index], id);
    }
}

using System.Runtime.CompilerServices;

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

    public MatrixColumns(Reading reading)
    {
        (table, machines) = (reading.Table, reading.Machines);
        SizeLimit.CheckMachines(machines.Count, table.Header.Place, table.Log);
        Names = !table.HasHeadings ? reading.Options.Machines ?? [] : MatrixRoles.AreNumbers(machines) ? null : machines.ConvertAll(machine => machine.Name);
        columns = [.. machines.Select(machine => machine.Column)];
        labels = [.. machines.Select(machine => $"its time on {ProblemLog.Quote(machine.Name)}")];
        unheaded = [.. reading.Open];
        (times, isUsed, holdsText) = (new decimal[columns.Length], new bool[columns.Length], new bool[columns.Length]);
    }

    public IReadOnlyList<string>? Names { get; }

    public int? MachineCount => columns.Length;

    public int CountTimes(Row row) => PathOf(row).Count;

    // It runs for every cell, and would otherwise spend a large file's first half second unoptimised.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public JobPath Read(Row row, string id, bool? isReverse)
    {
        foreach (var column in unheaded)
        {
            if (!row.IsBlank(column))
            {
                throw table.Log.Fatal(
                    row.PlaceOf(column, id),
                    $"{table.Header.NameOf(column)} has no heading; leave it out with "
                        + $"{table.Header.Flag(column, ColumnRole.Ignored)}, "
                        + $"or say {table.Header.Flag(column, ColumnRole.Machine)}");
            }
        }

        var (from, count) = PathOf(row);
        if (count == 0)
        {
            table.Log.Error(
                row.Place with
                {
                    JobId = id,
                },
                "it has no time on any machine; "
                    + (
                        row.IsTransposed
                            ? $"leave it out with {table.Log.Option.ColumnIs($"@{row.Line}", ColumnRole.Ignored)}"
                            : $"if the table ends above it, say {table.Log.Option.LastLineAt(row.Line - 1)}"));
            return JobPath.StandIn;
        }

        for (var index = from; index < from + count; index++)
        {
            times[index] =
                row.IsVacant(columns[index]) ? 0
                : (isUsed[index] ? holdsText[index] : StartsWithText(row, index, id)) ? 0
                : table.Numbers.Time(row, columns[index], labels[index], id);
        }

        return new JobPath(from + 1, new ArraySegment<decimal>(times, from, count)) { IsReverse = isReverse is true };
    }

    public void Finish()
    {
        if (!isUsed.Contains(true))
        {
            return;
        }

        var unused = machines.Where((machine, index) => !isUsed[index] && !machine.IsDeclared);
        foreach (var machine in unused.Where(machine => Series.Of(machine.Name) is null))
        {
            table.Log.Warn(
                table.Header.PlaceOf(machine.Column),
                $"{table.Header.NameOf(machine.Column)} is empty, and is read as a machine that no job uses");
        }
    }

    public int ColumnOf(Problem problem) => problem.Machine is { } machine ? columns[machine - 1] : Header.Absent;

    // From the first cell that is filled to the last.
    private (int From, int Count) PathOf(Row row)
    {
        var (from, to) = (0, columns.Length);
        while (from < to && row.IsVacant(columns[from]))
        {
            from++;
        }

        while (from < to && row.IsVacant(columns[to - 1]))
        {
            to--;
        }

        return (from, to - from);
    }

    // A column of notes is one problem, not one for each row.
    private bool StartsWithText(Row row, int index, string id)
    {
        var (column, header) = (columns[index], table.Header);
        isUsed[index] = true;
        holdsText[index] = !machines[index].IsDeclared && row.ValueOf(column) is null && !table[column].IsNumeric;
        if (holdsText[index])
        {
            table.Log.Error(
                row.PlaceOf(column, id),
                $"{NumberCells.Fault(row[column].Trim(), labels[index])}; "
                    + $"if the {header.Noun} is no machine, leave it out with "
                    + $"{header.Flag(column, ColumnRole.Ignored)}");
        }

        return holdsText[index];
    }
}

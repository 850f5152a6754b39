using System.Runtime.CompilerServices;

namespace Gps.IO;

/// <summary>Reads the columns first, last and time of a path table.</summary>
internal sealed class PathColumns : IJobColumns
{
    private readonly Table table;
    private readonly MachineNames line;
    private readonly int first;
    private readonly int last;
    private readonly int time;
    private readonly bool isOfStations;
    private bool hasAskedForNames;

    public PathColumns(Reading reading)
    {
        var plant = reading.Options.Machines is null or [] ? reading.Table.Input.Rules.Plant : null;
        (table, line, isOfStations) = (reading.Table, new MachineNames(plant is null ? reading.Options.Machines : [.. plant.Stages]), plant is not null);
        (first, last, time) = (reading[ColumnRole.First], reading[ColumnRole.Last], reading[ColumnRole.Time]);
    }

    public IReadOnlyList<string> Names => line.Names;

    public int? MachineCount => null;

    public int CountTimes(Row row) => 0;

    public JobPath Read(Row row, string id, bool? isReverse)
    {
        var from = Machine(row, first, "its first machine", id);
        var to = Machine(row, last, "its last machine", id);
        var duration = table.Numbers.Time(row, time, "its time", id);
        if (from is null || to is null)
        {
            return new JobPath(1, 1, duration);
        }

        if (from <= to || to < 1)
        {
            return new JobPath(from.Value, to.Value, duration) { IsReverse = isReverse is true };
        }

        if (isReverse is false || !table.Input.Options.TwoWay)
        {
            var cause = isReverse is false ? "but its direction is forward" : $"and jobs run left to right unless you say {table.Log.Option.TwoWay}";
            table.Log.Error(row.PlaceOf(first, id), $"its first machine, {row[first]}, comes after its last, {row[last]}, {cause}");
            return new JobPath(to.Value, from.Value, duration);
        }

        return new JobPath(to.Value, from.Value, duration) { IsReverse = true };
    }

    public void Finish() { }

    public int ColumnOf(Problem problem) =>
        problem.Field switch
        {
            "first" => first,
            "last" => last,
            _ => time,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int? Machine(Row row, int column, string what, string id) =>
        line.AreNumbers && Numeral.TryParseDigits(row[column], out var number) && number <= int.MaxValue ? (int)number : AnyMachine(row, column, what, id);

    private int? AnyMachine(Row row, int column, string what, string id)
    {
        var text = CsvText.Decode(row[column]);
        if ((line.Find(text) ?? (isOfStations ? null : MachineNames.Number(text))) is { } machine)
        {
            return machine;
        }

        var place = row.PlaceOf(column, id);
        var cell = $"{what}, {ProblemLog.Quote(text)},";
        if (text.IsWhiteSpace())
        {
            table.Log.Error(place, $"{what} is empty");
        }
        else if (isOfStations)
        {
            table.Log.Error(place, $"{cell} is not among the stations; list the whole line there, in order, or give it with {table.Log.Option.Machines}");
        }
        else if (Numeral.TryParse(text, out _))
        {
            table.Log.Error(
                place,
                $"{cell} is not a whole number from 1 to the limit of {ProblemLog.Count(Core.Limits.maxMachines)}");
        }
        else if (line.Names.Count > 0)
        {
            table.Log.Error(place, $"{cell} is not among those of {table.Log.Option.Machines}");
        }
        else if (!hasAskedForNames)
        {
            hasAskedForNames = true;
            table.Log.Error(
                place,
                $"{cell} is not a number; to use machine names, give them in line order with {table.Log.Option.Machines}");
        }

        return null;
    }
}

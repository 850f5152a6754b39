using System.Runtime.CompilerServices;

namespace Gps.IO;

/// <summary>The columns first, last and time of a path table. Any that remain are ignored with a warning.</summary>
internal sealed class PathColumns : IJobColumns
{
    // Of two random times, the first is the smaller this often in a row once in a thousand tables.
    private const int RowsBeyondChance = 10;

    // Other words for first, last and time: too vague to read by, but a sign of a path table.
    private static readonly string[][] Synonyms =
    [
        ["start", "from", "begin", "source", "origin", "entry", "startmachine", "frommachine"],
        ["end", "to", "finish", "stop", "target", "destination", "exit", "endmachine", "tomachine"],
        ["duration", "length", "size", "processing", "minutes", "seconds", "hours", "p"],
    ];

    private readonly Table table;
    private readonly MachineNames line;
    private readonly int first;
    private readonly int last;
    private readonly int time;
    private readonly bool isOfStations;
    private bool hasAskedForNames;

    public PathColumns(Table table, MachineNames line)
    {
        var plant = line.Names.Count == 0 ? table.Input.Rules.Plant : null;
        (this.table, this.line, isOfStations) = (table, plant is null ? line : new MachineNames([.. plant.Stages]), plant is not null);
        var advice = Field.OfPath.Count(table.Header.Has) < 2
            ? $"; if the file is a matrix, name its machines with {table.Log.Option.Machines}"
            : "";
        first = table.Header.Claim(Field.First, isRequired: true, _ => advice);
        last = table.Header.Claim(Field.Last, isRequired: true, _ => advice);
        time = table.Header.Claim(Field.Time, isRequired: true, _ => advice);
        table.Log.ThrowIfAny();
        table.IgnoreRest();
    }

    public IReadOnlyList<string> Names => line.Names;

    public int? MachineCount => null;

    public IEnumerable<int> TimeColumns => [time];

    public static bool AreAllIn(Header header) => Field.OfPath.All(header.Has);

    /// <summary>
    /// Whether a matrix's columns are three, and could as well be each job's first and last machine and time.
    /// </summary>
    public static bool AreFitBy(Table table, List<int> columns) =>
        columns is [var first, var last, var time]
        && Series.In(table.Header, columns).Count == 0
        && table.HasHeadings
        && columns.TrueForAll(column => table.Header.MeaningOf(column) is Meaning.None or Meaning.Time or Meaning.Date)
        && table[first].IsWholeNumbers
        && table[last].IsWholeNumbers
        && table[time].IsFull
        && table[first].Values.Zip(table[last].Values).All(path => path.First >= 1 && path.First <= path.Second);

    /// <summary>Warns of such a matrix, or asks if it has too many rows to fit by chance.</summary>
    public static void ReportIfFitBy(Table table, List<int> columns)
    {
        var header = table.Header;
        if (!AreFitBy(table, columns))
        {
            return;
        }

        var flags = table.Log.Option.All(columns.Zip(Field.OfPath, (column, field) => header.Flag(column, field.Role!.Value)));
        var advice = $"if they are each job's first machine, last machine and time, say {flags}";
        var isLikely =
            header.MeaningOf(columns[2]) == Meaning.Time
            || (table.FirstRows.Count >= RowsBeyondChance && table[columns[0]].Values.Min() == 1);
        if (table.IsOwn || !isLikely)
        {
            table.Log.Warn(header.Place, $"the file is read as a matrix of three machines; {advice}");
        }
        else
        {
            throw table.Log.Fatal(
                header.Place,
                $"three {header.Noun}s fit a path table; {advice}; if they are machines, "
                    + $"say {header.Flag(columns[0], ColumnRole.Machine)}");
        }
    }

    /// <summary>
    /// Whether a header is meant as a path table's, however it is spelt. One machine named Tile is no sign.
    /// </summary>
    public static bool AreMeantBy(Header header)
    {
        var keys = header.Unclaimed.Select(header.KeyOf).ToList();
        var misspelt = Field.OfPath.Count(field => keys.Exists(field.Resembles));
        var reworded = Field
            .OfPath.Zip(Synonyms)
            .Count(pair => keys.Exists(pair.First.Resembles) || pair.Second.Any(keys.Contains));
        return header.Has(Field.First) || header.Has(Field.Last) || misspelt >= 2 || reworded == Field.OfPath.Length;
    }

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

namespace Gps.IO;

/// <summary>The columns first, last and time of a path table. Any that remain are ignored with a warning.</summary>
internal sealed class PathColumns : IJobColumns
{
    private const string MatrixAdvice = "; if the file is a matrix, name its machines with --machines";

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
    private bool hasAskedForNames;

    public PathColumns(Table table, MachineNames line)
    {
        (this.table, this.line) = (table, line);
        var advice = Field.OfPath.Count(table.Header.Has) < 2 ? MatrixAdvice : "";
        first = table.Header.Claim(Field.First, isRequired: true, advice);
        last = table.Header.Claim(Field.Last, isRequired: true, advice);
        time = table.Header.Claim(Field.Time, isRequired: true, advice);
        table.Log.ThrowIfAny();
        table.Header.Unclaimed.ToList().ForEach(table.Header.Ignore);
    }

    public IReadOnlyList<string> Names => line.Names;

    public int? MachineCount => null;

    public IEnumerable<int> TimeColumns => [time];

    public static bool AreAllIn(Header header) => Field.OfPath.All(header.Has);

    /// <summary>Whether a heading with this key counts towards <see cref="AreMeantBy"/>.</summary>
    public static bool IsReserved(string key) =>
        Field.OfPath.Any(field => field.Resembles(key)) || Synonyms[^1].Contains(key);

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
        return Field.OfPath.Any(header.Has) || misspelt >= 2 || reworded == Field.OfPath.Length;
    }

    public int CountTimes(Row row) => 0;

    public JobPath Read(Row row, string id)
    {
        var from = Machine(row, first, "its first machine", id);
        var to = Machine(row, last, "its last machine", id);
        var duration = table.Numbers.Time(row, time, "its time", id);
        return from is null || to is null ? new JobPath(1, 1, duration) : new JobPath(from.Value, to.Value, duration);
    }

    public void Finish() { }

    public int ColumnOf(Problem problem) =>
        problem.Field switch
        {
            "first" => first,
            "last" => last,
            _ => time,
        };

    private int? Machine(Row row, int column, string what, string id)
    {
        var text = CsvText.Decode(row[column]);
        if ((line.Find(text) ?? MachineNames.Number(text)) is { } machine)
        {
            return machine;
        }

        var place = row.PlaceOf(column, id);
        var cell = $"{what}, {ProblemLog.Quote(text)},";
        if (text.IsWhiteSpace())
        {
            table.Log.Error(place, $"{what} is empty");
        }
        else if (Numeral.TryParse(text, out _))
        {
            table.Log.Error(
                place,
                $"{cell} is not a whole number from 1 to the limit of {ProblemLog.Count(Core.Limits.maxMachines)}");
        }
        else if (line.Names.Count > 0)
        {
            table.Log.Error(place, $"{cell} is not among those of --machines");
        }
        else if (!hasAskedForNames)
        {
            hasAskedForNames = true;
            table.Log.Error(
                place,
                $"{cell} is not a number; to use machine names, give them in line order with --machines");
        }

        return null;
    }
}

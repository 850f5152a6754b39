namespace Gps.IO;

/// <summary>Recognises the columns first, last and time of a path table.</summary>
internal static class PathRoles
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

    public static bool AreAllIn(Reading reading) => Field.OfPath.All(reading.Has);

    /// <summary>Whether a header is meant as a path table's, however it is spelt. One machine named Tile is no sign.</summary>
    public static bool AreMeantBy(Reading reading)
    {
        var keys = reading.Open.Select(reading.Header.KeyOf).ToList();
        var misspelt = Field.OfPath.Count(field => keys.Exists(field.Resembles));
        var reworded = Field.OfPath.Zip(Synonyms).Count(pair => keys.Exists(pair.First.Resembles) || pair.Second.Any(keys.Contains));
        return reading.Has(Field.First) || reading.Has(Field.Last) || misspelt >= 2 || reworded == Field.OfPath.Length;
    }

    public static void Recognize(Reading reading)
    {
        var advice = Field.OfPath.Count(reading.Has) < 2 ? $"; if the file is a matrix, name its machines with {reading.Option.Machines}" : "";
        Array.ForEach(Field.OfPath, field => reading.Take(field, isRequired: true, _ => advice));
        if (!reading.HasQuestions)
        {
            SpareColumns.LeaveAll(reading);
        }
    }

    /// <summary>Whether a matrix's columns are three, and could as well be each job's first and last machine and time.</summary>
    public static bool AreFitBy(Table table, List<int> columns) =>
        columns is [var first, var last, var time]
        && Series.In(table.Header, columns).Count == 0
        && table.HasHeadings
        && columns.TrueForAll(column => table.Header.MeaningOf(column) is Meaning.None or Meaning.Time or Meaning.Date)
        && table[first].IsWholeNumbers
        && table[last].IsWholeNumbers
        && table[time].IsFull
        && table[first].Values.Zip(table[last].Values).All(path => path.First >= 1 && path.First <= path.Second);

    /// <summary>Warns of such a matrix, or asks if it has too many rows to fit by chance. False if it has asked.</summary>
    public static bool AllowMatrix(Reading reading, List<int> columns)
    {
        var (table, header) = (reading.Table, reading.Header);
        if (!AreFitBy(table, columns))
        {
            return true;
        }

        var flags = reading.Option.All(columns.Zip(Field.OfPath, (column, field) => header.Flag(column, field.Role)));
        var advice = $"if they are each job's first machine, last machine and time, say {flags}";
        var isLikely = header.MeaningOf(columns[2]) == Meaning.Time || (table.FirstRows.Count >= RowsBeyondChance && table[columns[0]].Values.Min() == 1);
        if (table.IsOwn || !isLikely)
        {
            reading.Warn(Header.Absent, $"the file is read as a matrix of three machines; {advice}");
            return true;
        }

        reading.Ask(Header.Absent, $"three {header.Noun}s fit a path table; {advice}; if they are machines, say {header.Flag(columns[0], ColumnRole.Machine)}");
        return false;
    }
}

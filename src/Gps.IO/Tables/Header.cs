namespace Gps.IO;

/// <summary>A table's headings. Readers claim the columns that they understand, and deal with the rest.</summary>
internal sealed class Header
{
    /// <summary>The column of a field that the table does not have. Its cells are blank.</summary>
    public const int Absent = -1;

    private readonly string[] headings;
    private readonly string[] keys;
    private readonly bool[] claimed;
    private readonly ProblemLog log;

    public Header(Row row, ProblemLog log)
    {
        this.log = log;
        Line = row.Line;
        headings = row.ToArray();
        keys = Array.ConvertAll(headings, Field.KeyOf);
        claimed = new bool[headings.Length];
    }

    public int Line { get; }

    public int Count => headings.Length;

    public IEnumerable<int> Unclaimed => Enumerable.Range(0, Count).Where(column => !claimed[column]);

    public string this[int column] => headings[column];

    public string KeyOf(int column) => keys[column];

    public Place PlaceOf(int column) => new(Line, column + 1);

    public bool Has(Field field) => Unclaimed.Any(column => field.Matches(keys[column]));

    public void Claim(int column) => claimed[column] = true;

    /// <summary>
    /// Claims a field's column. If it has none, a heading that looks like a misspelling of it is an error.
    /// </summary>
    public int Claim(Field field, bool isRequired, string advice = "")
    {
        foreach (var spelling in field.Spellings)
        {
            if (Unclaimed.Where(column => keys[column] == spelling).ToList() is [var found, .. var others])
            {
                others.ForEach(other => log.Error(PlaceOf(other), $"there are two columns named '{field.Name}'"));
                others.ForEach(Claim);
                Claim(found);
                return found;
            }
        }

        var misspelt = Unclaimed.FirstOrDefault(column => field.Resembles(keys[column]), Absent);
        if (misspelt != Absent)
        {
            Claim(misspelt);
            var otherwise = isRequired ? "" : "; if not, give it a name unlike that";
            log.Error(
                PlaceOf(misspelt),
                $"is column {ProblemLog.Quote(headings[misspelt])} meant to be '{field.Name}'? Rename "
                    + $"it{otherwise}{advice}");
        }
        else if (isRequired)
        {
            log.Error(new Place(Line), $"the column '{field.Name}' is missing{advice}");
        }

        return Absent;
    }

    /// <summary>Warns that a column is not read.</summary>
    public void Ignore(int column)
    {
        Claim(column);
        if (keys[column].Length > 0)
        {
            log.Warn(PlaceOf(column), $"column {ProblemLog.Quote(headings[column])} is ignored");
        }
    }

    /// <summary>Refuses columns of times whose headings give different units, as Gps converts none.</summary>
    public void RequireOneUnit(params IEnumerable<int> columns)
    {
        var units = columns
            .Where(column => column != Absent)
            .Select(column => (column, unit: Field.TimeUnitOf(headings[column])))
            .Where(found => found.unit is not null)
            .DistinctBy(found => found.unit);
        if (units.ToList() is [var one, var other, ..])
        {
            log.Error(
                PlaceOf(other.column),
                $"this column is in {other.unit} but {ProblemLog.Quote(headings[one.column])} is in {one.unit}; "
                    + "use one unit");
        }
    }
}

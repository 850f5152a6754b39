using System.Buffers;

namespace Gps.IO;

/// <summary>A table's headings. Readers claim the columns that they understand, and deal with the rest.</summary>
internal sealed class Header
{
    /// <summary>The column of a field that the table does not have. Its cells are blank.</summary>
    public const int Absent = -1;

    private const int LongestInAdvice = 60;

    private static readonly SearchValues<char> AwkwardInShell = SearchValues.Create(",=\"$`\\!%");

    private readonly Row row;
    private readonly string[] headings;
    private readonly string[] keys;
    private readonly Meaning?[] meanings;
    private readonly ColumnRole?[] given;
    private readonly bool[] claimed;
    private readonly Input input;

    public Header(Row row, Input input)
    {
        (this.row, this.input) = (row, input);
        headings = row.ToArray();
        keys = Array.ConvertAll(headings, Field.KeyOf);
        (meanings, claimed) = (new Meaning?[Count], new bool[Count]);
        given = input.Choices.For(this);
    }

    public Place Place => row.Place;

    public int Count => headings.Length;

    public bool IsTransposed => row.IsTransposed;

    /// <summary>What the user sees a column as: a row, if the table has been transposed.</summary>
    public string Noun => row.IsTransposed ? "row" : "column";

    public IEnumerable<int> Columns => Enumerable.Range(0, Count);

    /// <summary>The columns that have no role yet, from a reader or from the caller.</summary>
    public IEnumerable<int> Unclaimed => Columns.Where(column => !claimed[column] && given[column] is null);

    public string this[int column] => headings[column];

    public bool IsBlank(int column) => string.IsNullOrWhiteSpace(headings[column]);

    public string KeyOf(int column) => keys[column];

    public Meaning MeaningOf(int column) => meanings[column] ??= Vocabulary.MeaningOf(headings[column]);

    public Place PlaceOf(int column) => row.PlaceOf(column);

    /// <summary>The place of a column's cell in the row that is at a place.</summary>
    public Place PlaceIn(Place rowPlace, int column) =>
        column == Absent ? rowPlace
        : IsTransposed ? rowPlace with { Line = PlaceOf(column).Line }
        : rowPlace with { Column = column + 1 };

    /// <summary>A column in a list: by its heading, or else by its position.</summary>
    public string LabelOf(int column) => IsBlank(column) ? PositionOf(column) : ProblemLog.Quote(headings[column]);

    /// <summary>A column in a sentence.</summary>
    public string NameOf(int column) => $"{Noun} {LabelOf(column)}";

    /// <summary>The option that gives a column a role, ready to be pasted into a shell or a program.</summary>
    public string Flag(int column, ColumnRole role)
    {
        var heading = headings[column];
        var isPlain =
            heading is [not ('-' or '@'), ..] and { Length: <= LongestInAdvice }
            && heading.Trim() == heading
            && !heading.AsSpan().ContainsAny(AwkwardInShell)
            && !heading.Any(char.IsControl)
            && ColumnsCalled(heading).Count == 1;
        return input.Log.Option.ColumnIs(isPlain ? heading : PositionOf(column), role);
    }

    /// <summary>
    /// The columns that a caller means: by position, by heading, or by heading in any case and spacing.
    /// </summary>
    public List<int> ColumnsCalled(string name) =>
        new Func<int, bool>[]
        {
            column => name.StartsWith('@') && PositionOf(column) == name,
            column => headings[column] == name,
            column => MachineNames.AreAlike(headings[column], name),
        }
            .Select(test => Columns.Where(test).ToList())
            .FirstOrDefault(columns => columns.Count > 0, []);

    /// <summary>The columns to which the caller has given a role, and which no reader has claimed yet.</summary>
    public IEnumerable<int> Given(ColumnRole role) =>
        Columns.Where(column => given[column] == role && !claimed[column]);

    public bool Has(Field field) => Find(field) != Absent;

    /// <summary>The column that the caller or its heading gives to a field.</summary>
    public int Find(Field field) =>
        (field.Role is { } role ? Given(role) : [])
            .Concat(field.Spellings.SelectMany(spelling => Unclaimed.Where(column => keys[column] == spelling)))
            .FirstOrDefault(Absent);

    public void Claim(params IEnumerable<int> columns)
    {
        foreach (var column in columns)
        {
            claimed[column] = true;
        }
    }

    /// <summary>Claims a column, if there is one, for a role that only one can have, and records that.</summary>
    public int Claim(int column, ColumnRole role)
    {
        if (column != Absent)
        {
            Claim(column);
            input.Summary.ColumnList.Add((IsBlank(column) ? PositionOf(column) : headings[column], role));
        }

        return column;
    }

    /// <summary>
    /// Claims a field's column. If it has none, a heading that looks like a misspelling of it is an error.
    /// </summary>
    public int Claim(Field field, bool isRequired, Func<int, string>? otherwise = null)
    {
        var found = Find(field);
        if (found == Absent)
        {
            ReportMissing(field, isRequired, otherwise);
            return Absent;
        }

        foreach (var twin in Unclaimed.Where(twin => given[found] is null && twin > found && keys[twin] == keys[found]))
        {
            Claim(twin);
            var advice = RoleOf(field) is null ? "" : $"; leave this one out with {Flag(twin, ColumnRole.Ignored)}";
            input.Log.Error(PlaceOf(twin), $"there are two {Noun}s named '{field.Name}'{advice}");
        }

        Claim(found);
        return field.Role is { } role ? Claim(found, role) : found;
    }

    /// <summary>Warns that a column is not read, and records that.</summary>
    public void Ignore(int column, string? reason = null, string? advice = null)
    {
        Claim(column);
        input.Ignore(PlaceOf(column), NameOf(column), reason, advice);
    }

    /// <summary>Refuses a column that the caller has named, if the table does not have it.</summary>
    public void RequireNamesFound() => input.Choices.RequireAllFound(this);

    /// <summary>
    /// Records the columns that the caller has left out, and refuses the roles that no reader has taken up.
    /// </summary>
    public void SettleGiven(string layout)
    {
        foreach (var column in Columns.Where(column => given[column] is not null && !claimed[column]))
        {
            Claim(column);
            if (given[column] is { } role and not ColumnRole.Ignored)
            {
                input.Log.Error(
                    PlaceOf(column),
                    $"{Flag(column, role)} does not apply: the table has {layout}, and needs no such {Noun}, "
                        + "or no second");
            }
            else
            {
                input.Summary.IgnoredList.Add($"{NameOf(column)} (as asked)");
            }
        }
    }

    /// <summary>Refuses columns of times whose headings give different units, as Gps converts none.</summary>
    public void RequireOneUnit(params IEnumerable<int> columns)
    {
        var (first, unit) = (Absent, default(string));
        foreach (var column in columns)
        {
            if (column == Absent || Field.TimeUnitOf(headings[column]) is not { } own)
            {
                continue;
            }

            if (unit is null)
            {
                (first, unit) = (column, own);
            }
            else if (own != unit)
            {
                input.Log.Error(PlaceOf(column), $"this {Noun} is in {own} but {ProblemLog.Quote(headings[first])} is in {unit}; use one unit");
                return;
            }
        }
    }

    /// <summary>The unit of time that the first of these columns to have one gives in its heading.</summary>
    public TimeSpan? UnitOf(params IEnumerable<int> columns) =>
        ClockWords.Unit(columns.Where(column => column != Absent).Select(column => Field.TimeUnitOf(headings[column])).FirstOrDefault(unit => unit is not null));

    // No flag reaches the columns of a schedule.
    private ColumnRole? RoleOf(Field field) => input.IsSchedule ? null : field.Role;

    private string PositionOf(int column) => row.IsTransposed ? $"@line{PlaceOf(column).Line}" : $"@{column + 1}";

    private void ReportMissing(Field field, bool isRequired, Func<int, string>? otherwise)
    {
        var misspelt = Unclaimed.FirstOrDefault(column => field.Resembles(keys[column]), Absent);
        if (misspelt != Absent)
        {
            Claim(misspelt);
            var remedy = RoleOf(field) is { } role ? $"Say so with {Flag(misspelt, role)}" : "Rename it";
            input.Log.Error(
                PlaceOf(misspelt),
                $"is {NameOf(misspelt)} meant to be '{field.Name}'? {remedy}{otherwise?.Invoke(misspelt)}");
        }
        else if (isRequired)
        {
            var remedy = RoleOf(field) is { } role
                ? $"; name it with {input.Log.Option.SomeColumnIs(role)}"
                : "";
            input.Log.Error(Place, $"the {Noun} '{field.Name}' is missing{remedy}{otherwise?.Invoke(Absent)}");
        }
    }
}

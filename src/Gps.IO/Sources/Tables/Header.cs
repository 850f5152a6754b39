using System.Buffers;

namespace Gps.IO;

/// <summary>A table's headings, and how messages and callers name its columns.</summary>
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
    private readonly Input input;

    public Header(Row row, Input input)
    {
        (this.row, this.input) = (row, input);
        headings = row.ToArray();
        (keys, meanings) = (Array.ConvertAll(headings, Field.KeyOf), new Meaning?[Count]);
    }

    public Place Place => row.Place;

    public int Count => headings.Length;

    public bool IsTransposed => row.IsTransposed;

    /// <summary>What the user sees a column as: a row, if the table has been transposed.</summary>
    public string Noun => row.IsTransposed ? "row" : "column";

    public IEnumerable<int> Columns => Enumerable.Range(0, Count);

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

    /// <summary>A column's heading, or else its position.</summary>
    public string TitleOf(int column) => IsBlank(column) ? PositionOf(column) : headings[column];

    /// <summary>A column in a list.</summary>
    public string LabelOf(int column) => IsBlank(column) ? PositionOf(column) : ProblemLog.Quote(headings[column]);

    /// <summary>A column in a sentence.</summary>
    public string NameOf(int column) => $"{Noun} {LabelOf(column)}";

    /// <summary>The option that gives a role to a column, or to one of the user's choice, ready to be pasted into a shell or a program.</summary>
    public string Flag(int column, ColumnRole role)
    {
        var name = column == Absent ? "HEADING"
            : headings[column].Length > LongestInAdvice || headings[column].AsSpan().ContainsAny(AwkwardInShell) ? PositionOf(column)
            : AddressOf(column);
        var table = input.Qualifier is { } qualifier ? $"{qualifier}:" : "";
        return input.Log.Option.ColumnIs(table + name, role);
    }

    /// <summary>A name that finds this column and no other.</summary>
    public string AddressOf(int column) =>
        headings[column] is [not ('-' or '@'), ..] heading && heading.Trim() == heading && !heading.Any(char.IsControl) && ColumnsCalled(heading).Count == 1
            ? heading
            : PositionOf(column);

    /// <summary>The columns that a caller means: by position, by heading, or by heading in any case and spacing.</summary>
    public List<int> ColumnsCalled(string name) =>
        new Func<int, bool>[]
        {
            column => name.StartsWith('@') && PositionOf(column) == name,
            column => headings[column] == name,
            column => MachineNames.AreAlike(headings[column], name),
        }
            .Select(test => Columns.Where(test).ToList())
            .FirstOrDefault(columns => columns.Count > 0, []);

    private string PositionOf(int column) => row.IsTransposed ? $"@line{PlaceOf(column).Line}" : $"@{column + 1}";
}

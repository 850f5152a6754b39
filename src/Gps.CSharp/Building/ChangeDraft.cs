namespace Gps;

/// <summary>Changeover times that any number of machines may share: a matrix, or single changes.</summary>
internal sealed class ChangeDraft
{
    private readonly OrderedDictionary<string, int> places = [];
    private readonly OrderedDictionary<(int From, int To), (TimeValue Time, long Turn)> changes = [];
    private readonly (string[] Families, TimeValue[][] Rows)? matrix;

    public ChangeDraft() { }

    public ChangeDraft(string[] families, TimeValue[][] rows) => matrix = (families, rows);

    public bool IsMatrix => matrix is not null;

    private long FirstTurn { get; set; } = long.MaxValue;

    private long LastTurn { get; set; }

    /// <summary>Of two times for one change on a machine, that of the later turn counts, or else that of the later draft.</summary>
    public void Set(string from, string to, TimeValue time, long turn = 0)
    {
        changes[(PlaceOf(from), PlaceOf(to))] = (time, turn);
        (FirstTurn, LastTurn) = (Math.Min(FirstTurn, turn), Math.Max(LastTurn, turn));
    }

    /// <summary>The draft without the changes that an earlier one has set again since.</summary>
    public ChangeDraft Without(ChangeDraft earlier)
    {
        if (earlier.LastTurn <= FirstTurn || !Named().Any(IsReplaced))
        {
            return this;
        }

        var rest = new ChangeDraft();
        foreach (var (from, to, time, turn) in Named().Where(change => !IsReplaced(change)))
        {
            rest.Set(from, to, time, turn);
        }

        return rest;

        bool IsReplaced((string From, string To, TimeValue Time, long Turn) change) =>
            earlier.changes.GetValueOrDefault((earlier.places.GetValueOrDefault(change.From, -1), earlier.places.GetValueOrDefault(change.To, -1))).Turn > change.Turn;
    }

    public Core.ChangeList Build(Converter<TimeValue, decimal> length) => matrix is var (families, rows)
        ? Core.ChangeList.OfMatrix(families, Array.ConvertAll(rows, row => Array.ConvertAll(row, length)))
        : Core.ChangeList.OfChanges([.. places.Keys], [.. changes.Select(change => (change.Key.From, change.Key.To, length(change.Value.Time)))]);

    private int PlaceOf(string family) => places.TryGetValue(family, out var place) ? place : places[family] = places.Count;

    private IEnumerable<(string From, string To, TimeValue Time, long Turn)> Named()
    {
        string[] families = [.. places.Keys];
        return changes.Select(change => (families[change.Key.From], families[change.Key.To], change.Value.Time, change.Value.Turn));
    }
}

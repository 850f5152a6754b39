namespace Gps.IO;

/// <summary>Finds the columns of directions, lags and earliest times. None that sounds like one is passed over.</summary>
internal sealed class MovementColumns
{
    // The headings that leave no doubt, as keys.
    private static readonly string[] ReverseHeadings = ["reverse", "reversed", "isreverse", "backward", "backwards"];
    private static readonly string[] LagHeadings = ["lag", "lags", "timelag", "lagtime", "minlag", "lagbefore"];
    private static readonly string[] EarliestHeadings = ["earliest", "earlieststart", "earliesttime", "earliestdeparture", "notbefore"];

    // Beside an operation's own time, these are lags. In a matrix they may well be machines.
    private static readonly string[] PauseStems = ["transport", "transfer", "cooling", "stoptime"];

    private static readonly string[] Forward = ["forward", "forwards", "fwd", "vorwarts", "→", "->", ">"];
    private static readonly string[] Reverse = ["reverse", "reversed", "rev", "backward", "backwards", "back", "ruckwarts", "←", "<-", "<"];
    private static readonly string[] Yes = ["yes", "y", "true", "1", "x", "ja", "wahr"];
    private static readonly string[] No = ["no", "n", "false", "0", "nein", "falsch"];

    private readonly Table table;
    private readonly bool isYesOrNo;

    public MovementColumns(Table table, TableLayout layout)
    {
        this.table = table;
        var header = table.Header;

        // In a file of Gps's own, a column of such a name is a machine, unless it holds nothing but yes and no.
        Direction = Claim(
            ColumnRole.Direction,
            column => header.MeaningOf(column) == Meaning.Direction && (!table.IsOwn || Array.TrueForAll(table[column].Values, value => value is 0 or 1)));
        isYesOrNo = Direction != Header.Absent && ReverseHeadings.Contains(header.KeyOf(Direction));
        Lag = Claim(ColumnRole.Lag, column => !table.IsOwn && LagHeadings.Contains(header.KeyOf(column)));
        Earliest = layout == TableLayout.Operations
            ? Claim(ColumnRole.Earliest, column => EarliestHeadings.Contains(header.KeyOf(column)))
            : Header.Absent;
        foreach (var column in header.Unclaimed.Where(column => !table.IsOwn && !table[column].IsEmpty))
        {
            if (DoubtOf(column, layout) is { } doubt)
            {
                header.Claim(column);
                var otherwise = layout == TableLayout.Matrix ? $"; if it is a machine, say {header.Flag(column, ColumnRole.Machine)}" : "";
                table.Log.Error(header.PlaceOf(column), $"{header.NameOf(column)} {doubt.Reason}; {doubt.AdviceFor(header, column)}{otherwise}");
            }
        }
    }

    public int Direction { get; }

    public int Lag { get; }

    public int Earliest { get; }

    /// <summary>Whether a heading's key sounds like time that passes between two operations.</summary>
    public static bool IsPause(string key) => Array.Exists(PauseStems, stem => key.StartsWith(stem, StringComparison.Ordinal));

    /// <summary>Whether a row says that its job runs in reverse, or null if it does not say.</summary>
    public bool? IsReverse(Row row, string id)
    {
        if (Direction == Header.Absent || row.IsVacant(Direction))
        {
            return null;
        }

        var text = CsvText.Decode(row[Direction]).ToString();
        var word = PlainText.Bare(text.Trim());
        var isReverse = Reverse.Contains(word) || (isYesOrNo && Yes.Contains(word));
        if (isReverse || Forward.Contains(word) || (isYesOrNo && No.Contains(word)))
        {
            return isReverse;
        }

        // Only the user knows which way north is, and every further row would say the same.
        throw table.Log.Fatal(
            row.PlaceOf(Direction, id),
            $"its direction, {ProblemLog.Quote(text)}, is neither {(isYesOrNo ? "yes nor no" : "forward (along the line) nor reverse")}; "
                + $"write one of these, or leave the {table.Header.Noun} out with {table.Header.Flag(Direction, ColumnRole.Ignored)}");
    }

    public decimal LagIn(Row row, string id) => Lag == Header.Absent || row.IsVacant(Lag) ? 0 : table.Numbers.Time(row, Lag, "its lag", id);

    private int Claim(ColumnRole role, Func<int, bool> isNamed) =>
        table.Header.Claim(table.Header.Given(role).Concat(table.Header.Unclaimed.Where(isNamed)).FirstOrDefault(Header.Absent), role);

    private Doubt? DoubtOf(int column, TableLayout layout) => table.Header.MeaningOf(column) switch
    {
        Meaning.Earliest when layout == TableLayout.Operations => new(Response.Ask, "sounds like earliest times", ColumnRole.Earliest),
        Meaning.Lag when layout == TableLayout.Operations => new(Response.Ask, "sounds like lags, each before its row's operation", ColumnRole.Lag),
        (Meaning.Direction or Meaning.Lag or Meaning.Earliest) and var meaning => ColumnDoubts.OfRule(meaning),
        _ when layout != TableLayout.Matrix && table[column].IsNumeric && IsPause(table.Header.KeyOf(column)) =>
            new(Response.Ask, "sounds like lags, each before an operation", ColumnRole.Lag),
        _ => null,
    };
}

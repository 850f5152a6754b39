namespace Gps.IO;

/// <summary>Finds the columns of directions, lags and earliest times. None that sounds like one is passed over.</summary>
internal sealed class MovementColumns
{
    // The headings that leave no doubt, as keys.
    private static readonly string[] LagHeadings = ["lag", "lags", "timelag", "lagtime", "minlag", "lagbefore"];
    private static readonly string[] EarliestHeadings = ["earliest", "earlieststart", "earliesttime", "earliestdeparture", "notbefore"];

    // Beside an operation's own time, these may be lags. In a matrix they may well be machines.
    private static readonly string[] PauseStems = ["transport", "transfer", "cooling", "stoptime", "minwait"];

    private readonly Table table;
    private readonly Header header;

    public MovementColumns(Table table, TableLayout layout)
    {
        (this.table, header) = (table, table.Header);

        // In a file of Gps's own, a column of such a name is a machine, unless it holds nothing but 0 and 1.
        var direction = Claim(
            ColumnRole.Direction,
            column => header.MeaningOf(column) == Meaning.Direction && (!table.IsOwn || Array.TrueForAll(table[column].Values, value => value is 0 or 1)));
        if (direction == Header.Absent)
        {
            IdleOptions.RefuseReverse(table.Input);
        }

        Direction = new DirectionColumn(table, direction);
        Lag = Claim(ColumnRole.Lag, column => !table.IsOwn && LagHeadings.Contains(header.KeyOf(column)));
        Earliest = layout == TableLayout.Operations
            ? Claim(ColumnRole.Earliest, column => EarliestHeadings.Contains(header.KeyOf(column)))
            : Header.Absent;
        foreach (var column in header.Unclaimed.Where(column => !table.IsOwn && !table[column].IsEmpty))
        {
            if (DoubtOf(column, layout) is { } doubt)
            {
                header.Claim(column);
                var otherwise = layout == TableLayout.Matrix && table[column].IsNumeric
                    ? $"; if it is a machine, say {header.Flag(column, ColumnRole.Machine)}"
                    : "";
                table.Log.Error(header.PlaceOf(column), $"{header.NameOf(column)} {doubt.Reason}; {doubt.AdviceFor(header, column)}{otherwise}");
            }
        }
    }

    public DirectionColumn Direction { get; }

    public int Lag { get; }

    public int Earliest { get; }

    /// <summary>Whether a heading's key sounds like time that passes between two operations.</summary>
    public static bool IsPause(string key) =>
        key is "wait" or "delay" or "pause" || Array.Exists(PauseStems, stem => key.StartsWith(stem, StringComparison.Ordinal));

    private int Claim(ColumnRole role, Func<int, bool> isNamed) =>
        header.Claim(header.Given(role).Concat(header.Unclaimed.Where(isNamed)).FirstOrDefault(Header.Absent), role);

    private Doubt? DoubtOf(int column, TableLayout layout) => header.MeaningOf(column) switch
    {
        Meaning.Earliest when layout == TableLayout.Operations => new(Response.Ask, "sounds like earliest times", ColumnRole.Earliest),
        Meaning.Lag when layout == TableLayout.Operations => new(Response.Ask, "sounds like lags, each before its row's operation", ColumnRole.Lag),
        (Meaning.Direction or Meaning.Lag or Meaning.Earliest) and var meaning => ColumnDoubts.OfRule(meaning, table.Log.Option),
        _ when layout != TableLayout.Matrix && table[column].IsNumeric && IsPause(header.KeyOf(column)) =>
            new(Response.Ask, "sounds like lags, each before an operation", ColumnRole.Lag),
        Meaning.None when table[column].IsText && (header.KeyOf(column) == "revers" || DirectionColumn.AreIn(table[column])) =>
            ColumnDoubts.OfRule(Meaning.Direction, table.Log.Option),
        _ when table.Input.Options.Flow is null && table[column].IsText && FlowIn(column) is { } flow =>
            new(Response.Ask, $"names a flow, which holds for the whole line: say {table.Log.Option.FlowIs(flow)}"),
        _ => null,
    };

    private Flow? FlowIn(int column) =>
        Enum.GetValues<Flow>().Where(flow => flow != Flow.Free).Cast<Flow?>()
            .FirstOrDefault(flow => header.KeyOf(column) == "flow"
                && table[column].Texts.Contains(JsonText.Word(flow!.Value), StringComparer.OrdinalIgnoreCase));
}

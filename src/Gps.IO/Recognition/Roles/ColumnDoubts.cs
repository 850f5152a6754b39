namespace Gps.IO;

/// <summary>
/// Judges the columns of a matrix that have no role yet, by their cells, their places and their headings.
/// </summary>
internal sealed class ColumnDoubts
{
    // Rows that must agree before a sum or a count is no chance.
    private const int RowsBeyondChance = 3;

    // Random times rise through this many rows once in five thousand tables.
    private const int RowsOfSorting = 7;

    private readonly Table table;
    private readonly Header header;
    private readonly int id;
    private readonly Dictionary<int, Series> series;
    private readonly Dictionary<int, Doubt> doubts = [];
    private readonly bool isSeriesOfMachines;

    private ColumnDoubts(Table table, List<int> columns, int id)
    {
        (this.table, header, this.id) = (table, table.Header, id);
        series = Series.In(header, columns);
        isSeriesOfMachines =
            series.Count > 0
            && series
                .Values.DistinctBy(member => member.Stem)
                .All(member => member.IsOfMachines || member.Stem.Length <= 1);
    }

    /// <summary>The doubt about each of these columns that has one.</summary>
    public static Dictionary<int, Doubt> Of(Table table, List<int> columns, IEnumerable<int> declared, int id)
    {
        var judge = new ColumnDoubts(table, columns, id);
        judge.Judge(columns, judge.ByContent);
        judge.JudgeBeside(columns);
        judge.Judge(columns, judge.ByHeading);

        List<int> Plausible() =>
            [.. columns.Where(column => !judge.doubts.ContainsKey(column)).Concat(declared).Order()];
        judge.JudgeTotals(columns, Plausible());
        var machines = Plausible();
        judge.Judge(columns, column => judge.ByPlace(column, machines));
        judge.JudgeScale(columns, Plausible());
        return judge.doubts;
    }

    private bool IsVouchedFor(int column) =>
        !table.HasHeadings
        || series.ContainsKey(column)
        || header.MeaningOf(column) == Meaning.Process
        || Series.Of(header[column]) is { IsOfMachines: true };

    private void Judge(List<int> columns, Func<int, Doubt?> test)
    {
        foreach (var column in columns)
        {
            if (!doubts.ContainsKey(column) && test(column) is { } doubt)
            {
                doubts[column] = doubt;
            }
        }
    }

    private Doubt? ByContent(int column) =>
        table.HasHeadings && IsVouchedFor(column) && !Vocabulary.IsOtherData(header[column]) ? null
        : table[column].IsDates ? new(Response.Ignore, "holds dates") { IsShown = true }
        : table[column].IsText ? new(Response.Ignore, "holds text") { IsShown = true }
        : null;

    // An empty column without a heading parts the table from whatever else is on the sheet.
    private void JudgeBeside(List<int> columns)
    {
        var first = columns.Find(column => column > id && table[column].IsNumeric);
        var gap = header
            .Columns.Skip(first + 1)
            .FirstOrDefault(column => header.IsBlank(column) && table[column].IsEmpty, header.Count);
        var beside = columns.FindAll(column => column > gap && !table[column].IsEmpty);
        if (table.HasHeadings && beside.Count > 0)
        {
            var isTable =
                table[beside[0]].IsLabels || header.MeaningOf(beside[0]) == Meaning.Job || header.IsBlank(beside[0]);
            var doubt = new Doubt(isTable ? Response.Ignore : Response.Ask, "stands apart from the table");
            Judge(
                beside,
                column => isTable || !(IsVouchedFor(column) || Vocabulary.IsOtherData(header[column])) ? doubt : null);
        }
    }

    private Doubt? ByHeading(int column)
    {
        Doubt? doubt = header.MeaningOf(column) switch
        {
            _ when Pace.Of(header[column]) is { IsSure: true } => new(Response.Ask, "sounds like a time per piece or a rate, but no column is known to name its machine"),
            Meaning.None when SpareColumns.OfHeading(header[column]) is { } rule => rule,

            // "Paint wait" is a rule, but "High speed mill" a machine.
            Meaning.Process when SpareColumns.OfHeading(header[column].Split(' ', '_')[^1]) is { } rule => rule,
            Meaning.Setup or Meaning.Quantity => Doubt.OfRule(header.MeaningOf(column), table.Log.Option),
            Meaning.Due => new(Response.Ignore, "sounds like due dates"),
            Meaning.Family => new(Response.Ignore, "sounds like families"),
            Meaning.Note => new(Response.Ignore, "sounds like a note") { IsShown = true },
            Meaning.Index or Meaning.Job => new(
                column < id || table[column].IsRising ? Response.Ignore : Response.Ask,
                "sounds like an index or a label")
            { IsShown = true },
            var meaning when Vocabulary.HasOtherUnit(header[column]) => new(
                meaning >= Meaning.Due ? Response.Ignore : Response.Ask,
                "has a unit that is no time")
            { IsShown = true },
            Meaning.Figure => new(Response.Ask, "sounds like no time"),
            Meaning.Release or Meaning.Priority or Meaning.Direction or Meaning.Lag or Meaning.Earliest or Meaning.After =>
                Doubt.OfRule(header.MeaningOf(column), table.Log.Option),
            Meaning.Date => new(Response.Ask, "sounds like a date or a result"),
            Meaning.Total or Meaning.Statistic => new(
                Response.Ask,
                "sounds like a total or another summary, but is not the sum of the others"),
            Meaning.Time => new(Response.Ask, "sounds like a total, or the time of a table of paths or operations"),
            Meaning.Machine or Meaning.Step => new(
                Response.Ask,
                "sounds like the machine or step of an operation",
                ColumnRole.MachineName),
            _ when header.IsBlank(column) && column < id => new(
                Response.Ignore,
                "comes before the ids, as an index does"),
            _ when table.HasHeadings && header.IsBlank(column) => new(Response.Ask, "has no heading"),
            _ when IsRouteStep(column) => new(Response.Ask, "may name a machine for the time beside it"),
            _ => null,
        };
        return doubt is not null && table[column].IsEmpty && table.FirstRows.Count > 0
            ? new(Response.Ignore, "is empty")
            : doubt;
    }

    // As in machine1,time1,machine2,time2.
    private bool IsRouteStep(int column) =>
        series.TryGetValue(column, out var member)
        && member.IsOfMachines
        && series.TryGetValue(column + 1, out var next)
        && next.Number == member.Number
        && (next.Stem is "t" or "p" || Vocabulary.MeaningOf(next.Stem) == Meaning.Time);

    private void JudgeTotals(List<int> columns, List<int> machines)
    {
        var named = columns.Where(column =>
            doubts.GetValueOrDefault(column)?.Response == Response.Ask
            && (header.MeaningOf(column) is Meaning.Total or Meaning.Time || header.IsBlank(column)));
        foreach (var column in named.Take(Scale.MostCompared).ToList())
        {
            if (
                ColumnSums.Evidence(table, column, machines, triesNeighbours: true) > 0
                || (machines is [var only] && table[only].Values.SequenceEqual(table[column].Values)))
            {
                doubts[column] = new(Response.Ignore, "is the total of the others");
            }
        }

        var suspects = machines.Count <= Scale.MostCompared ? machines : [machines[0], machines[^1]];
        foreach (var column in suspects.Where(columns.Contains))
        {
            var rows = ColumnSums.Evidence(
                table,
                column,
                machines,
                triesNeighbours: table.FirstRows.Count > RowsBeyondChance);
            var isAtEdge = column == machines[0] || column == machines[^1];
            if (rows > 1)
            {
                var response =
                    table.HasHeadings && IsVouchedFor(column) ? Response.Warn
                    : rows >= RowsBeyondChance && isAtEdge ? Response.Ignore
                    : Response.Ask;
                doubts[column] = new(response, "is the sum of other times, as a total is");
            }
        }
    }

    private Doubt? ByPlace(int column, List<int> machines)
    {
        var (cells, rows) = (table[column], table.FirstRows.Count);
        if (IsVouchedFor(column) || cells.IsEmpty)
        {
            return null;
        }

        var isBeforeId = column < id && machines[^1] > id;
        var isIndex = rows >= RowsBeyondChance && (cells.IsCounting || cells.IsRowNumbers);
        return isBeforeId && cells.IsWholeNumbers && cells.IsUnique
                ? new(Response.Ignore, "comes before the ids, as an index does")
            : isIndex && machines.Count > 1
                ? new(rows > RowsBeyondChance ? Response.Ask : Response.Warn, "counts the rows, as an index does")
            : rows > RowsBeyondChance && IsYesOrNo(column) && !(IsYesOrNo(machines[0]) && IsYesOrNo(machines[^1]))
                ? new(Response.Warn, "holds only 0 and 1, as a yes or no does")
            : isBeforeId ? new(Response.Ask, "comes before the ids, as an index does")
            : series.Count > 1 && isSeriesOfMachines ? new(Response.Ask, "is not named like the machines")
            : null;
    }

    private bool IsYesOrNo(int column) => Array.TrueForAll(table[column].Values, value => value is 0 or 1);

    // Quantities and dates stand before or after the machines, and a slow machine anywhere.
    private void JudgeScale(List<int> columns, List<int> machines)
    {
        if (
            columns.TrueForAll(column => doubts.ContainsKey(column) || IsVouchedFor(column))
            || (PathRoles.AreFitBy(table, machines) && table[machines[0]].Values.Min() == 1))
        {
            return;
        }

        var large = Scale.Outliers(table, machines);
        var atEdges = machines
            .TakeWhile(large.ContainsKey)
            .Concat(Enumerable.Reverse(machines).TakeWhile(large.ContainsKey))
            .ToHashSet();
        Judge(
            columns,
            column =>
                IsVouchedFor(column) ? null
                : large.TryGetValue(column, out var isFar)
                    ? new(
                        isFar && atEdges.Contains(column) ? Response.Ask : Response.Warn,
                        "has far larger numbers than the others, as a quantity or a due date has")
                : table.FirstRows.Count >= RowsOfSorting && table[column].IsRising && machines.Count > 1
                    ? new(Response.Warn, "rises from row to row, as a due date or a serial number does")
                : series.Count > 1 && series.Values.All(member => member.Stem == series.Values.First().Stem)
                    ? new(Response.Warn, "is not named like the machines")
                : null);
    }
}

namespace Gps.IO;

/// <summary>Recognises the columns beside a job's times, in a table of any layout: from its release to its lags.</summary>
internal sealed class DetailRoles
{
    /// <summary>The roles that a job has once, wherever they stand.</summary>
    public static readonly ColumnRole[] OfJob =
    [
        ColumnRole.Id, ColumnRole.Product, ColumnRole.Quantity, ColumnRole.Release, ColumnRole.Weight, ColumnRole.Due, ColumnRole.Family,
        ColumnRole.After, ColumnRole.Direction,
    ];

    // Ids that start below this may be the numbers 1 to n, less a few finished jobs.
    private const int LowIds = 10;

    // The headings that leave no doubt, as keys.
    private static readonly string[] LagHeadings = ["lag", "lags", "timelag", "lagtime", "minlag", "lagbefore"];
    private static readonly string[] EarliestHeadings = ["earliest", "earlieststart", "earliesttime", "earliestdeparture", "notbefore"];
    private static readonly string[] ReleaseDateHeadings = ["materialdate", "materialavailable", "availablefrom", "readydate"];

    // Beside an operation's own time, these may be lags. In a matrix they may well be machines.
    private static readonly string[] PauseStems = ["transport", "transfer", "cooling", "stoptime", "minwait"];

    private readonly Reading reading;
    private readonly Table table;
    private readonly Header header;

    private DetailRoles(Reading reading) => (this.reading, table, header) = (reading, reading.Table, reading.Header);

    private bool IsMatrix => reading.Layout == TableLayout.Matrix;

    private bool IsOperations => reading.Layout == TableLayout.Operations;

    public static void Recognize(Reading reading, bool hasStations, IReadOnlyList<Reading> others)
    {
        var judge = new DetailRoles(reading);

        // Movement goes first, or else 'reverse' would pass for a misspelt 'release'.
        judge.FindMovement();
        judge.FindReleaseAndWeight();
        judge.FindDue(isJoined: others.Count > 0 || reading.Layout == TableLayout.List);
        judge.FindFamily(isRouting: others.Count > 0);
        judge.FindAfter();
        judge.FindOnlyOn(hasStations);
    }

    /// <summary>Whether a heading's key sounds like time that passes between two operations.</summary>
    public static bool IsPause(string key) =>
        key is "wait" or "delay" or "pause" || Array.Exists(PauseStems, stem => key.StartsWith(stem, StringComparison.Ordinal));

    // In a file of Gps's own, a column of such a name is a machine, unless it holds nothing but 0 and 1.
    private void FindMovement()
    {
        reading.Assign(
            ColumnRole.Direction,
            column => header.MeaningOf(column) == Meaning.Direction && (!table.IsOwn || Array.TrueForAll(table[column].Values, value => value is 0 or 1)));
        reading.Assign(ColumnRole.Lag, column => !table.IsOwn && reading.Layout != TableLayout.List && LagHeadings.Contains(header.KeyOf(column)));
        if (IsOperations)
        {
            reading.Assign(ColumnRole.Earliest, column => EarliestHeadings.Contains(header.KeyOf(column)));
            reading.Assign(ColumnRole.LagAfter, column => Vocabulary.IsLagAfter(header[column]));
        }

        foreach (var column in reading.Open.Where(column => !table.IsOwn && !table[column].IsEmpty))
        {
            DoubtOfMovement(column)?.Ask(reading, column, mayBeMachine: IsMatrix && table[column].IsNumeric);
        }
    }

    private Doubt? DoubtOfMovement(int column) => header.MeaningOf(column) switch
    {
        Meaning.Earliest when IsOperations => new(Response.Ask, "sounds like earliest times", ColumnRole.Earliest),
        Meaning.Lag when IsOperations => new(Response.Ask, "sounds like lags, each before its row's operation", ColumnRole.Lag),
        (Meaning.Direction or Meaning.Lag or Meaning.Earliest) and var meaning => Doubt.OfRule(meaning, reading.Option),
        _ when !IsMatrix && table[column].IsNumeric && IsPause(header.KeyOf(column)) =>
            new(Response.Ask, "sounds like lags, each before an operation", ColumnRole.Lag),
        Meaning.None when table[column].IsText && (header.KeyOf(column) == "revers" || DirectionColumn.AreIn(table[column])) =>
            Doubt.OfRule(Meaning.Direction, reading.Option),
        _ when reading.Options.Flow is null && header.KeyOf(column) == "flow" && FlowIn(column) is { } flow =>
            new(Response.Ask, $"names a flow, which holds for the whole line: say {reading.Option.FlowIs(flow)}"),
        _ => null,
    };

    private Flow? FlowIn(int column) => Enum.GetValues<Flow>().Cast<Flow?>()
        .FirstOrDefault(flow => flow != Flow.Free && table[column].Texts.Contains(JsonText.Word(flow!.Value), StringComparer.OrdinalIgnoreCase));

    private void FindReleaseAndWeight()
    {
        string Otherwise(int column) =>
            $"; if not, leave it out with {header.Flag(column, ColumnRole.Ignored)}"
            + (IsMatrix ? $", or make it a machine with {header.Flag(column, ColumnRole.Machine)}" : "");

        foreach (var mass in reading.Open.Where(column => Field.Weight.Resembles(header.KeyOf(column)) && Vocabulary.HasOtherUnit(header[column])))
        {
            SpareColumns.Leave(reading, mass, "it is a mass, not a priority", $"to weigh jobs by it, say {header.Flag(mass, ColumnRole.Weight)}");
        }

        bool IsReleaseInUnit(string key) => Field.Release.Spellings.Any(name => key.StartsWith(name, StringComparison.Ordinal) && key.Length > name.Length + 2 && Field.TimeUnit(key[name.Length..]) is not null);
        reading.Assign(ColumnRole.Release, column => !table.IsOwn && IsReleaseInUnit(header.KeyOf(column)) && !reading.Has(Field.Release));
        reading.Take(Field.Release, isRequired: false, Otherwise);
        reading.Assign(ColumnRole.Release, column => ReleaseDateHeadings.Contains(header.KeyOf(column)) && table[column].IsDates);
        var weight = reading.Take(Field.Weight, isRequired: false, Otherwise);
        if (weight != Header.Absent && !reading.IsGiven(weight) && header[weight].AsSpan().ContainsAny('(', '['))
        {
            reading.Warn(weight, $"{header.NameOf(weight)} is read as the jobs' priorities{Otherwise(weight)}");
        }
    }

    // A single table has always been solved for the makespan, and still is, with a warning, if its due dates cannot be used.
    private void FindDue(bool isJoined)
    {
        var (columns, release) = (Candidates(ColumnRole.Due, Meaning.Due, column => header[column] == "due"), reading[ColumnRole.Release]);

        // A job of a long table needs its release in only one of its rows.
        var hasStart = reading.Options.Start is not null || isJoined
            || (release != Header.Absent && table[release].IsDates && (table[release].IsFull || IsOperations));
        foreach (var column in columns)
        {
            var hasDates = table.FirstRows.Exists(row => DateCells.IsDate(row, column));
            var (reason, advice) =
                columns.Count > 1 ? ("it is not the only one that sounds like due dates", $"to use it, say {header.Flag(column, ColumnRole.Due)}")
                : hasDates && !hasStart ? ("it holds dates, and the plan has no start", $"to use it, give one as in {reading.Option.SomeStart}")
                : table[column].IsText && !hasDates ? ("it holds text", "write numbers or dates")
                : default;
            if (reason is null)
            {
                reading.Assign(column, ColumnRole.Due);
            }
            else if (reading.Options.NeedsDueDates)
            {
                reading.Ask(column, $"{header.NameOf(column)} cannot be used ({reason}); {advice}");
            }
            else
            {
                reading.Leave(column, reason, advice, ColumnRole.Text);
            }
        }
    }

    private void FindFamily(bool isRouting)
    {
        if (IsOperations && reading.Assign(ColumnRole.OperationFamily, column => header.KeyOf(column) is "operationfamily" or "stepfamily") != Header.Absent)
        {
            return;
        }

        var columns = Candidates(ColumnRole.Family, Meaning.Family, column => OwnFile.IsFamily(header[column], table.FirstRows.FirstOrDefault(), column));
        foreach (var column in columns)
        {
            if (columns.Count > 1)
            {
                reading.Leave(column, "it is not the only one that sounds like families", $"to use it, say {header.Flag(column, ColumnRole.Family)}");
            }
            else
            {
                var isOfOperations = IsOperations && isRouting && OperationRoles.VariesWithinJob(table, reading.Key, column);
                reading.Assign(column, isOfOperations ? ColumnRole.OperationFamily : ColumnRole.Family);
            }
        }
    }

    private void FindAfter()
    {
        // A "time after" is no list of jobs.
        bool IsNamed(int column) =>
            !table.IsOwn && header.MeaningOf(column) == Meaning.After && Field.TimeUnitOf(header[column]) is null
            && !header.KeyOf(column).Contains("time", StringComparison.Ordinal);

        reading.Assign(ColumnRole.After, IsNamed);
        foreach (var other in reading.Open.Where(IsNamed))
        {
            reading.Ask(
                other,
                $"{header.NameOf(other)} sounds like a second list of the jobs that a job follows; join the two, or say {header.Flag(other, ColumnRole.Ignored)}");
        }

        foreach (var column in reading.Open.Where(column => !table.IsOwn && reading.Has(ColumnRole.Id) && NamesOtherJobs(column)))
        {
            new Doubt(Response.Ask, "holds the ids of other jobs, which may have to be complete first", ColumnRole.After)
                .Ask(reading, column, mayBeMachine: IsMatrix && table[column].IsNumeric);
        }
    }

    // Among the ids 1 to n, times are by chance. But they seldom leave a gap and always point back.
    private bool NamesOtherJobs(int column)
    {
        var (cells, ids) = (table[column], table[reading.Key]);
        if (cells.IsEmpty || header.MeaningOf(column) is Meaning.Process or Meaning.Machine || Series.Of(header[column]) is not null)
        {
            return false;
        }

        var known = ids.Texts.ToHashSet();
        var mayBeChance = ids.IsNumeric && ids.Values.Min() < Math.Max(LowIds, known.Count) && header.KeyOf(column) is not ("needs" or "requires");

        // Some exports write 0 for no job.
        var links = table.FirstRows.Index().Where(row => !row.Item.IsVacant(column) && (mayBeChance || cells.Values[row.Index] != 0)).ToList();
        return (mayBeChance ? !cells.IsFull && links.Count > 2 : links.Count > 0) && links.TrueForAll(row =>
            row.Item.NamesIn(column).All(id => id != ids.Texts[row.Index] && known.Contains(id)) && !(mayBeChance && cells.Values[row.Index] > ids.Values[row.Index]));
    }

    private void FindOnlyOn(bool hasStations)
    {
        var column = reading.Assign(ColumnRole.OnlyOn, column => !table.IsOwn && header.MeaningOf(column) == Meaning.OnlyOn && !table[column].IsEmpty);
        if (column != Header.Absent && !(hasStations && IsOperations))
        {
            var need = IsOperations
                ? $"needs the stations ({reading.Option.Stations})"
                : $"needs a table with a row for each operation; in a matrix, give each machine its own {header.Noun}";
            reading.Ask(column, $"{header.NameOf(column)} {need}; or leave it out with {header.Flag(column, ColumnRole.Ignored)}");
        }
    }

    // In a file of Gps's own, any other column of such a name is a machine.
    private List<int> Candidates(ColumnRole role, Meaning meaning, Func<int, bool> isOwn)
    {
        // Dates under "Wanted by" or "Complete by" are due dates, whatever the verb.
        bool IsNamed(int column) => header.MeaningOf(column) == meaning || (meaning == Meaning.Due && Vocabulary.Says(header[column], "by") && table[column].IsDates);
        bool MayBeDetail(int column) => IsMatrix || reading.Has(Field.First) || !Field.First.Resembles(header.KeyOf(column));
        var named = reading.Has(role) ? [] : reading.Open.Where(column => table.IsOwn ? isOwn(column) : IsNamed(column) && MayBeDetail(column)).ToList();
        return named.FindAll(column => header.KeyOf(column) == JsonText.Word(role)) is [var exact] ? [exact] : named;
    }
}

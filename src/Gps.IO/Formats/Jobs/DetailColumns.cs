namespace Gps.IO;

/// <summary>The columns that give a job's <see cref="JobDetails"/>, lags and earliest times, in a table of any layout.</summary>
internal sealed class DetailColumns
{
    private readonly Table table;
    private readonly bool isMatrix;
    private readonly int release;
    private readonly int weight;
    private readonly int due;
    private readonly int family;
    private readonly int after;
    private readonly MovementColumns movement;
    private TimeSpan? unit;
    private Midnight? midnight;
    private bool hasClockTimes;

    /// <summary>Claims the columns. In a matrix, one that is in doubt may also be a machine.</summary>
    public DetailColumns(Table table, TableLayout layout)
    {
        (this.table, isMatrix) = (table, layout == TableLayout.Matrix);
        var header = table.Header;
        string Otherwise(int column) =>
            $"; if not, leave it out with {header.Flag(column, ColumnRole.Ignored)}"
            + (isMatrix ? $", or make it a machine with {header.Flag(column, ColumnRole.Machine)}" : "");

        foreach (
            var mass in header.Unclaimed.Where(column =>
                Field.Weight.Resembles(header.KeyOf(column)) && Vocabulary.HasOtherUnit(header[column])))
        {
            header.Ignore(
                mass,
                "it is a mass, not a priority",
                $"to weigh jobs by it, say {header.Flag(mass, ColumnRole.Weight)}");
        }

        // These go first, or else 'reverse' would pass for a misspelt 'release'.
        movement = new MovementColumns(table, layout);
        var isWeightGiven = header.Given(ColumnRole.Weight).Any();
        release = header.Claim(Field.Release, isRequired: false, Otherwise);
        weight = header.Claim(Field.Weight, isRequired: false, Otherwise);
        if (weight != Header.Absent && !isWeightGiven && header[weight].AsSpan().ContainsAny('(', '['))
        {
            table.Log.Warn(
                header.PlaceOf(weight),
                $"{header.NameOf(weight)} is read as the jobs' priorities{Otherwise(weight)}");
        }

        due = ClaimDue(layout);
        family = ClaimFamily();
        after = ClaimAfter();
        OnlyOn = ClaimOnlyOn(layout);
    }

    /// <summary>The column of the machines that can take an operation.</summary>
    public int OnlyOn { get; }

    /// <summary>Whether the heading of the families says that each is its operation's own.</summary>
    public bool HasOperationFamilies => family != Header.Absent && table.Header.KeyOf(family) is "operationfamily" or "stepfamily";

    /// <summary>What the jobs' times count, as far as the rows so far show.</summary>
    public TimeSpan? Unit => table.Numbers.HasDurations ? TimeSpan.FromSeconds(1) : table.Input.Options.Unit ?? unit;

    /// <summary>Whether every job has the default details.</summary>
    public bool AreAbsent => (release, weight, due, family, after) is (Header.Absent, Header.Absent, Header.Absent, Header.Absent, Header.Absent) && !HasDirections;

    public bool HasLags => movement.Lag != Header.Absent;

    public bool HasDirections => movement.Direction.Column != Header.Absent;

    /// <summary>Whether the first rows have no blank details.</summary>
    public bool AreAlwaysGiven =>
        new[] { release, weight, due, family, after, movement.Direction.Column }.All(column => column == Header.Absent || table[column].IsFull);

    /// <summary>Takes the unit in the headings of the jobs' times, before any row is read.</summary>
    public void SettleUnit(params IEnumerable<int> timeColumns)
    {
        int[] columns = [.. timeColumns, release, due, movement.Lag, movement.Earliest];
        table.Header.RequireOneUnit(columns);
        unit = table.Header.UnitOf(columns);
    }

    /// <summary>Reports what only all the rows together show, and tells the clock the times' form.</summary>
    public void Finish(LineClock clock)
    {
        movement.Direction.Finish();
        midnight?.Finish();
        clock.NextDayBefore = midnight?.NextDayBefore ?? 0;
        (clock.HeadingUnit, clock.HasDurations, clock.HasOtherForms) = (unit, table.Numbers.HasDurations, hasClockTimes);
    }

    public JobDetails Read(Row row, string id) => Read(row, id, JobDetails.Default);

    /// <summary>A row's details, with those given for its blank cells.</summary>
    public JobDetails Read(Row row, string id, JobDetails usual) =>
        new(
            row.IsVacant(release) ? usual.Release : Moment(row, release, "its release", id) ?? usual.Release,
            row.IsVacant(weight) ? usual.Weight : table.Numbers.Number(row, weight, "its weight", id),
            row.IsVacant(due) ? usual.Due : Moment(row, due, "its due date", id),
            ReadFamily(row, id) ?? usual.Family,
            movement.Direction.IsReverse(row, id) ?? usual.IsReverse,
            row.IsVacant(after) ? usual.After : ReadAfter(row, usual.After));

    public string? ReadFamily(Row row, string id) =>
        row.IsBlank(family) || (row.IsVacant(family) && !table.IsOwn) ? null : table.NameIn(row, family, "its family", id);

    public decimal ReadLag(Row row, string id) => row.IsVacant(movement.Lag) ? 0 : table.Numbers.Time(row, movement.Lag, "its lag", id);

    public TimeValue? ReadEarliest(Row row, string id) =>
        row.IsVacant(movement.Earliest) ? null : Moment(row, movement.Earliest, "its earliest time", id);

    /// <summary>The column in which a problem with a job's details lies, or null if it is not with them.</summary>
    public int? ColumnOf(Problem problem) =>
        problem.Field switch
        {
            "release" => release,
            "weight" => weight,
            "due" => due,
            "family" => family,
            "after" => after,
            "reverse" => movement.Direction.Column,
            "lag" => movement.Lag,
            "earliest" => movement.Earliest,
            "start" or "unit" => Header.Absent,
            _ => null,
        };

    // The same ids are the same list, so that details can be compared.
    private string[] ReadAfter(Row row, string[]? usual) => row.NamesIn(after) is var ids && usual?.SequenceEqual(ids) is true ? usual : ids;

    private TimeValue? Moment(Row row, int column, string what, string id)
    {
        var isWhole = Numeral.TryParseDigits(row[column], out _);
        if (!isWhole && DateCells.IsDate(row, column))
        {
            hasClockTimes = true;
            return table.Dates.Read(row, column, what, id)?.ToValue(isEnd: column == due);
        }

        var options = table.Input.Options;
        if (isWhole || !row[column].Contains(':'))
        {
            table.Dates.RefuseSerial(row, column, options.Unit ?? unit, options.Start is not null || hasClockTimes, what, id);
            return table.Numbers.Time(row, column, what, id);
        }

        midnight ??= new Midnight(table, release, movement.Earliest, due);

        // Beside plain numbers of a known unit, or on a given day, 07:30 can only be a time of day.
        if (((options.Unit ?? unit) is not null || options.Start is not null) && WrittenTime.ParseHours($"{row[column]}") is { } time)
        {
            hasClockTimes = true;
            return LineClock.TimeOfDay(midnight.Read((decimal)time.Ticks / TimeSpan.TicksPerSecond, row, column, id));
        }

        return LineClock.TimeOfDay(midnight.Read(table.Numbers.Time(row, column, what, id), row, column, id));
    }

    // Such tables have always been solved for the makespan, and still are, with a warning, if their due dates cannot be used.
    private int ClaimDue(TableLayout layout)
    {
        var (header, options) = (table.Header, table.Input.Options);
        if (header.Given(ColumnRole.Due).ToList() is [var given, ..])
        {
            return header.Claim(given, ColumnRole.Due);
        }

        var columns = Candidates("due", Meaning.Due, column => header[column] == "due");

        // A job of a long table needs its release in only one of its rows.
        var hasStart = options.Start is not null
            || (release != Header.Absent && table[release].IsDates && (table[release].IsFull || layout == TableLayout.Operations));
        foreach (var column in columns)
        {
            var hasDates = table.FirstRows.Exists(row => DateCells.IsDate(row, column));
            var (reason, advice) =
                columns.Count > 1 ? ("it is not the only one that sounds like due dates", $"to use it, say {header.Flag(column, ColumnRole.Due)}")
                : hasDates && !hasStart ? ("it holds dates, and the plan has no start", $"to use it, give one as in {table.Log.Option.SomeStart}")
                : table[column].IsText && !hasDates ? ("it holds text", "write numbers or dates")
                : default;
            if (reason is null)
            {
                return header.Claim(column, ColumnRole.Due);
            }

            if (options.NeedsDueDates)
            {
                throw table.Log.Fatal(header.PlaceOf(column), $"{header.NameOf(column)} cannot be used ({reason}); {advice}");
            }

            header.Ignore(column, reason, advice);
        }

        return Header.Absent;
    }

    private int ClaimFamily()
    {
        var header = table.Header;
        var columns = header.Given(ColumnRole.Family).ToList() is [var given, ..]
            ? [given]
            : Candidates("family", Meaning.Family, column => OwnFile.IsFamily(header[column], table.FirstRows.FirstOrDefault(), column));
        foreach (var column in columns.Count > 1 ? columns : [])
        {
            header.Ignore(column, "it is not the only one that sounds like families", $"to use it, say {header.Flag(column, ColumnRole.Family)}");
        }

        return header.Claim(columns is [var only] ? only : Header.Absent, ColumnRole.Family);
    }

    private int ClaimAfter()
    {
        var header = table.Header;

        // A "time after" is no list of jobs.
        bool IsNamed(int column) =>
            header.MeaningOf(column) == Meaning.After
            && Field.TimeUnitOf(header[column]) is null
            && !header.KeyOf(column).Contains("time", StringComparison.Ordinal);

        List<int> columns = [.. header.Given(ColumnRole.After).Take(1), .. header.Unclaimed.Where(column => !table.IsOwn && IsNamed(column))];
        foreach (var other in columns.Skip(1))
        {
            header.Claim(other);
            table.Log.Error(
                header.PlaceOf(other),
                $"{header.NameOf(other)} sounds like a second list of the jobs that a job follows; join the two, or say {header.Flag(other, ColumnRole.Ignored)}");
        }

        return header.Claim(columns.FirstOrDefault(Header.Absent), ColumnRole.After);
    }

    private int ClaimOnlyOn(TableLayout layout)
    {
        var (header, hasStations) = (table.Header, table.Input.Rules.Plant is not null);
        var column = header.Given(ColumnRole.OnlyOn)
            .Concat(header.Unclaimed.Where(column => !table.IsOwn && header.MeaningOf(column) == Meaning.OnlyOn))
            .FirstOrDefault(Header.Absent);
        if (column == Header.Absent || (hasStations && layout == TableLayout.Operations))
        {
            return header.Claim(column, ColumnRole.OnlyOn);
        }

        if (hasStations)
        {
            throw table.Log.Fatal(
                header.PlaceOf(column),
                $"{header.NameOf(column)} needs a table with a row for each operation; in a matrix, give each machine its own {header.Noun}; "
                    + $"or leave it out with {header.Flag(column, ColumnRole.Ignored)}");
        }

        header.Ignore(column, "no job has a choice of machines", $"list the stations with {table.Log.Option.Stations}");
        return Header.Absent;
    }

    // In a file of Gps's own, any other column of such a name is a machine.
    private List<int> Candidates(string name, Meaning meaning, Func<int, bool> isOwn)
    {
        var header = table.Header;
        var named = header.Unclaimed.Where(column => table.IsOwn ? isOwn(column) : header.MeaningOf(column) == meaning && MayBeDetail(column)).ToList();
        return named.FindAll(column => header.KeyOf(column) == name) is [var exact] ? [exact] : named;
    }

    private bool MayBeDetail(int column) => isMatrix || table.Header.Has(Field.First) || !Field.First.Resembles(table.Header.KeyOf(column));
}

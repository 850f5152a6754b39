namespace Gps.IO;

/// <summary>Reads a job's <see cref="JobDetails"/>, quantity, lags and earliest times, in a table of any layout.</summary>
/// <param name="reading">The table.</param>
/// <param name="unit">The unit that the headings of the jobs' tables give.</param>
internal sealed class DetailColumns(Reading reading, TimeSpan? unit)
{
    private readonly Table table = reading.Table;
    private readonly int release = reading[ColumnRole.Release];
    private readonly int weight = reading[ColumnRole.Weight];
    private readonly int due = reading[ColumnRole.Due];
    private readonly int family = new[] { reading[ColumnRole.Family], reading[ColumnRole.OperationFamily], reading.StandInFamily }.Max();
    private readonly int after = reading[ColumnRole.After];
    private readonly int quantity = reading[ColumnRole.Quantity];
    private readonly int lag = reading[ColumnRole.Lag];
    private readonly int earliest = reading.Has(ColumnRole.Earliest) ? reading[ColumnRole.Earliest] : reading[ColumnRole.Start];
    private readonly DirectionColumn direction = new(reading.Table, reading[ColumnRole.Direction]);
    private readonly (int Column, string Name)[] texts =
    [
        .. reading.Header.Columns
            .Where(column => reading.RoleOf(column) is ColumnRole.Text or ColumnRole.Quantity or ColumnRole.Product && column != reading.Key)
            .Select(column => (column, reading.Header.TitleOf(column) is var title && SpareColumns.HasPrefix(title) ? title[SpareColumns.Prefix.Length..] : title)),
    ];

    private readonly Dictionary<string, string>? products = reading.StandInFamily != Header.Absent && reading.StandInFamily == reading[ColumnRole.Product] ? [] : null;

    // Many jobs share a date, which is slow to parse.
    private readonly Dictionary<string, WrittenDate> dates = [];
    private Midnight? midnight;
    private bool hasClockTimes;

    /// <summary>What the jobs' times count, as far as the rows so far show.</summary>
    public TimeSpan? Unit => table.Numbers.HasDurations ? TimeSpan.FromSeconds(1) : table.Input.Options.Unit ?? unit;

    /// <summary>Whether every job has the default details.</summary>
    public bool AreAbsent { get; } = reading.StandInFamily == Header.Absent && reading.Header.Columns.All(column =>
        reading.RoleOf(column) is not (ColumnRole.Release or ColumnRole.Weight or ColumnRole.Due or ColumnRole.Family or ColumnRole.After or ColumnRole.Direction));

    public bool HasTexts => texts.Length > 0;

    public bool HasLags => lag != Header.Absent;

    public bool HasDirections => direction.Column != Header.Absent;

    /// <summary>Whether the first rows have no blank details.</summary>
    public bool AreAlwaysGiven =>
        new[] { release, weight, due, family, after, direction.Column }.All(column => column == Header.Absent || table[column].IsFull);

    /// <summary>Reports what only all the rows together show, and tells the clock the times' form.</summary>
    public void Finish(LineClock clock)
    {
        (clock.HeadingUnit, clock.HasDurations) = (unit, table.Numbers.HasDurations);
        FinishBeside(clock);
    }

    /// <summary>The same for a table beside that of the times.</summary>
    public void FinishBeside(LineClock clock)
    {
        direction.Finish();
        midnight?.Finish();
        clock.NextDayBefore = Math.Max(clock.NextDayBefore, midnight?.NextDayBefore ?? 0);
        clock.HasOtherForms |= hasClockTimes || (table.Numbers.HasDurations && !clock.HasDurations);
    }

    /// <summary>A job's details with the texts of its row added.</summary>
    public JobDetails WithAttributes(Row row, JobDetails details) => texts.Length == 0 ? details
        : details with { Attributes = [.. details.Attributes ?? [], .. texts.Select(text => KeyValuePair.Create(text.Name, $"{CsvText.Decode(row[text.Column])}"))] };

    public decimal? ReadQuantity(Row row, string id)
    {
        var pieces = row.IsVacant(quantity) ? default(decimal?) : table.Numbers.Number(row, quantity, "its quantity", id);
        if (pieces < 0)
        {
            table.Log.Error(row.PlaceOf(quantity, id), $"its quantity, {ProblemLog.Quote(row[quantity])}, is negative");
        }

        return pieces;
    }

    /// <summary>A row's details, with those given for its blank cells.</summary>
    public JobDetails Read(Row row, string id, JobDetails usual) =>
        new(
            row.IsVacant(release) ? usual.Release : Moment(row, release, "its release", id) ?? usual.Release,
            row.IsVacant(weight) ? usual.Weight : table.Numbers.Number(row, weight, "its weight", id),
            row.IsVacant(due) ? usual.Due : Moment(row, due, "its due date", id),
            ReadFamily(row, id) ?? usual.Family,
            direction.IsReverse(row, id) ?? usual.IsReverse,
            row.IsVacant(after) ? usual.After : ReadAfter(row, usual.After),
            usual.Attributes);

    public string? ReadFamily(Row row, string id) =>
        row.IsBlank(family) || (row.IsVacant(family) && !table.IsOwn) ? null : Spelt(table.NameIn(row, family, "its family", id));

    public decimal ReadLag(Row row, string id) => row.IsVacant(lag) ? 0 : table.Numbers.Time(row, lag, "its lag", id);

    public TimeValue? ReadEarliest(Row row, string id) =>
        row.IsVacant(earliest) ? null : Moment(row, earliest, "its earliest time", id);

    /// <summary>The column in which a problem with a job's details lies, or null if it is not with them.</summary>
    public int? ColumnOf(Problem problem) =>
        problem.Field switch
        {
            "release" => release,
            "weight" => weight,
            "due" => due,
            "family" => family,
            "after" => after,
            "reverse" => direction.Column,
            "lag" => lag,
            "earliest" => earliest,
            "start" or "unit" => Header.Absent,
            _ => null,
        };

    // Spellings that find one routing are one family.
    private string Spelt(string name) => products is null ? name : products.GetValueOrDefault(Link.KeyOf(name)) ?? (products[Link.KeyOf(name)] = name);

    // The same ids are the same list, so that details can be compared.
    private string[] ReadAfter(Row row, string[]? usual) => row.NamesIn(after) is var ids && usual?.SequenceEqual(ids) is true ? usual : ids;

    private TimeValue? Moment(Row row, int column, string what, string id)
    {
        var isWhole = Numeral.TryParseDigits(row[column], out _);
        if (!isWhole && dates.TryGetText(row[column], out var known))
        {
            return known.ToValue(isEnd: column == due);
        }

        if (!isWhole && DateCells.IsDate(row, column))
        {
            hasClockTimes = true;
            return table.Dates.Read(row, column, what, id) is { } date ? (dates[$"{row[column]}"] = date).ToValue(isEnd: column == due) : null;
        }

        var options = table.Input.Options;
        if (isWhole || !row[column].Contains(':'))
        {
            table.Dates.RefuseSerial(row, column, options.Unit ?? unit, options.Start is not null || hasClockTimes, what, id);
            return table.Numbers.Time(row, column, what, id);
        }

        midnight ??= new Midnight(table, release, earliest, due);

        // Beside plain numbers of a known unit, or on a given day, 07:30 can only be a time of day.
        if (((options.Unit ?? unit) is not null || options.Start is not null) && WrittenTime.ParseHours($"{row[column]}") is { } time)
        {
            hasClockTimes = true;
            return LineClock.TimeOfDay(midnight.Read((decimal)time.Ticks / TimeSpan.TicksPerSecond, row, column, id));
        }

        return LineClock.TimeOfDay(midnight.Read(table.Numbers.Time(row, column, what, id), row, column, id));
    }
}

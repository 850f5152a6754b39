namespace Gps.IO;

/// <summary>Reads the tables that say when no work can be done: downtime and holidays.</summary>
internal static class CalendarTables
{
    public static readonly Field From = new("from", ColumnRole.From, "start", "starttime", "begin", "open", "opens");
    public static readonly Field Until = new("until", ColumnRole.Until, "to", "end", "endtime", "close", "closes");

    private static readonly Field Date = new("date", ColumnRole.Date, "dates");

    public static Field[] DowntimeFields { get; } =
        [RuleTable.Machine, RuleTable.Station, From, Until, Date, new("lastdate", ColumnRole.EndDate), new("duration", ColumnRole.Time)];

    public static Field[] HolidayFields { get; } = [Date, Until, RuleTable.Machine, RuleTable.Station];

    public static void ReadDowntime(RuleTable rules)
    {
        var (table, reading, machine) = (rules.Table, rules.Reading, rules.MachineColumn);
        var (from, until, length) = (reading[ColumnRole.From], reading[ColumnRole.Until], reading[ColumnRole.Time]);
        var (day, lastDay) = (reading[ColumnRole.Date], reading[ColumnRole.EndDate]);
        var placed = new HashSet<int[]>();
        foreach (var row in table.Rows())
        {
            var start = Moment(rules, row, from, day, isEnd: false);
            var end = row.IsVacant(until) && !row.IsVacant(length) ? After(rules, row, length, start)
                : Moment(rules, row, until, row.IsVacant(lastDay) ? day : lastDay, isEnd: true);

            // On one date, a time that is earlier than the start is in the night after it.
            if (end.Size < start.Size && !row.IsVacant(day) && row.IsVacant(lastDay) && !DateCells.IsDate(row, until) && end.Date is { } night)
            {
                end = Point.Of(night with { Time = night.Time + TimeSpan.FromDays(1) }, isEnd: true);
            }

            if (start.Date is null != end.Date is null && start != default && end != default)
            {
                table.Log.Error(row.Place, "the downtime needs a date at both ends, or at neither");
            }
            else if (end.Size < start.Size)
            {
                table.Log.Error(row.Place, $"the downtime from {ProblemLog.Quote(row[from])} to {ProblemLog.Quote(row[until])} ends before it starts");
            }

            if (rules.MachinesOf(row, machine) is [_, ..] machines)
            {
                foreach (var number in placed.Add(machines) ? machines : [])
                {
                    rules.Jobs.PlaceRule("down", number, default, table.Log);
                }

                rules.Jobs.Builder.AddDowntime(MachineId.Of(machines), start.Value, end.Value);
            }
        }
    }

    public static void ReadHolidays(RuleTable rules)
    {
        const int MostDays = 3660;
        var table = rules.Table;
        var (date, until, machine) = (rules.Reading[ColumnRole.Date], rules.Reading[ColumnRole.Until], rules.MachineColumn);
        foreach (var row in table.Rows())
        {
            var first = table.Dates.Read(row, date, "the holiday");
            var last = row.IsVacant(until) ? first : table.Dates.Read(row, until, "the last holiday");
            if (first is null || last is null)
            {
                continue;
            }

            var count = last.Value.Day.DayNumber - first.Value.Day.DayNumber + 1;
            if (count is < 1 or > MostDays || first.Value.Time > TimeSpan.Zero || last.Value.Time > TimeSpan.Zero)
            {
                table.Log.Error(row.Place, "holidays are whole days, from the first to the last and for ten years at most");
                continue;
            }

            MachineId?[] targets = rules.NamesNoMachine(row, machine) || rules.IsForAll(row, machine)
                ? [null]
                : rules.MachinesOf(row, machine) is [_, ..] machines ? [MachineId.Of(machines)] : [];
            foreach (var day in Enumerable.Range(0, count).Select(first.Value.Day.AddDays))
            {
                Array.ForEach(targets, target => HoursRule.Holiday(day).Apply(rules.Jobs.Builder, target));
            }
        }
    }

    // A cell's moment, or its time of day on the date in another column.
    private static Point Moment(RuleTable rules, Row row, int column, int day, bool isEnd)
    {
        var (table, clock, what) = (rules.Table, rules.Jobs.Clock, isEnd ? "the downtime's end" : "the downtime's start");
        var isDate = DateCells.IsDate(row, column);
        if (!isDate && row.IsVacant(day))
        {
            var hasDates = table.Input.Options.Start is not null || clock.Start is not null || clock.HasOtherForms;
            table.Dates.RefuseSerial(row, column, clock.PlainUnit, hasDates, what);
            var (value, size) = rules.Time(row, column, what, isMoment: true);
            return new(value, size);
        }

        clock.HasOtherForms = true;
        var time = isDate || row.IsVacant(column) ? null : WrittenTime.ParseHours($"{row[column]}");
        if (!isDate && !row.IsVacant(column) && !(time <= TimeSpan.FromDays(1)))
        {
            table.Log.Error(row.PlaceOf(column), $"{what}, {ProblemLog.Quote(row[column])}, is not a time of day such as 06:00");
            return default;
        }

        return table.Dates.Read(row, isDate ? column : day, what) is { } date ? Point.Of(date with { Time = time ?? date.Time }, isEnd) : default;
    }

    private static Point After(RuleTable rules, Row row, int column, Point start)
    {
        const decimal MostSeconds = 1e9m;
        var (length, size) = rules.Time(row, column, "the downtime's duration");
        var isPlain = new Point(length, size).IsPlain;
        if (isPlain && start.IsPlain)
        {
            return new(start.Size + size ?? 0, start.Size + size);
        }

        var unit = rules.Jobs.Clock.PlainUnit ?? ClockWords.Unit(Units.Of(rules.Table.Header[column]));
        var seconds = isPlain ? Math.Clamp(size, -MostSeconds, MostSeconds) * (decimal?)unit?.TotalSeconds : size;
        if (seconds is not (>= 0 and < MostSeconds) || start.IsPlain || start.Date?.Day.Year > 9000)
        {
            rules.Table.Log.Error(row.PlaceOf(column), $"the downtime's duration, {ProblemLog.Quote(row[column])}, needs the unit of its start, and must not be negative");
            return default;
        }

        var span = TimeSpan.FromMilliseconds((double)(seconds * 1000));
        return start.Date is { } date ? Point.Of(date with { Time = (date.Time ?? default) + span }, isEnd: true)
            : new(LineClock.TimeOfDay((start.Size + seconds) ?? 0), start.Size + seconds);
    }

    // The size orders two moments of one kind.
    private readonly record struct Point(TimeValue Value, decimal? Size, WrittenDate? Date = null)
    {
        public bool IsPlain => Size is { } size && Value.Equals((TimeValue)size);

        public static Point Of(WrittenDate date, bool isEnd) => new(date.ToValue(isEnd), date.Offset is null ? date.ToDateTime(isEnd).Ticks : null, date);
    }
}

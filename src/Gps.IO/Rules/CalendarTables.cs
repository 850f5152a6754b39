namespace Gps.IO;

/// <summary>Reads the tables that say when work can be done: downtime, working hours and holidays.</summary>
internal static class CalendarTables
{
    private static readonly Field From = new("from", null, "start", "starttime", "begin", "open", "opens");
    private static readonly Field Until = new("until", null, "to", "end", "endtime", "close", "closes");
    private static readonly Field Days = new("days", null, "day", "weekday", "weekdays");
    private static readonly Field Date = new("date", null, "dates", "day", "from", "start");

    public static Field[] DowntimeFields { get; } = [RuleTable.Machine, From, Until];

    public static Field[] ShiftFields { get; } = [Days, From, Until];

    public static Field[] HolidayFields { get; } = [Date, Until];

    public static void ReadDowntime(RuleTable rules)
    {
        var table = rules.Table;
        var (machine, from, until) = (rules.Claim(RuleTable.Machine), rules.Claim(From), rules.Claim(Until));
        foreach (var row in rules.Rows())
        {
            var (start, end) = (Moment(rules, row, from, isEnd: false), Moment(rules, row, until, isEnd: true));
            if (DateCells.IsDate(row, from) != DateCells.IsDate(row, until))
            {
                table.Log.Error(row.Place, "the downtime needs a date at both ends, or at neither");
            }
            else if (end.Size < start.Size)
            {
                table.Log.Error(row.Place, $"the downtime from {ProblemLog.Quote(row[from])} to {ProblemLog.Quote(row[until])} ends before it starts");
            }

            foreach (var number in rules.MachinesOf(row, machine))
            {
                rules.Jobs.PlaceRule("down", number, default, table.Log);
                rules.Jobs.Builder.AddDowntime(number, start.Value, end.Value);
            }
        }
    }

    public static void ReadShifts(RuleTable rules)
    {
        var (log, builder) = (rules.Table.Log, rules.Jobs.Builder);
        var (days, from, until) = (rules.Claim(Days), rules.Claim(From), rules.Claim(Until));
        RefuseMachines(rules, "working hours");
        rules.Jobs.PlaceRule("working-hours", null, default, log);
        builder.AddWorkingHours([], default, default);
        foreach (var row in rules.Rows())
        {
            TimeOnly TimeIn(int column) => ClockWords.TimeOfDay($"{row[column]}") ?? Refuse<TimeOnly>(row, column, "a time of day such as 06:00", log);

            var named = ClockWords.Days($"{row[days]}") ?? Refuse<DayOfWeek[]>(row, days, "a day or days such as Mon or Mon-Fri", log) ?? [];
            var isClosed = row.IsVacant(until) && (row.IsVacant(from) || row[from].Equals("closed", StringComparison.OrdinalIgnoreCase));
            if (isClosed)
            {
                continue;
            }

            var (opening, close) = (TimeIn(from), TimeIn(until));
            if (opening == close && WrittenTime.ParseHours($"{row[until]}") == TimeSpan.Zero)
            {
                log.Error(row.Place, "00:00 to 00:00 may be all day or closed; write 00:00 to 24:00, or leave the times empty");
            }

            builder.AddWorkingHours(named, opening, close);
        }
    }

    public static void ReadHolidays(RuleTable rules)
    {
        const int MostDays = 3660;
        var table = rules.Table;
        var dated = table.Header.Columns.Where(column => table.FirstRows.Exists(row => DateCells.IsDate(row, column))).ToList();
        var until = table.Header.Has(Until) ? rules.Claim(Until) : Header.Absent;
        var date = dated.Except([until]).ToList() switch
        {
            [var only] => only,
            [_, _, ..] when !table.HasHeadings => throw table.Log.Fatal(default, "two columns of dates need the header from,until"),
            _ => table.HasHeadings ? rules.Claim(Date) : 0,
        };
        table.Header.Claim(date == Header.Absent ? [] : [date]);
        RefuseMachines(rules, "holidays");
        foreach (var row in rules.Rows())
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

            foreach (var day in Enumerable.Range(0, count).Select(first.Value.Day.AddDays))
            {
                rules.Jobs.Builder.AddHoliday(day);
            }
        }
    }

    private static void RefuseMachines(RuleTable rules, string what)
    {
        if (rules.Table.Header.Find(RuleTable.Machine) is not Header.Absent and var column)
        {
            rules.Table.Log.Error(rules.Table.Header.PlaceOf(column), $"{what} are those of the whole line; give one machine's stops as downtime");
        }
    }

    // The size orders two moments of one kind.
    private static (TimeValue Value, decimal? Size) Moment(RuleTable rules, Row row, int column, bool isEnd)
    {
        var what = isEnd ? "the downtime's end" : "the downtime's start";
        if (!DateCells.IsDate(row, column))
        {
            var clock = rules.Jobs.Clock;
            if (rules.Table.Input.Options.Start is not null || clock.Start is not null || clock.HasOtherForms)
            {
                rules.Table.Dates.RefuseSerial(row, column, clock.PlainUnit, what);
            }

            return rules.Time(row, column, what, isMoment: true);
        }

        rules.Jobs.Clock.HasOtherForms = true;
        return rules.Table.Dates.Read(row, column, what) is not { } date ? default
            : (date.ToValue(isEnd), date.Offset is null ? date.ToDateTime(isEnd).Ticks : null);
    }

    private static T? Refuse<T>(Row row, int column, string expected, ProblemLog log)
    {
        log.Error(row.PlaceOf(column), $"{ProblemLog.Quote(row[column])} is not {expected}");
        return default;
    }
}

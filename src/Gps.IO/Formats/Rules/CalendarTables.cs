namespace Gps.IO;

/// <summary>Reads the tables that say when no work can be done: downtime and holidays.</summary>
internal static class CalendarTables
{
    public static readonly Field From = new("from", null, "start", "starttime", "begin", "open", "opens");
    public static readonly Field Until = new("until", null, "to", "end", "endtime", "close", "closes");
    private static readonly Field Date = new("date", null, "dates", "day", "from", "start");

    public static Field[] DowntimeFields { get; } = [RuleTable.Machine, From, Until];

    public static Field[] HolidayFields { get; } = [Date, Until, RuleTable.Machine];

    public static void ReadDowntime(RuleTable rules)
    {
        var table = rules.Table;
        var (machine, from, until) = (rules.ClaimMachine(isRequired: true), rules.Claim(From), rules.Claim(Until));
        if (table.Header.Find(HoursTable.Days) is not Header.Absent and var days
            && table.FirstRows.Exists(row => !row.IsVacant(days) && row.ValueOf(days) is null && !DateCells.IsDate(row, from)))
        {
            throw table.Log.Fatal(
                table.Header.PlaceOf(days),
                "downtime happens once, so it has no days; give a weekly stop a row in the working hours, with 'stop' in a column 'kind'");
        }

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
        var machine = table.Header.Has(RuleTable.Machine) ? rules.ClaimMachine(isRequired: true) : Header.Absent;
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

            MachineId?[] targets = rules.NamesNoMachine(row, machine) || rules.IsForAll(row, machine)
                ? [null]
                : [.. rules.MachinesOf(row, machine).Select(number => (MachineId?)(MachineId)number)];
            foreach (var day in Enumerable.Range(0, count).Select(first.Value.Day.AddDays))
            {
                Array.ForEach(targets, target => HoursRule.Holiday(day).Apply(rules.Jobs.Builder, target));
            }
        }
    }

    // The size orders two moments of one kind.
    private static (TimeValue Value, decimal? Size) Moment(RuleTable rules, Row row, int column, bool isEnd)
    {
        var what = isEnd ? "the downtime's end" : "the downtime's start";
        if (!DateCells.IsDate(row, column))
        {
            var clock = rules.Jobs.Clock;
            var hasDates = rules.Table.Input.Options.Start is not null || clock.Start is not null || clock.HasOtherForms;
            rules.Table.Dates.RefuseSerial(row, column, clock.PlainUnit, hasDates, what);
            return rules.Time(row, column, what, isMoment: true);
        }

        rules.Jobs.Clock.HasOtherForms = true;
        return rules.Table.Dates.Read(row, column, what) is not { } date ? default
            : (date.ToValue(isEnd), date.Offset is null ? date.ToDateTime(isEnd).Ticks : null);
    }
}

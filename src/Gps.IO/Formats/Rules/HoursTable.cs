using Gps.Interop;

namespace Gps.IO;

/// <summary>Reads working hours: shifts and stops in every week or on single dates, of the line, of stations or of machines.</summary>
internal sealed class HoursTable
{
    public static readonly Field Days = new("days", ColumnRole.Days, "day", "weekday", "weekdays");

    private static readonly Field Date = new("date", ColumnRole.Date);
    private static readonly Field Kind = new("kind", ColumnRole.Kind);
    private static readonly string[] StopWords = ["break", "stop", "pause", "closed", "lunch"];
    private static readonly string[] ShiftWords = ["shift", "work", "open", "extra", "overtime", "early", "late", "day", "night", "morning", "afternoon", "evening", "regular"];

    private readonly RuleTable rules;
    private readonly Table table;
    private readonly int days;
    private readonly int date;
    private readonly int from;
    private readonly int until;
    private readonly int machine;
    private readonly int kind;

    private HoursTable(RuleTable rules)
    {
        (this.rules, table) = (rules, rules.Table);
        var reading = rules.Reading;
        (days, date, kind, machine) = (reading[ColumnRole.Days], reading[ColumnRole.Date], reading[ColumnRole.Kind], rules.MachineColumn);
        (from, until) = (reading[ColumnRole.From], reading[ColumnRole.Until]);
    }

    public static Field[] Fields { get; } = [Days, CalendarTables.From, CalendarTables.Until, Date, RuleTable.Machine, RuleTable.Station, Kind];

    public static void Read(RuleTable rules)
    {
        var reader = new HoursTable(rules);
        rules.Jobs.PlaceRule("working-hours", null, default, rules.Table.Log);
        reader.Apply(reader.WithWeeks([.. rules.Table.Rows().Select(reader.Read).OfType<Entry>()]));
    }

    /// <summary>Whether a text, such as "Lunch break", names time in which work pauses.</summary>
    public static bool IsStop(string text) =>
        Array.Exists(StopWords, word => text.StartsWith(word, StringComparison.OrdinalIgnoreCase) || Vocabulary.Says(text, word));

    public static bool IsShift(string text) => text.Length == 0 || Array.Exists(ShiftWords, word => Vocabulary.Says(text, word));

    private Entry? Read(Row row)
    {
        TimeOnly TimeIn(int column) => ClockWords.TimeOfDay($"{row[column]}") ?? Refuse<TimeOnly>(row, column, "a time of day such as 06:00");

        var isClosed = row.IsVacant(until) && (row.IsVacant(from) || row[from].Equals("closed", StringComparison.OrdinalIgnoreCase));

        // Under a heading such as "is break", a yes or a no will do.
        var answer = kind != Header.Absent && IsStop(table.Header[kind]) ? DirectionColumn.Answer($"{row[kind]}") : null;
        var isStop = answer ?? IsStop($"{row[kind]}")
            || (!row.IsVacant(kind) && !IsShift($"{row[kind]}") && Refuse<bool>(row, kind, "shift, break or stop"));
        var (weekdays, day) = When(row);
        var rule = new HoursRule(weekdays, day, isClosed ? null : (TimeIn(from), TimeIn(until)), isStop);
        if (rule.Times is var (opening, close) && opening == close && WrittenTime.ParseHours($"{row[until]}") == TimeSpan.Zero)
        {
            table.Log.Error(row.Place, "00:00 to 00:00 may be all day or closed; write 00:00 to 24:00, or leave the times empty");
        }

        if (isStop && !isClosed && day is not null)
        {
            table.Log.Error(row.Place, "a break or stop comes round every week; for one date, give downtime, or close the date and list its shifts");
        }

        return rules.IsForAll(row, machine) ? new(rule, null, null, row.Place)
            : rules.MachinesOf(row, machine) is [_, ..] machines ? new(rule, machines, rules.StationOf(row, machine), row.Place)
            : null;
    }

    private (DayOfWeek[] Days, DateOnly? Date) When(Row row)
    {
        var column = row.IsVacant(date) && days != Header.Absent ? days : date;
        if (column == days && !DateCells.IsDate(row, column))
        {
            return (ClockWords.Days($"{row[days]}") ?? Refuse<DayOfWeek[]>(row, days, "a day or days such as Mon or Mon-Fri, or a date") ?? [], null);
        }

        if (table.Dates.Read(row, column, "the date") is not { } written)
        {
            return ([], null);
        }

        if (written.Time > TimeSpan.Zero)
        {
            Refuse<bool>(row, column, "a whole day");
        }
        else if (column == date && !row.IsVacant(days) && (ClockWords.Days($"{row[days]}") is not [var only] || only != written.Day.DayOfWeek))
        {
            Refuse<bool>(row, days, "the day of the row's date");
        }

        return ([], written.Day);
    }

    // Hours must repeat for ever. So a roster of dates alone becomes its last week, and how each day up to then differs from that.
    private List<Entry> WithWeeks(List<Entry> entries)
    {
        const int LeastDates = 3;
        const int MostDays = 3660;
        var dates = entries.Where(entry => entry.Rule.Times is not null).Select(entry => entry.Rule.Date).OfType<DateOnly>().ToHashSet();
        if (dates.Count < LeastDates || entries.Exists(entry => entry.Rule.Date is null) || entries.DistinctBy(entry => entry.Machines is null).Count() > 1)
        {
            return entries;
        }

        var start = LineClock.DateOf(table.Input.Options.Start ?? rules.Jobs.Clock.Start);
        var last = dates.Max();
        var first = Math.Max(last.DayNumber - MostDays, Math.Min(dates.Min().DayNumber, start is { } given ? DateOnly.FromDateTime(given.Date).DayNumber : int.MaxValue) - 1);
        table.Log.Warn(entries[^1].Place, $"the shifts end on {last:O}; should the plan run longer, their last week repeats");
        rules.Jobs.Checks.Add(instance =>
        {
            var starts = DateOnly.FromDateTime(instance.Clock.Start!.Value.Date).DayNumber;
            if (starts <= first)
            {
                throw table.Log.Fatal(default, starts <= last.DayNumber - MostDays
                    ? $"the shifts end on {last:O}, more than ten years after the plan's start; check that date, or give weekly shifts"
                    : $"the plan starts before the first of these shifts; give its start with {table.Log.Option.Start}");
            }
        });
        return [.. entries.GroupBy(entry => entry.Owner).SelectMany(Weeks)];

        IEnumerable<Entry> Weeks(IEnumerable<Entry> roster)
        {
            var shifts = roster.Where(entry => entry.Rule.Times is not null).ToLookup(entry => entry.Rule.Date!.Value);
            var end = shifts.Select(day => day.Key).DefaultIfEmpty(last).Max();
            var week = shifts.Where(day => end.DayNumber - day.Key.DayNumber < 7).SelectMany(day => day).ToLookup(entry => entry.Rule.Date!.Value.DayOfWeek);
            var days = Enumerable.Range(Math.Max(first, 0), last.DayNumber - Math.Max(first, 0) + 1).Select(DateOnly.FromDayNumber)
                .Where(day => !shifts[day].Select(entry => entry.Rule.Times).SequenceEqual(week[day.DayOfWeek].Select(entry => entry.Rule.Times)));
            return week.SelectMany(day => day.Select(entry => entry with { Rule = entry.Rule with { Days = [day.Key], Date = null } }))
                .Concat(days.SelectMany(day => shifts[day].Concat(week[day.DayOfWeek].Take(1).Select(entry => entry with { Rule = HoursRule.Holiday(day) }))));
        }
    }

    private void Apply(List<Entry> entries)
    {
        var (jobs, log) = (rules.Jobs, table.Log);
        var weekly = entries.FindAll(entry => entry.Rule.IsWeeklyShift);
        var owners = weekly.Select(entry => entry.Owner).ToHashSet();
        var withOwnHours = weekly.SelectMany(entry => entry.Machines ?? []).Distinct().ToArray();
        foreach (var shifts in weekly.GroupBy(entry => entry.Owner))
        {
            RefuseIdle([.. shifts]);
        }

        if (machine == Header.Absent && entries.TrueForAll(entry => entry.Rule.Times is null))
        {
            HoursRule.Never.Apply(jobs.Builder, null);
        }

        foreach (var entry in entries)
        {
            // Days that are closed need no saying beside shifts of their own, but must be taken out of anyone else's.
            var isClosedWeekly = entry.Rule is { Date: null, Times: null };
            var rule = isClosedWeekly && !owners.Contains(entry.Owner) ? entry.Rule with { Times = (default, default), IsStop = true } : entry.Rule;

            // The line's stops and dates do not reach machines with their own shifts, but those for all machines do.
            var machines = entry.Machines ?? (isClosedWeekly || rule.IsWeeklyShift || rule.Times is null ? [] : withOwnHours);
            if (entry.Machines is null || entry.Station is not null)
            {
                rule.Apply(jobs.Builder, entry.Station is { } station ? (MachineId)station : default(MachineId?));
            }

            foreach (var number in machines)
            {
                jobs.PlaceRule("working-hours", number, entry.Place, log);
            }

            if (entry.Station is null && machines.Length > 0)
            {
                rule.Apply(jobs.Builder, MachineId.Of(machines));
            }

            if (rule is { Date: { } day, Times: var (opens, closes) })
            {
                jobs.Checks.Add(instance => WarnIfIdle(entry, new Core.DatedShift(day, opens, closes), instance.ToCore()));
            }
        }
    }

    // A shift inside another is meant as a break, or to shorten its days.
    private void RefuseIdle(List<Entry> shifts)
    {
        static bool IsInside((TimeOnly From, TimeOnly Until) inner, (TimeOnly From, TimeOnly Until) outer) =>
            inner != outer && inner.From >= outer.From && inner.From != inner.Until
            && (inner.From - outer.From) + (inner.Until - inner.From) <= (outer.From == outer.Until ? TimeSpan.FromDays(1) : outer.Until - outer.From);

        var byDay = shifts.SelectMany(entry => entry.Rule.Days.Select(day => (Day: day, Times: entry.Rule.Times!.Value))).Distinct().ToLookup(shift => shift.Day, shift => shift.Times);
        foreach (var (rule, _, _, place) in shifts.Where(entry => entry.Rule.Days.Length > 0))
        {
            if (rule.Days.All(day => byDay[day].Any(other => IsInside(rule.Times!.Value, other))))
            {
                table.Log.Error(place, "this shift lies inside another, and would change nothing; if it is a break, say 'break' in a column 'kind'; if not, shorten the other or delete it");
            }
        }
    }

    // A shift within the usual hours of its date is meant to shorten that day.
    private void WarnIfIdle(Entry entry, Core.DatedShift shift, Core.Instance instance)
    {
        var (start, end) = shift.Shift.On(shift.Date);
        bool IsCovered(Core.WorkingHours hours)
        {
            var usual = hours.WithoutDates().OnLine(instance.Clock.Hours);
            return usual.PeriodsOn(shift.Date).Concat(usual.PeriodsOn(shift.Date.AddDays(1))).Sum(open => Overlap(open.Item1, open.Item2)) == end - start;
        }

        long Overlap(long opens, long closes) => Math.Max(0, Math.Min(closes, end) - Math.Max(opens, start));

        var machines = entry.Machines ?? Enumerable.Range(1, instance.MachineCount);
        if (shift.Date.Year < DateOnly.MaxValue.Year
            && machines.Select(number => instance.Machine(number).Hours?.Value ?? instance.Clock.Hours).Distinct().All(IsCovered))
        {
            table.Log.Warn(entry.Place, $"the shift on {shift.Date:O} adds nothing to the usual hours; to replace them, add a row that says 'closed' for that date");
        }
    }

    private T? Refuse<T>(Row row, int column, string expected)
    {
        table.Log.Error(row.PlaceOf(column), $"{ProblemLog.Quote(row[column])} is not {expected}");
        return default;
    }

    // A row for all machines has none of its own.
    private sealed record Entry(HoursRule Rule, int[]? Machines, string? Station, Place Place)
    {
        public (string? Station, int? Machine) Owner => (Station, Station is null ? Machines?[0] : null);
    }
}

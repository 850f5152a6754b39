using Gps.Interop;

namespace Gps.IO;

/// <summary>Reads working hours: shifts and stops in every week or on single dates, of the line, of stations or of machines.</summary>
internal sealed class HoursTable
{
    public static readonly Field Days = new("days", null, "day", "weekday", "weekdays");

    private static readonly Field Date = new("date", null);
    private static readonly Field Kind = new("kind", null, "type");
    private static readonly string[] StopWords = ["break", "stop", "pause", "closed", "lunch"];
    private static readonly string[] ShiftWords = ["shift", "work", "open", "extra", "overtime"];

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
        var header = table.Header;
        date = header.Has(Date) ? rules.Claim(Date) : Header.Absent;
        days = date == Header.Absent || header.Has(Days) ? rules.Claim(Days) : Header.Absent;
        (from, until) = (rules.Claim(CalendarTables.From), rules.Claim(CalendarTables.Until));
        machine = rules.ClaimMachine(isRequired: false);

        // A "type" may as well be early or late.
        var found = header.Find(Kind);
        kind = found != Header.Absent && (header.KeyOf(found) == Kind.Name || SaysStop(found)) ? rules.Claim(Kind) : Header.Absent;
        foreach (var column in header.Unclaimed.Where(column => IsStop(header.KeyOf(column)) || SaysStop(column)))
        {
            header.Ignore(column, advice: "a break needs a row of its own, which says 'break' in a column 'kind'");
        }
    }

    public static Field[] Fields { get; } = [Days, CalendarTables.From, CalendarTables.Until, Date, RuleTable.Machine];

    public static void Read(RuleTable rules)
    {
        var reader = new HoursTable(rules);
        rules.Jobs.PlaceRule("working-hours", null, default, rules.Table.Log);
        reader.Apply([.. rules.Rows().Select(reader.Read).OfType<Entry>()]);
    }

    private static bool IsStop(string text) => Array.Exists(StopWords, word => text.StartsWith(word, StringComparison.OrdinalIgnoreCase));

    private bool SaysStop(int column) => table[column].Texts.Any(IsStop);

    private Entry? Read(Row row)
    {
        TimeOnly TimeIn(int column) => ClockWords.TimeOfDay($"{row[column]}") ?? Refuse<TimeOnly>(row, column, "a time of day such as 06:00");

        var isClosed = row.IsVacant(until) && (row.IsVacant(from) || row[from].Equals("closed", StringComparison.OrdinalIgnoreCase));
        var isStop = IsStop($"{row[kind]}")
            || (!row.IsVacant(kind) && !ShiftWords.Contains(PlainText.Fold($"{row[kind]}")) && Refuse<bool>(row, kind, "shift, break or stop"));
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

    private void Apply(List<Entry> entries)
    {
        var (jobs, log) = (rules.Jobs, table.Log);
        var weekly = entries.FindAll(entry => entry.Rule.IsWeeklyShift);
        var owners = weekly.Select(entry => entry.Owner).ToHashSet();
        var withOwnHours = weekly.SelectMany(entry => entry.Machines ?? []).Distinct().ToList();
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
            var machines = entry.Machines ?? (isClosedWeekly || rule.IsWeeklyShift || rule.Times is null ? [] : [.. withOwnHours]);
            if (entry.Machines is null || entry.Station is not null)
            {
                rule.Apply(jobs.Builder, entry.Station is { } station ? (MachineId)station : default(MachineId?));
            }

            foreach (var number in machines)
            {
                jobs.PlaceRule("working-hours", number, entry.Place, log);
                if (entry.Station is null)
                {
                    rule.Apply(jobs.Builder, (MachineId)number);
                }
            }

            if (rule is { Date: { } day, Times: var (opens, closes) })
            {
                jobs.Checks.Add(instance => WarnIfIdle(entry, new Core.DatedShift(day, opens, closes), instance.ToCore()));
            }
        }
    }

    // A shift within the usual hours of its date is meant to shorten that day.
    private void WarnIfIdle(Entry entry, Core.DatedShift shift, Core.Instance instance)
    {
        var (start, end) = shift.Shift.On(shift.Date);
        bool IsCovered(Core.WorkingHours hours)
        {
            var usual = new Core.WorkingHours(hours.Shifts, hours.Holidays.Concat(instance.Clock.Hours.Holidays), hours.Stops, []);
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

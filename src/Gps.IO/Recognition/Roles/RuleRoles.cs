namespace Gps.IO;

/// <summary>
/// Recognises the columns of a table of rules: by their headings, then by a word in them, then by their cells. Any column
/// that is left may be a rule that Gps lacks, and is asked about unless it only labels its rows.
/// </summary>
internal sealed class RuleRoles(Reading reading, RuleKind kind, MachineNames machines)
{
    private const int Absent = Header.Absent;

    private static readonly string[] Labels = ["name", "reason", "why", "shift", "holiday", "description", "comment", "note"];
    private static readonly string[] Starts = ["from", "start", "begin", "von", "beginn"];
    private static readonly string[] Ends = ["to", "until", "end", "finish", "bis", "ende"];
    private static readonly string[] Plans = ["plan", "planned", "scheduled", "expected", "estimated", "target", "soll"];

    private readonly Table table = reading.Table;
    private readonly Header header = reading.Header;

    /// <param name="reading">The table, with the roles that are given.</param>
    /// <param name="kind">What it holds.</param>
    /// <param name="machines">Names that the jobs or the stations use for machines, as far as they are known.</param>
    public static Reading Recognize(Reading reading, RuleKind kind, MachineNames machines)
    {
        var judge = new RuleRoles(reading, kind, machines);
        reading.Layout = TableLayout.List;
        foreach (var field in kind.Fields.Where(reading.Has))
        {
            reading.Take(field);
        }

        kind.Recognize(judge);
        reading.Allow(kind.Name, kind.Fields.Select(field => field.Role), ColumnRole.Text);
        judge.AskAboutRest();
        return reading;
    }

    /// <summary>The column whose cells are also the headings of other columns, as in a matrix of changeovers.</summary>
    public static int SideOfMatrix(Table table)
    {
        var across = table.Header.Columns.Where(column => !table[column].IsText).Select(column => MachineNames.Loosen(table.Header[column])).ToHashSet();
        return table.Header.Columns.Take(3).Reverse().FirstOrDefault(
            column => table[column].IsFull
                && table[column].Texts.Select(MachineNames.Loosen).Distinct().ToList() is [_, _, ..] down && 2 * down.Count(across.Contains) > down.Count
                && (table[column].IsLabels || column == 0),
            Absent);
    }

    public void Stations()
    {
        if (!reading.Has(ColumnRole.Station) && !reading.Has(ColumnRole.Machine))
        {
            Only(ColumnRole.Machine, column => Vocabulary.Mentions(header[column], Meaning.Machine) && table[column].IsUnique);
            Require(reading.Has(ColumnRole.Machine) ? [] : [ColumnRole.Station]);
        }
    }

    public void Changeovers()
    {
        FindMachine();
        var side = reading.Has(ColumnRole.From) ? reading[ColumnRole.From] : SideOfMatrix(table);
        if (side != Absent && !reading.Has(ColumnRole.To) && !reading.Has(ColumnRole.Time) && !reading.Open.Any(column => column != side && IsNames(column)))
        {
            reading.Layout = TableLayout.Matrix;
            reading.Assign(side, ColumnRole.From);
            foreach (var column in reading.Open.Where(column => !header.IsBlank(column) && !table[column].IsText))
            {
                reading.Assign(column, ColumnRole.Family);
            }

            return;
        }

        Only(ColumnRole.From, column => Says(column, "from", "prev", "previous", "before", "preceding", "old", "current", "von"));
        Only(ColumnRole.To, column => Says(column, "to", "next", "after", "following", "new", "nach"));
        Only(ColumnRole.Time, column => !table[column].IsText && (Units.Of(header[column]) is not null || Vocabulary.Mentions(header[column], Meaning.Time)));
        Only(ColumnRole.Time, column => table[column].IsNumeric && !IsLabel(column) && header.MeaningOf(column) is Meaning.None or Meaning.Setup);
        var hasPairs = reading.Has(ColumnRole.From) || reading.Has(ColumnRole.To);
        if (!hasPairs && reading.Open.Where(IsNames).ToList() is [var first, var second])
        {
            reading.Ask(first, $"if {header.NameOf(first)} has the family before the change, say {header.Flag(first, ColumnRole.From)}; if the one after, {header.Flag(first, ColumnRole.To)}");
            reading.Ask(second, $"if {header.NameOf(second)} has the family after the change, say {header.Flag(second, ColumnRole.To)}; if the one before, {header.Flag(second, ColumnRole.From)}");
        }

        Require(hasPairs ? [ColumnRole.From, ColumnRole.To, ColumnRole.Time] : [ColumnRole.Time]);
    }

    public void Downtime()
    {
        FindMachine();
        FindEnd(Starts, ColumnRole.Date, ColumnRole.From);
        FindEnd(Ends, ColumnRole.EndDate, ColumnRole.Until);
        if (!reading.Has(ColumnRole.From) && !reading.Has(ColumnRole.Until) && reading.Open.Where(column => table[column].IsDates).ToList() is [var first, var second])
        {
            reading.Assign(first, ColumnRole.From);
            reading.Assign(second, ColumnRole.Until);
        }


        // A duration counts where a row has no end.
        Only(ColumnRole.Time, column => table[column].IsNumeric && header.MeaningOf(column) == Meaning.Time);
        foreach (var days in reading.Open.Where(column => HoursTable.Days.Matches(header.KeyOf(column)) && table[column].IsText))
        {
            reading.Ask(
                days,
                "downtime happens once, so it has no days; give a weekly stop a row in the working hours, with 'stop' in a column 'kind'; "
                    + $"if the days only repeat the dates, say {header.Flag(days, ColumnRole.Ignored)}");
        }

        var isWholeDays = reading.Has(ColumnRole.Date) && !reading.Has(ColumnRole.From) && !reading.Has(ColumnRole.Until) && !reading.Has(ColumnRole.Time);
        Require(isWholeDays ? [ColumnRole.Machine] : [ColumnRole.Machine, ColumnRole.From, reading.Has(ColumnRole.Time) ? ColumnRole.Time : ColumnRole.Until]);
    }

    public void WorkingHours()
    {
        bool SaysStop(int column) => table[column].Texts.Any(HoursTable.IsStop);
        static bool? IsBreak(string text) => HoursTable.IsStop(text) == HoursTable.IsShift(text) ? null : HoursTable.IsStop(text);

        FindMachine();
        Only(ColumnRole.Date, column => table[column].IsDates && Says(column, "date", "datum"));
        Only(ColumnRole.Days, column => table[column].IsText && table[column].Texts.All(text => ClockWords.Days(text) is not null));
        Only(ColumnRole.From, column => !table[column].IsDates && Says(column, Starts) && !HoursTable.IsStop(header[column]));
        Only(ColumnRole.Until, column => !table[column].IsDates && Says(column, Ends) && !HoursTable.IsStop(header[column]));

        // A "type" may as well be early or late.
        Only(ColumnRole.Kind, column => SaysStop(column) && (Says(column, "type", "kind") || table[column].Texts.Select(IsBreak).Distinct().Order().SequenceEqual(new bool?[] { false, true })));
        Only(ColumnRole.Kind, column => HoursTable.IsStop(header[column]) && (table[column].IsText || Says(column, "is"))
            && table[column].Texts.All(text => text.Length == 0 || DirectionColumn.Answer(text) is not null));
        foreach (var column in reading.Open.Where(column => (HoursTable.IsStop(header[column]) && !table[column].IsEmpty) || SaysStop(column)))
        {
            reading.Ask(
                column,
                $"{header.NameOf(column)} has breaks, but a break needs a row of its own, which says 'break' in a column 'kind'; "
                    + (table[column].IsText ? $"if this column says so, say {header.Flag(column, ColumnRole.Kind)}; " : "")
                    + $"to plan without them, say {header.Flag(column, ColumnRole.Ignored)}");
        }

        Only(ColumnRole.Text, column => header.KeyOf(column) == "type" && table[column].Texts.All(HoursTable.IsShift));
        Require(reading.Has(ColumnRole.Date) ? ColumnRole.Date : ColumnRole.Days, ColumnRole.From, ColumnRole.Until);
    }

    public void Holidays()
    {
        FindMachine();
        Only(ColumnRole.Until, column => table[column].IsDates && Says(column, Ends));
        Only(ColumnRole.Date, column => table.FirstRows.Exists(row => DateCells.IsDate(row, column)));
        if (!table.HasHeadings && table.FirstRows.Count == 0)
        {
            reading.Assign(0, ColumnRole.Date);
        }

        // Beside a date, its day of the week says nothing new.
        Only(ColumnRole.Text, column => HoursTable.Days.Matches(header.KeyOf(column)) && table[column].IsText);
        Require(ColumnRole.Date);
    }

    public void Progress()
    {
        Only(ColumnRole.Id, column => header.MeaningOf(column) == Meaning.Job);
        FindMachine();
        Only(ColumnRole.Remaining, column => Says(column, "remaining", "left") && (Units.Of(header[column]) is not null || Vocabulary.Mentions(header[column], Meaning.Time)));
        Only(ColumnRole.Start, column => Says(column, Starts) && !Says(column, Plans));
        Only(ColumnRole.End, column => Says(column, Ends) && !Says(column, Plans));
        Require(ColumnRole.Id, ColumnRole.Machine, ColumnRole.Start);
    }

    /// <summary>Asks for each of these roles that no column has.</summary>
    public void Require(params ColumnRole[] roles)
    {
        foreach (var field in kind.Fields.Where(field => roles.Contains(field.Role)))
        {
            reading.Take(field, isRequired: true, column => column == Absent ? $"; a table of {kind.Name} needs a header such as {kind.Example}" : "");
        }
    }

    private void FindMachine()
    {
        bool HoldsMachines(int column) => table[column].IsLabels && 2 * table[column].Texts.Count(name => machines.Find(name) is not null) >= table[column].Filled;
        Only(ColumnRole.Machine, HoldsMachines);
        Only(ColumnRole.Machine, column => Vocabulary.Mentions(header[column], Meaning.Machine));
    }

    // A moment may be spread over a column of days and one of times.
    private void FindEnd(string[] words, ColumnRole day, ColumnRole moment)
    {
        Only(day, column => Says(column, words) && table[column].IsDates
            && (reading.Has(moment) || reading.Open.Any(other => other != column && Says(other, words) && !table[other].IsDates)));
        Only(moment, column => Says(column, words));
    }

    // Gives a role that no column has yet to the one open column that passes a test.
    private void Only(ColumnRole role, Func<int, bool> test)
    {
        if ((role == ColumnRole.Text || !reading.Has(role)) && reading.Open.Where(test).Take(2).ToList() is [var only])
        {
            reading.Assign(only, role);
        }
    }

    private bool Says(int column, params string[] words) => words.Any(word => Vocabulary.Says(header[column], word));

    private bool IsNames(int column) => table[column].IsText && !IsLabel(column);

    // A ticket's number differs from row to row. That of a line would not, and would be a rule.
    private bool IsLabel(int column) =>
        header.MeaningOf(column) is Meaning.Note or Meaning.Index
        || (Says(column, Labels) && !Says(column, [.. Starts, .. Ends]) && (!table[column].IsNumeric || kind != RuleKind.Stations) && Units.Of(header[column]) is null)
        || (Says(column, "id", "no", "nr", "number") && table[column].IsUnique && kind != RuleKind.Stations && !Says(column, [.. Starts, .. Ends]))
        || (!table.HasHeadings && table[column].IsText);

    private void AskAboutRest()
    {
        var known = string.Join(", ", kind.Fields.Select(field => JsonText.Word(field.Role)));
        foreach (var column in reading.Open)
        {
            if (table[column].IsEmpty || IsLabel(column))
            {
                reading.Assign(column, ColumnRole.Text);
            }
            else
            {
                reading.Ask(
                    column,
                    $"{header.NameOf(column)} is no rule that Gps has; to plan without it, say {header.Flag(column, ColumnRole.Ignored)}; "
                        + $"or give it one of the roles {known} with {reading.Option.Column}");
            }
        }
    }
}

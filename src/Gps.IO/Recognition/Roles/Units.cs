namespace Gps.IO;

/// <summary>Finds the unit of time that the headings of the jobs' tables give. Only the parts of a computed time are converted.</summary>
internal static class Units
{
    private static readonly ColumnRole[] OfDetails = [ColumnRole.Release, ColumnRole.Due, ColumnRole.Lag, ColumnRole.LagAfter, ColumnRole.Earliest];

    /// <summary>The unit in a heading such as "Saw (min)", "run_hours" or "pieces per hour".</summary>
    public static string? Of(string heading) => Field.TimeUnitOf(heading) ?? Pace.Of(heading)?.Unit ?? Vocabulary.UnitIn(heading);

    /// <summary>What a plain number stands for in a column, as far as its heading or its role says.</summary>
    public static string? Of(Reading reading, int column) => reading.RoleOf(column) switch
    {
        ColumnRole.PerHour => "hours",
        ColumnRole.Machine => MatrixRoles.HasPrefix(reading.Header[column]) ? null : Field.TimeUnitOf(reading.Header[column]) ?? reading.Pace?.Unit,
        _ => Of(reading.Header[column]),
    };

    public static bool HoldsDurations(Table table, int column) => table.FirstRows.Exists(row => row[column].Contains(':'));

    public static void Settle(Reading reading, IReadOnlyList<Reading> others)
    {
        var parts = WorkRoles.All.SelectMany(reading.With).ToList();
        var isComputed = parts.Count > 1 || WorkRoles.Paces.Any(reading.Has);
        var details = others.Prepend(reading).SelectMany(table => OfDetails.SelectMany(table.With).Select(column => (Table: table, Column: column))).ToList();
        var times = isComputed ? [] : parts.Concat(reading.Machines.Select(machine => machine.Column));
        var unit = RequireOne([.. times.Select(column => (reading, column)), .. details]);
        var hasClockTimes = reading.Has(ColumnRole.End) && HoldsDurations(reading.Table, reading[ColumnRole.End]);
        reading.Unit = isComputed ? SettleParts(reading, parts, unit, details) : unit ?? (hasClockTimes ? reading.Options.Unit ?? TimeSpan.FromSeconds(1) : null);
        foreach (var (table, column) in details.Where(detail => detail.Table != reading && IsPlain(detail.Table.Table, detail.Column)))
        {
            if (parts.Concat(reading.With(ColumnRole.Machine)).Any(time => HoldsDurations(reading.Table, time)))
            {
                table.Ask(column, $"{table.Header.NameOf(column)} has no unit, but the jobs' times are durations; write it as h:mm:ss or as dates");
            }
        }
    }

    /// <summary>Asks if columns of times give different units.</summary>
    public static TimeSpan? RequireOne(List<(Reading Table, int Column)> columns)
    {
        var named = columns.Select(entry => (entry.Table, entry.Column, Unit: entry.Column == Header.Absent ? null : Of(entry.Table, entry.Column)))
            .Where(entry => entry.Unit is not null)
            .ToList();
        if (named is [var first, ..] && named.Find(entry => entry.Unit != first.Unit) is { Unit: not null } other)
        {
            other.Table.Findings.Add(Finding.Question(
                other.Table.Header.PlaceOf(other.Column),
                $"this {other.Table.Header.Noun} is in {other.Unit} but {ProblemLog.Quote(first.Table.Header[first.Column])} is in {first.Unit}; use one unit"));
        }

        return named.Count == 0 ? null : ClockWords.Unit(named[0].Unit);
    }

    private static bool IsPlain(Table table, int column) => !HoldsDurations(table, column) && Array.Exists(table[column].Values, value => value > 0);

    // A set-up in minutes often stands beside seconds per piece or pieces per hour, so a part without a unit is not guessed.
    private static TimeSpan? SettleParts(Reading reading, List<int> parts, TimeSpan? ofDetails, List<(Reading Table, int Column)> details)
    {
        var header = reading.Header;
        var units = parts.Select(column => Of(reading, column)).OfType<string>().Distinct().ToList();
        var rate = reading[ColumnRole.Rate];
        var isInSeconds = parts.Exists(column => HoldsDurations(reading.Table, column));
        if (rate != Header.Absent && Of(reading, rate) is null && (isInSeconds || (!reading.IsGiven(rate) && (parts.Count > 1 || reading.Options.Unit is not null))))
        {
            reading.Ask(
                rate,
                $"{header.NameOf(rate)} has no unit; if it counts pieces per hour, say {header.Flag(rate, ColumnRole.PerHour)}; "
                    + $"if per unit of the other times, say {header.Flag(rate, ColumnRole.Rate)}");
        }

        var unsaid = parts.Where(_ => units.Count > 0).Select(column => (Table: reading, Column: column)).Concat(details.Where(_ => units.Count > 1))
            .Where(entry => entry.Table.QuestionOn(entry.Column) is null && Of(entry.Table, entry.Column) is null && IsPlain(entry.Table.Table, entry.Column));
        foreach (var (table, column) in reading.Options.Unit is null ? unsaid.Take(1) : [])
        {
            table.Findings.Add(Finding.Question(
                table.Header.PlaceOf(column), $"{table.Header.NameOf(column)} has no unit, but other times are in {string.Join(" and ", units)}; say {table.Option.SomeUnit}"));
        }

        return ofDetails ?? reading.Options.Unit ?? ClockWords.Unit(units.FirstOrDefault());
    }
}

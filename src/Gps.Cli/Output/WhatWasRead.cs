using System.Globalization;
using Gps.Interop;
using Gps.IO;

namespace Gps.Cli;

/// <summary>The rows of a summary that say how the instance's file was understood.</summary>
internal static class WhatWasRead
{
    // A longer line is shown by its two ends.
    private const int MostMachines = 30;
    private const int MostIgnored = 12;

    public static IEnumerable<string[]> Rows(ReadSummary summary, Instance instance)
    {
        yield return ["read", summary.Sheet is null ? summary.Layout : $"sheet '{summary.Sheet}': {summary.Layout}"];
        foreach (var table in summary.Joined)
        {
            yield return ["joined", table];
        }

        if (summary.Settings is { } settings)
        {
            yield return ["settings", settings];
        }

        if (instance.HasMachineNames)
        {
            yield return ["machines", Machines(instance)];
        }

        if (summary.Columns.Count > 0)
        {
            yield return ["columns", string.Join(", ", summary.Columns.Select(Use))];
        }

        if (summary.Rules.Count > 0)
        {
            yield return ["rules", string.Join(", ", summary.Rules)];
        }

        foreach (var hours in Hours(instance).Take(MostMachines))
        {
            yield return ["hours", hours];
        }

        foreach (var row in Line(instance))
        {
            yield return row;
        }

        // However many columns there are, every sheet that was left out is named.
        var sheets = summary.Ignored.Where(part => part.StartsWith("sheet ", StringComparison.Ordinal)).ToList();
        var others = summary.Ignored.Where(part => !sheets.Contains(part)).ToList();
        foreach (var part in sheets.Concat(others.Take(MostIgnored)))
        {
            yield return ["ignored", part];
        }

        if (others.Count > MostIgnored)
        {
            yield return ["ignored", $"and {others.Count - MostIgnored} more"];
        }
    }

    /// <summary>The flow and the reverse jobs, if there is anything to say of them.</summary>
    public static IEnumerable<string[]> Line(Instance instance) =>
        PlanFacts.OfLine(instance).Select(fact => new[] { fact.Name.ToLowerInvariant(), $"{fact.Value}" });

    private static string Use((string Heading, ColumnRole Role) column) =>
        Show.Name(column.Role) is var role && role == column.Heading ? role : $"'{column.Heading}' as {role}";

    private static string Machines(Instance instance)
    {
        var names = Stations(instance, Enumerable.Range(1, instance.MachineCount))
            .Select(station => instance.Station(station.First()) is null ? station.Key : $"{station.Key} ({Names(instance, station)})")
            .ToList();
        return Shortened(names);
    }

    private static string Names(Instance instance, IEnumerable<int> machines) => Shortened([.. machines.Select(instance.MachineName)]);

    private static string Shortened(List<string> names) =>
        string.Join(", ", names.Count <= MostMachines ? names : [.. names.Take(MostMachines / 2), "...", .. names.TakeLast(MostMachines / 2)]);

    private static IEnumerable<IGrouping<string, int>> Stations(Instance instance, IEnumerable<int> machines) =>
        machines.GroupBy(machine => instance.Station(machine) ?? instance.MachineName(machine));

    // Once some machines have hours of their own, it is easy to overlook which hours the others have.
    private static IEnumerable<string> Hours(Instance instance)
    {
        var machines = Enumerable.Range(1, instance.Clock.IsRealTime ? instance.MachineCount : 0);
        string NameOf(IGrouping<string, int> station) =>
            instance.ToCore().StationOf(station.First()) is var (first, last) && station.Count() == last - first + 1 ? station.Key : Names(instance, station);

        return machines.GroupBy(machine => Hours(instance, machine))
            .Select(alike => $"{Shortened([.. Stations(instance, alike).Select(NameOf)])}: {alike.Key}");
    }

    private static string Hours(Instance instance, int machine)
    {
        static string Weekly(IEnumerable<Shift> shifts) => string.Join(
            ", ",
            shifts.GroupBy(shift => (shift.From, shift.Until), shift => shift.Day).Select(days =>
                string.Create(CultureInfo.InvariantCulture, $"{ClockWords.Show(days)} {days.Key.From:HH:mm}-{days.Key.Until:HH:mm}")));

        var closed = instance.ToCore().Machine(machine).Closed.Length;
        var own = instance.Hours(machine);
        var hours = own ?? (closed > 0 ? null : instance.Clock.Hours);
        string?[] parts =
        [
            hours is { Shifts.Count: > 0 } ? Weekly(hours.Shifts) : "round the clock",
            hours is { Stops.Count: > 0 } ? $"but not {Weekly(hours.Stops)}" : null,
            hours is { Dates.Count: > 0 } ? Caption.Counted(hours.Dates.Count, "extra shift") : null,
            own is { Holidays.Count: > 0 } ? Caption.Counted(own.Holidays.Count, "own holiday") : null,
            closed > 0 ? Caption.Counted(closed, "closed interval") : null,
            instance.IsUnattended(machine) ? "unattended" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }
}

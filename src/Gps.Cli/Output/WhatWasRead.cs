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

        foreach (var row in Line(instance))
        {
            yield return row;
        }

        foreach (var part in summary.Ignored.Take(MostIgnored))
        {
            yield return ["ignored", part];
        }

        if (summary.Ignored.Count > MostIgnored)
        {
            yield return ["ignored", $"and {summary.Ignored.Count - MostIgnored} more"];
        }
    }

    /// <summary>The flow and the reverse jobs, if there is anything to say of them.</summary>
    public static IEnumerable<string[]> Line(Instance instance) =>
        PlanFacts.OfLine(instance).Select(fact => new[] { fact.Name.ToLowerInvariant(), $"{fact.Value}" });

    private static string Use((string Heading, ColumnRole Role) column) =>
        Show.Name(column.Role) is var role && role == column.Heading ? role : $"'{column.Heading}' as {role}";

    private static string Machines(Instance instance)
    {
        var names = Enumerable.Range(1, instance.MachineCount).Select(instance.MachineName);
        var shown = instance.MachineCount <= MostMachines
            ? names
            : [.. names.Take(MostMachines / 2), "...", .. names.TakeLast(MostMachines / 2)];
        return string.Join(", ", shown);
    }
}

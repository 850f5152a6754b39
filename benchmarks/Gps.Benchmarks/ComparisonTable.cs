using System.Text;

namespace Gps.Benchmarks;

/// <summary>The results of a comparison as Markdown: a row for each instance, then the totals. Values are in ticks.</summary>
internal static class ComparisonTable
{
    public static string Render(IReadOnlyList<Comparison> results, IReadOnlyDictionary<string, long> bestKnown)
    {
        double? Above(Comparison result) => bestKnown.TryGetValue(result.Name, out var best) ? (double?)result.Gps[^1].Value / best - 1 : null;

        List<(string Title, Func<Comparison, string> Cell)> columns =
        [
            ("Instance", result => result.Name),
            ("Value", result => $"{result.Gps[^1].Value}"),
            ("Bound", result => $"{result.Gps[^1].Bound}"),
            ("Gap", result => Percent(Gap(result.Gps[^1]))),
            ("Seconds", result => $"{result.Gps[^1].Seconds:F2}"),
        ];
        var compared = results.Where(result => result.CpSat.Count > 0).ToList();
        if (compared.Count > 0)
        {
            columns.Add(("CP-SAT value", result => result.CpSat is [.., { Value: { } value }] ? $"{value}" : "none"));
            columns.Add(("CP-SAT bound", result => result.CpSat is [.., var last] ? $"{last.Bound}" : ""));
            columns.Add(("CP-SAT gap", result => result.CpSat is [.., var last] ? Percent(Gap(last)) : ""));
        }

        if (bestKnown.Count > 0)
        {
            columns.Add(("Above best known", result => Percent(Above(result))));
        }

        var text = new StringBuilder();
        text.AppendLine($"| {string.Join(" | ", columns.Select(column => column.Title))} |");
        text.AppendLine("|---|" + string.Concat(columns.Skip(1).Select(_ => "---:|")));
        foreach (var result in results)
        {
            text.AppendLine($"| {string.Join(" | ", columns.Select(column => column.Cell(result)))} |");
        }

        text.AppendLine().AppendLine(Totals("Gps", [.. results.Select(result => result.Gps[^1])]));
        if (compared.Count > 0)
        {
            var signs = compared.Select(result => Nullable.Compare(result.Gps[^1].Value, result.CpSat[^1].Value ?? long.MaxValue)).ToList();
            text.AppendLine(Totals("CP-SAT", [.. compared.Select(result => result.CpSat[^1])]));
            text.AppendLine(Tally("schedule", signs));
            text.AppendLine(Tally("bound", [.. compared.Select(result => result.CpSat[^1].Bound.CompareTo(result.Gps[^1].Bound))]));
        }

        if (bestKnown.Count > 0)
        {
            text.AppendLine($"- Mean above best known: {Percent(results.Average(Above))}.");
        }

        return text.ToString();
    }

    private static string Tally(string what, List<int> signs) =>
        $"- Gps's {what} is better on {signs.Count(sign => sign < 0)}, equal on {signs.Count(sign => sign == 0)} and worse on {signs.Count(sign => sign > 0)}.";

    private static double? Gap(Sample sample) => sample.Value == sample.Bound ? 0 : (double?)sample.Value / sample.Bound - 1;

    private static string Percent(double? fraction) => fraction is { } value ? $"{100 * value:F2}%" : "";

    private static string Totals(string solver, List<Sample> finals) =>
        $"- {solver}: a schedule for {finals.Count(sample => sample.Value is not null)} of {finals.Count}, "
        + $"{finals.Count(sample => Gap(sample) == 0)} proved optimal; mean gap {Percent(finals.Average(Gap))}, worst {Percent(finals.Max(Gap))}.";
}

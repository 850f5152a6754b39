namespace Gps.Cli;

/// <summary>Several runs side by side within the screen's width, with what takes words below them.</summary>
internal static class ComparisonTable
{
    private static readonly string[] Headings = ["algorithm", "value", "lower bound", "gap", "time", "stopped"];

    public static Entry Of(Solution solution) => new(
        [
            Show.Name(solution.Algorithm), Show.Value(solution, solution.Value), Show.Value(solution, solution.LowerBound),
            Rounding.Gap(solution.Value, solution.LowerBound), Show.Seconds(solution.Elapsed), Show.Name(solution.StopReason),
        ],
        Summary.Guarantee(solution) is { } guarantee ? [solution.Route, guarantee, .. solution.Notes] : [solution.Route, .. solution.Notes]);

    public static Entry OfRefusal(string algorithm, string reason) => new([algorithm, "refused"], [$"refused: {reason}"]);

    public static void Print(Terminal terminal, IReadOnlyList<Entry> entries)
    {
        IEnumerable<string[]> Rows(int columns) =>
            entries.Select(entry => entry.Cells).Prepend(Headings).Select(cells => cells.Take(columns).ToArray());

        // Very long values push the last columns down among the words.
        var kept = Headings.Length;
        while (Printing.TableLines(Rows(kept)).Any(line => line.Length > Printing.ScreenWidth))
        {
            kept--;
        }

        terminal.PrintTable(Rows(kept));
        terminal.Output.WriteLine();
        terminal.PrintWrapped(
        [
            ("algorithm", ["route", "and", "notes"]),
            .. entries.SelectMany(entry => entry.Remarks
                .Concat(Headings.Zip(entry.Cells, (heading, cell) => $"{heading} {cell}").Skip(kept))
                .Select((remark, index) => (index == 0 ? entry.Cells[0] : "", remark.Split(' ')))),
        ]);
    }

    /// <summary>One algorithm's cells under the headings, and the lines about it.</summary>
    public sealed record Entry(string[] Cells, string[] Remarks);
}

namespace Gps.IO;

/// <summary>Tells a flow shop file from a table, either of which may be little but numbers between spaces.</summary>
internal static class FlowShopHead
{
    /// <summary>Taillard follows the size with a seed and two bounds.</summary>
    public const int MostOnSizeLine = 5;

    public const string TaillardHeading = "number of jobs, number of machines";

    /// <summary>Whether a file's first line of numbers is a size, and no row of a table.</summary>
    public static bool Matches(Input input)
    {
        var text = input.HeadText.ReplaceLineEndings("\n");
        var lines = text.Split('\n')
            .SkipLast(input.IsAllInHead || !text.Contains('\n') ? 0 : 1)
            .Where(line => !string.IsNullOrWhiteSpace(line))
            .ToList();
        var start = lines.FindIndex(IsNumbers);
        if (
            start < 0
            || Words(lines[start]) is not { Length: <= MostOnSizeLine } size
            || !size.Take(2).All(word => word.All(char.IsAsciiDigit)))
        {
            return false;
        }

        var rows = lines.Skip(start).Where(IsNumbers).ToList();
        if (text.Contains(TaillardHeading, StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        var tabs = lines[start].Count('\t');
        var areTabsAligned = tabs > 0 && rows.TrueForAll(row => row.Count('\t') == tabs);
        var isUnderTable = areTabsAligned && start > 0 && lines[start - 1].Count('\t') == tabs;
        if (isUnderTable || rows.Count <= lines.Skip(start).Count(IsRowOfTable))
        {
            return false;
        }

        var areAlike = areTabsAligned || rows.TrueForAll(row => Words(row).Length == size.Length);
        var isGrid = rows.Count > 1 && size.Length > 1 && areAlike;

        // With --rows a grid is likelier than a size with more numbers after it, unless Taillard's long seed is one.
        var mayBeSize = size is [_, _] or [_, _, { Length: > 3 }, _, _] || input.Options.Rows is null;
        return !isGrid || (mayBeSize && IsSizeOf(size, rows.Count - 1, input.IsAllInHead));
    }

    // In a grid, the first row is a size only if it is the size of the rest.
    private static bool IsSizeOf(string[] size, int rows, bool areAll)
    {
        bool Has(string count, int wanted) => MachineNames.Number(count) == wanted;
        bool HasRows(string count) => areAll ? Has(count, rows) : MachineNames.Number(count) >= rows;
        return (HasRows(size[0]) && (Has(size[1], size.Length) || MachineNames.Number(size[1]) * 2L == size.Length))
            || (HasRows(size[1]) && Has(size[0], size.Length));
    }

    private static bool IsRowOfTable(string line) =>
        !IsNumbers(line) && line.Split([',', ';', '|', '\t', ' ']).Any(IsNumbers);

    private static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    // "1,5" alone and "1, 5" are rows of a CSV file.
    private static bool IsNumbers(string line) =>
        Words(line) is [_, ..] words
        && words.All(word =>
            char.IsAsciiDigit(word[^1]) && Numeral.TryParse(word, out _) && (words.Length > 1 || !word.Contains(',')));
}

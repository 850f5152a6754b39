namespace Gps.IO;

/// <summary>
/// Reads merged cells as the sheet shows them. Their one value holds in each of their rows, and whatever they hide is dropped.
/// </summary>
/// <param name="ranges">The sheet's blocks of merged cells.</param>
/// <param name="isOfRules">
/// Whether a number also holds in each of its columns, as in a matrix of changeovers. A job's time across two machines
/// may as well be their total.
/// </param>
/// <param name="log">Takes the warnings, if they are wanted.</param>
internal sealed class MergedCells(List<CellRange> ranges, bool isOfRules, ProblemLog? log)
{
    private readonly Queue<CellRange> waiting = new(ranges.OrderBy(range => range.Top));
    private readonly Block?[] blocks = new Block?[CellRange.MostColumns];

    // A table may be drawn with every cell several columns wide. Those further columns never have a value.
    private readonly bool[] isInUse = new bool[CellRange.MostColumns];
    private readonly Row shown = new();
    private int width;
    private bool hasHeader;

    /// <summary>The next row of the sheet, as it is shown.</summary>
    public Row Show(Row row)
    {
        Open(row);
        shown.Reset(row.Line);
        (shown.FollowsGap, shown.IsHidden) = (row.FollowsGap, row.IsHidden);

        // A row with nothing of its own only makes the one above it taller.
        var own = row.Filled().Where(column => BlockAt(row, column) is not { } block || block.StartsAt(row, column)).ToList();
        for (var column = 0; column < Math.Max(row.Count, own.Count > 0 ? width : 0); column++)
        {
            var (text, kind) = BlockAt(row, column) is { } block && !block.StartsAt(row, column)
                ? (Covered(block, row, column) && own.Count > 0 ? block.Text : "", block.Kind)
                : ($"{row[column]}", row.KindOf(column));
            if (text.Length > 0)
            {
                shown.SkipTo(column);
                shown.Add(text, kind);
            }
        }

        own.ForEach(column => isInUse[column] = true);
        hasHeader |= own.Count > 1;
        return shown;
    }

    private static bool IsValue(Row row, int column) => row[column] is [>= '0' and <= '9', ..];

    private Block? BlockAt(Row row, int column) => blocks[column] is { } block && row.Line <= block.Range.Bottom ? block : null;

    private void Open(Row row)
    {
        var opened = new List<CellRange>();
        while (waiting.TryPeek(out var range) && range.Top <= row.Line)
        {
            opened.Add(waiting.Dequeue());
        }

        // A header of two rows is known by the blanks in its lower one, so its cells are not repeated.
        var isHeader = (!hasHeader || opened.Exists(range => range.Top == row.Line && range.Bottom == row.Line))
            && !row.Filled().Any(column => IsValue(row, column));
        foreach (var range in opened.Where(range => range.Bottom >= row.Line))
        {
            var text = range.Top == row.Line ? $"{row[range.Left]}" : "";
            var block = new Block(range, text, row.KindOf(range.Left), isHeader, IsValue(row, range.Left));
            Array.Fill(blocks, block, range.Left, range.Right - range.Left + 1);
            width = Math.Max(width, range.Right + 1);
        }
    }

    // Whether a cell under a block takes its value.
    private bool Covered(Block block, Row row, int column)
    {
        if (!row.IsBlank(column) && !row[column].SequenceEqual(block.Text))
        {
            log?.Warn(row.PlaceOf(column), "values that are hidden under merged cells are ignored");
        }

        var isAcross = column > block.Range.Left && block.IsNumber && isInUse[column];
        if (isAcross && !isOfRules)
        {
            log?.Warn(block.Range.Place, "of cells that are merged side by side, only the first has the value; the others are taken as empty");
        }

        return isAcross ? isOfRules : column == block.Range.Left && !block.IsHeading;
    }

    private sealed record Block(CellRange Range, string Text, CellKind Kind, bool IsHeading, bool IsNumber)
    {
        public bool StartsAt(Row row, int column) => row.Line == Range.Top && column == Range.Left;
    }
}

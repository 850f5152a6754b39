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
/// <param name="count">Is told of the cells and letters that merging adds.</param>
internal sealed class MergedCells(List<CellRange> ranges, bool isOfRules, ProblemLog? log, Action<int, int> count)
{
    private readonly Queue<CellRange> waiting = new(ranges.OrderBy(range => range.Top));
    private readonly Block?[] blocks = new Block?[CellRange.MostColumns];

    // A table may be drawn with every cell several columns wide. Those further columns never have a value.
    private readonly bool[] isInUse = new bool[CellRange.MostColumns];
    private readonly Row shown = new();
    private int width;
    private int bottom;
    private bool hasHeader;

    /// <summary>The next row of the sheet, as it is shown.</summary>
    public Row Show(Row row)
    {
        if (waiting.TryPeek(out var next) && next.Top <= row.Line)
        {
            Open(row);
        }

        var own = 0;
        foreach (var column in row.Filled())
        {
            own += CoverOf(row, column) is null ? 1 : 0;
            isInUse[column] |= CoverOf(row, column) is null;
        }

        // A row with nothing of its own only makes the one above it taller.
        hasHeader |= own > 1;
        return row.Line > bottom ? row : Rewrite(row, isFilledIn: own > 0);
    }

    private static bool IsValue(Row row, int column) => row[column] is [>= '0' and <= '9', ..];

    // The block that a cell lies under. Its first cell is its own.
    private Block? CoverOf(Row row, int column) =>
        blocks[column] is { Range: var range } block && row.Line <= range.Bottom && (row.Line, column) != (range.Top, range.Left) ? block : null;

    private Row Rewrite(Row row, bool isFilledIn)
    {
        count(isFilledIn ? Math.Max(0, width - row.Count) : 0, 0);
        shown.Reset(row.Line);
        (shown.FollowsGap, shown.IsHidden) = (row.FollowsGap, row.IsHidden);
        for (var column = 0; column < Math.Max(row.Count, isFilledIn ? width : 0); column++)
        {
            var block = CoverOf(row, column);
            var text = block is null ? row[column] : TakesValue(block, row, column) && isFilledIn ? block.Text : "";
            if (!text.IsEmpty)
            {
                count(0, block is null ? 0 : text.Length);
                shown.SkipTo(column);
                shown.Add(text, block?.Kind ?? row.KindOf(column));
            }
        }

        return shown;
    }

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
            count(range.Right - range.Left, 0);
            Array.Fill(blocks, block, range.Left, range.Right - range.Left + 1);
            (width, bottom) = (Math.Max(width, range.Right + 1), Math.Max(bottom, range.Bottom));
        }
    }

    private bool TakesValue(Block block, Row row, int column)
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

    private sealed record Block(CellRange Range, string Text, CellKind Kind, bool IsHeading, bool IsNumber);
}

using System.Runtime.CompilerServices;

namespace Gps.IO;

internal enum CellKind : byte
{
    /// <summary>Text without the spaces around it.</summary>
    Text,

    /// <summary>Text that stood in quotes, exactly.</summary>
    Quoted,

    /// <summary>A workbook's number, with a decimal point.</summary>
    Number,

    /// <summary>A workbook's error, such as #N/A, or a formula that was never calculated.</summary>
    Error,

    /// <summary>Text whose quotes do not pair up, and which may have swallowed other cells and rows.</summary>
    BadQuotes,
}

/// <summary>The cells of one row of a CSV file or sheet. A reader fills the same one for every row.</summary>
internal sealed class Row
{
    private char[] text = new char[256];
    private (int Start, int Length, CellKind Kind)[] cells = new (int, int, CellKind)[16];
    private int used;

    /// <summary>The line on which the row starts, from 1; or the file's column, if the row is transposed.</summary>
    public int Line { get; private set; }

    /// <summary>The line of each cell, if the row is a column of the file.</summary>
    public int[]? CellLines { get; init; }

    public bool IsTransposed => CellLines is not null;

    /// <summary>Whether an empty row comes before it.</summary>
    public bool FollowsGap { get; set; }

    /// <summary>Whether its sheet does not show it, as under a filter.</summary>
    public bool IsHidden { get; set; }

    public Place Place => IsTransposed ? PlaceOf(0) : new(Line);

    public int Count { get; private set; }

    /// <summary>The number of cells up to the last that is not blank.</summary>
    public int Width { get; private set; }

    /// <summary>The first column with bad quotes, if any.</summary>
    public int? BadQuotes { get; private set; }

    /// <summary>The text in a column, from 0. It is empty where the row has no such column.</summary>
    public ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)column < (uint)Count ? text.AsSpan(cells[column].Start, cells[column].Length) : default;
    }

    public CellKind KindOf(int column) => (uint)column < (uint)Count ? cells[column].Kind : CellKind.Text;

    public bool IsBlank(int column) => IsBlank(this[column]);

    public Place PlaceOf(int column, string? jobId = null) =>
        CellLines is null ? new(Line, column + 1, jobId) : new(CellLines[Math.Max(column, 0)], Line, jobId);

    /// <summary>The columns that are not blank.</summary>
    public IEnumerable<int> Filled()
    {
        for (var column = 0; column < Width; column++)
        {
            if (cells[column].Length > 0 && !IsBlank(column))
            {
                yield return column;
            }
        }
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];

    /// <summary>A row of its own, which stays as it is when the reader moves on.</summary>
    public Row Copy()
    {
        var copy = (Row)MemberwiseClone();
        (copy.text, copy.cells) = (text[..used], cells[..Count]);
        return copy;
    }

    public void Reset(int line) => (Line, Count, Width, BadQuotes, FollowsGap, used) = (line, 0, 0, null, false, 0);

    /// <summary>Adds blank cells until the next one is in this column.</summary>
    public void SkipTo(int column)
    {
        if (column > cells.Length)
        {
            Array.Resize(ref cells, 2 * column);
        }

        if (column > Count)
        {
            Array.Clear(cells, Count, column - Count);
            Count = column;
        }
    }

    public void Add(ReadOnlySpan<char> cell, CellKind kind) => AddKept(Keep(cell), cell.Length, kind);

    /// <summary>Stores text for cells to come, and gives its start. One copy of a line costs less than one of each cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Keep(ReadOnlySpan<char> more)
    {
        if (used + more.Length > text.Length)
        {
            Array.Resize(ref text, 2 * (used + more.Length));
        }

        more.CopyTo(text.AsSpan(used));
        used += more.Length;
        return used - more.Length;
    }

    /// <summary>Adds a cell whose text has been kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddKept(int start, int length, CellKind kind)
    {
        if (Count == cells.Length)
        {
            Array.Resize(ref cells, (2 * Count) + 1);
        }

        if (kind == CellKind.BadQuotes)
        {
            BadQuotes ??= Count;
        }

        cells[Count++] = (start, length, kind);
        Width = IsBlank(text.AsSpan(start, length)) ? Width : Count;
    }

    // Most cells show by their first letter that they are not blank.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsBlank(ReadOnlySpan<char> cell) => cell.IsEmpty || (cell[0] is not (> ' ' and <= '~') && cell.IsWhiteSpace());
}

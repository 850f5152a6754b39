namespace Gps.IO;

internal enum CellKind : byte
{
    /// <summary>Text without the spaces around it.</summary>
    Text,

    /// <summary>Text that stood in quotes, exactly.</summary>
    Quoted,

    /// <summary>A workbook's number, with a decimal point.</summary>
    Number,

    /// <summary>Text whose quotes do not pair up, and which may have swallowed other cells and rows.</summary>
    BadQuotes,
}

/// <summary>The cells of one row of a CSV file or sheet. A reader fills the same one for every row.</summary>
internal sealed class Row
{
    private char[] text = new char[256];
    private (int Start, int Length, CellKind Kind)[] cells = new (int, int, CellKind)[16];
    private int used;

    /// <summary>The line on which the row starts, from 1.</summary>
    public int Line { get; private set; }

    public int Count { get; private set; }

    /// <summary>The number of cells up to the last that is not blank.</summary>
    public int Width { get; private set; }

    /// <summary>The first column with bad quotes, if any.</summary>
    public int? BadQuotes { get; private set; }

    /// <summary>The text in a column, from 0. It is empty where the row has no such column.</summary>
    public ReadOnlySpan<char> this[int column] =>
        (uint)column < (uint)Count ? text.AsSpan(cells[column].Start, cells[column].Length) : default;

    public CellKind KindOf(int column) => (uint)column < (uint)Count ? cells[column].Kind : CellKind.Text;

    public bool IsBlank(int column) => this[column].IsWhiteSpace();

    public Place PlaceOf(int column, string? jobId = null) => new(Line, column + 1, jobId);

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];

    public void Reset(int line) => (Line, Count, Width, BadQuotes, used) = (line, 0, 0, null, 0);

    public void Add(ReadOnlySpan<char> cell, CellKind kind)
    {
        if (used + cell.Length > text.Length)
        {
            Array.Resize(ref text, 2 * (used + cell.Length));
        }

        if (Count == cells.Length)
        {
            Array.Resize(ref cells, 2 * Count);
        }

        if (kind == CellKind.BadQuotes)
        {
            BadQuotes ??= Count;
        }

        cell.CopyTo(text.AsSpan(used));
        cells[Count++] = (used, cell.Length, kind);
        used += cell.Length;
        Width = cell.IsWhiteSpace() ? Width : Count;
    }
}

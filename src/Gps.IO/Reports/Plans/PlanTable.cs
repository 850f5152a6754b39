namespace Gps.IO;

/// <summary>What a column holds, which decides how each output shows, aligns and sorts it.</summary>
internal enum PlanValueKind
{
    Text,

    /// <summary>A number or a time.</summary>
    Number,

    /// <summary>A text whose number is a share from 0 to 1.</summary>
    Share,
}

/// <summary>A column of a plan's table. One that is a detail is left out where room is short.</summary>
internal record PlanColumn(string Heading, PlanValueKind Kind, bool IsDetail)
{
    /// <summary>What its figures count, such as working time, if a reader could take them for something else.</summary>
    public string? Measure { get; init; }

    /// <summary>Whether it is only for Gps to read back.</summary>
    public bool IsHidden { get; init; }
}

/// <summary>A column, with how to get its value from the thing that a row is about.</summary>
internal sealed record PlanColumn<T>(string Heading, PlanValueKind Kind, Func<T, PlanValue> ValueOf, bool IsDetail = false)
    : PlanColumn(Heading, Kind, IsDetail);

/// <summary>A table that the summary, the workbook and the page show alike. Its rows are made as they are read.</summary>
internal sealed record PlanTable(string Title, IReadOnlyList<PlanColumn> Columns, IEnumerable<PlanValue[]> Rows)
{
    /// <summary>The most rows that the page shows. One takes some 50 bytes there, or 150 with dates, so a table adds at most 15 MB.</summary>
    public const int MostRows = 100_000;

    /// <summary>A sentence on how to read it, or on what it leaves out.</summary>
    public string? Note { get; init; }

    /// <summary>The column at each of whose changes a print begins a new page.</summary>
    public int? PagedBy { get; init; }

    /// <summary>A row for each item. A null column is one that does not apply.</summary>
    public static PlanTable Of<T>(string title, IEnumerable<T> items, params IEnumerable<PlanColumn<T>?> columns)
    {
        PlanColumn<T>[] present = [.. columns.OfType<PlanColumn<T>>()];
        return new(title, present, items.Select(item => Array.ConvertAll(present, column => column.ValueOf(item))));
    }
}

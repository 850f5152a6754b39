namespace Gps.IO;

/// <summary>A format that Gps writes.</summary>
public enum FileFormat
{
    /// <summary>
    /// Comma-separated UTF-8: a row for each job of an instance, or for each operation of a schedule.
    /// </summary>
    Csv,

    /// <summary>The versioned JSON instance or result.</summary>
    Json,

    /// <summary>A Gantt chart of a schedule.</summary>
    Svg,

    /// <summary>A self-contained page with interactive charts of a schedule.</summary>
    Html,

    /// <summary>An Excel workbook with a schedule's summary, its jobs and each machine's work list.</summary>
    Xlsx,
}

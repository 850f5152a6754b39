namespace Gps.IO;

/// <summary>
/// Holds what a workbook's sheets show to the limits. A few bytes can skip or merge thousands of cells, or repeat a long text.
/// </summary>
internal sealed class WorkbookSize(ProblemLog log)
{
    private readonly Dictionary<Sheet, (long Cells, long Letters)> furthest = new(ReferenceEqualityComparer.Instance);
    private readonly string file = log.File;
    private long allCells;
    private long allLetters;

    /// <summary>Notes how far one reading of a sheet has come. Reading it again costs nothing more.</summary>
    public void Reach(Sheet sheet, long cells, long letters, int line)
    {
        var known = furthest.GetValueOrDefault(sheet);
        (cells, letters) = (Math.Max(known.Cells, cells), Math.Max(known.Letters, letters));
        (allCells, allLetters, furthest[sheet]) = (allCells + cells - known.Cells, allLetters + letters - known.Letters, (cells, letters));
        if (allCells > log.Limits.Cells || allLetters > log.Limits.Bytes)
        {
            var place = new Place(line) { File = $"{file}, sheet {ProblemLog.Quote(sheet.Name)}" };
            log.RequireAtMost(log.Limits.Cells, allCells, place, "cells", "the workbook has");
            log.RequireAtMost(log.Limits.Bytes, allLetters, place, "bytes of text", "the workbook's cells show");
        }
    }
}

namespace Gps.IO;

/// <summary>What a sheet says only after its rows, though they cannot be read without it.</summary>
/// <param name="Merged">The blocks of merged cells.</param>
/// <param name="AwaitsCalculation">Whether its formulas are to be calculated when it is opened.</param>
internal sealed record SheetTail(List<CellRange> Merged, bool AwaitsCalculation)
{
    public static SheetTail Read(Package package, Sheet sheet)
    {
        var (merged, awaitsCalculation) = (new List<CellRange>(), false);

        // Most sheets have neither, and searching their bytes is many times quicker than parsing them twice.
        if (package.MayMention(sheet.Part, "mergeCell", "sheetCalcPr"))
        {
            package.Visit(sheet.Part, xml =>
            {
                awaitsCalculation |= xml.LocalName == "sheetCalcPr" && xml.IsSet("fullCalcOnLoad");
                if (xml.LocalName == "mergeCell" && xml.Given("ref") is { } range)
                {
                    merged.Add(CellRange.Parse(range));
                }
            });
        }

        return new(merged, awaitsCalculation);
    }
}

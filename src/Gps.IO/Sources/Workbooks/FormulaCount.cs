namespace Gps.IO;

/// <summary>Counts a sheet's formulas, to report what no single cell shows: that none of them was calculated.</summary>
internal sealed class FormulaCount
{
    public const string Advice = "open the file in a spreadsheet, recalculate it (Ctrl+Shift+F9 in LibreOffice) and save it again";

    private int withoutValue;
    private int zeros;
    private int others;
    private bool hasNumbers;

    /// <summary>Takes a cell with its saved value.</summary>
    public void Add(bool isFormula, string? value, bool isNumber)
    {
        hasNumbers |= isNumber && value is { Length: > 0 };
        if (isFormula)
        {
            ref var count = ref value is null or "" && isNumber ? ref withoutValue : ref value is "0" ? ref zeros : ref others;
            count++;
        }
    }

    public void Report(ProblemLog log)
    {
        // Without a number, no table would be found in which to blame a cell.
        if (withoutValue > 0 && !hasNumbers)
        {
            throw log.Fatal(default, $"the sheet's formulas have no saved values; {Advice}");
        }

        // LibreOffice keeps the zeros that a program stored, and drops its request to calculate them.
        if (zeros > 1 && others == 0)
        {
            log.Warn(default, $"every formula of the sheet has the saved value 0, as if none was calculated; if so, {Advice}");
        }
    }
}

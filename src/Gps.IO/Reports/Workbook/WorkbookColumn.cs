namespace Gps.IO;

/// <summary>Finds the width and the number format that suit all values of a column.</summary>
internal sealed class WorkbookColumn(int letters, bool showsFractions)
{
    private int digits;
    private int places;
    private bool hasSeconds;
    private TimeForm form;

    /// <summary>In characters.</summary>
    public int Width => Math.Max(letters, digits + 1 + places);

    public string Format => WorkbookTime.Format(form, hasSeconds, showsFractions) ?? (places == 0 ? "0" : $"0.{new string('0', places)}");

    /// <summary>Whether a number is stored as text, to keep its digits.</summary>
    public bool HasLongNumbers { get; private set; }

    public void Fit(PlanValue value)
    {
        if (WorkbookCell.TextOf(value) is { } text)
        {
            letters = Math.Max(letters, WidthOf(value, text));
            HasLongNumbers |= value.Text is null;
            hasSeconds |= value.Date?.Second > 0;
            form = value.Form == TimeForm.Number ? form : value.Form;
        }
        else
        {
            var (whole, fraction) = WorkbookCell.Digits(value.Number);
            (digits, places) = (Math.Max(digits, whole), Math.Max(places, fraction));
        }
    }

    // A time's cell shows its weekday, and perhaps no fraction of a second. Capitals are up to half as wide again as digits.
    private int WidthOf(PlanValue value, string text) => WorkbookTime.Days(value) is null
        ? text.Length + ((text.Count(char.IsUpper) + 1) / 2)
        : (text.IndexOf('.') is >= 0 and var point ? point : text.Length)
            + (showsFractions ? WorkbookTime.Fraction.Length : 0)
            + (value.Date is null ? 0 : WorkbookTime.WeekdayWidth);
}

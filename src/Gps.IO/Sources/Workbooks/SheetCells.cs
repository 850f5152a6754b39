using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace Gps.IO;

/// <summary>Streams the rows that a sheet really has, with each cell as the text that a CSV file would hold.</summary>
internal sealed partial class SheetCells
{
    private const int SecondsPerDay = 86_400;
    private const int LastDay = 2_950_000;

    // A clock that shows five years or more is a date of which only the time is shown.
    private const int MostClockDays = 1827;

    // Excel keeps times to the millisecond; further digits are the noise of a fraction of a day.
    private const int SecondDecimals = 3;

    private readonly Workbook workbook;
    private readonly Sheet sheet;
    private readonly XmlReader xml;
    private readonly bool keepsSpaces;
    private readonly bool awaitsCalculation;
    private readonly Row row = new();
    private readonly FormulaCount formulas = new();
    private long cellCount;
    private long letterCount;

    private SheetCells(Workbook workbook, Sheet sheet, XmlReader xml, bool keepsSpaces, bool awaitsCalculation) =>
        (this.workbook, this.sheet, this.xml, this.keepsSpaces, this.awaitsCalculation) = (workbook, sheet, xml, keepsSpaces, awaitsCalculation);

    /// <param name="workbook">The workbook.</param>
    /// <param name="sheet">One of its sheets.</param>
    /// <param name="keepsSpaces">Whether text keeps the spaces around it.</param>
    /// <param name="log">Is told of merged cells and formulas that leave a doubt.</param>
    /// <param name="isOfRules">Whether a number holds in every column that it is merged across.</param>
    public static IEnumerable<Row> Read(Workbook workbook, Sheet sheet, bool keepsSpaces, ProblemLog? log = null, bool isOfRules = false)
    {
        var tail = workbook.TailOf(sheet);
        using var xml = workbook.Package.Open(sheet.Part);
        var cells = new SheetCells(workbook, sheet, xml, keepsSpaces, tail.AwaitsCalculation);
        var merged = tail.Merged.Count > 0 ? new MergedCells(tail.Merged, isOfRules, log, cells.Count) : null;
        Func<bool> next = cells.NextRow;
        while (workbook.Package.Guard(next))
        {
            yield return merged?.Show(cells.row) ?? cells.row;
        }

        if (log is not null)
        {
            cells.formulas.Report(log);
        }
    }

    [GeneratedRegex(@"(?<=:[0-9.]+)(Z|[-+][0-9]{2}(:?[0-9]{2})?)\z")]
    private static partial Regex Offset();

    private static int Whole(ReadOnlySpan<char> text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static string Duration(double days)
    {
        var seconds = decimal.Round((decimal)Math.Abs(days) * SecondsPerDay, SecondDecimals);
        var (hours, minutes) = Math.DivRem((long)(seconds / 60), 60);
        return FormattableString.Invariant($"{(days < 0 ? "-" : "")}{hours}:{minutes:00}:{seconds % 60:00.###}");
    }

    private void Count(int cells, int letters) => workbook.Size.Reach(sheet, cellCount += cells, letterCount += letters, row.Line);

    private bool NextRow()
    {
        while (xml.Next())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                ReadRow();
                return true;
            }
        }

        return false;
    }

    private void ReadRow()
    {
        var next = row.Line + 1;
        row.Reset(xml.Given("r") is { } number ? Whole(number) : next);
        (row.FollowsGap, row.IsHidden) = (row.Line > next, xml.IsSet("hidden"));
        var (depth, isEmpty, column) = (xml.Depth, xml.IsEmptyElement, -1);
        while (!isEmpty && xml.Next() && xml.Depth > depth)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml.Given("r") is { } reference ? CellRange.ColumnOf(reference) : column + 1;
                if (ReadCell() is ({ Length: > 0 } text, var kind))
                {
                    Count(Math.Clamp(column + 1 - row.Count, 1, CellRange.MostColumns), text.Length);
                    row.SkipTo(
                        column >= row.Count && column < CellRange.MostColumns
                            ? column
                            : throw new InvalidDataException($"a cell of row {row.Line} is out of place"));
                    row.Add(text, kind);
                }
            }
        }
    }

    private (string? Text, CellKind Kind) ReadCell()
    {
        var (type, style, depth, isEmpty) = (xml["t"], xml.Given("s"), xml.Depth, xml.IsEmptyElement);
        var (value, formula) = (default(string), default(string));
        while (!isEmpty && xml.Next() && xml.Depth > depth)
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "v":
                    value = type is "str" or "inlineStr"
                        ? RichText.Unescape(RichText.Content(xml))
                        : RichText.Content(xml);
                    break;
                case "is":
                    (type, value) = ("inlineStr", RichText.Read(xml));
                    break;
                case "f":
                    formula = RichText.Content(xml);
                    break;
            }
        }

        // A program that writes formulas and cannot calculate them stores 0 for each, and leaves the work to the spreadsheet.
        value = awaitsCalculation && formula is not null && value is "0" or "0.0" ? null : value;
        formulas.Add(formula is not null, value, isNumber: type is null or "" or "n" or "d");

        // An error or a formula that was never calculated must not pass for a blank, which skips a machine.
        return (type, value) switch
        {
            ("e", null or "") => ("#N/A", CellKind.Error),
            ("str" or "inlineStr", not null) => Text(value),
            (_, null or "") => (formula is null ? null : $"={formula}", CellKind.Error),
            ("s", _) => Text(workbook.SharedString(Whole(value))),
            ("b", _) => (value is "1" or "true" ? "True" : "False", CellKind.Text),
            ("e", _) => (value, CellKind.Error),
            ("d", _) => IsoDate(value, FormatOf(style)),
            _ => Number(value, FormatOf(style)),
        };
    }

    private CellFormat FormatOf(string? style) => workbook.FormatOf(style is null ? 0 : Whole(style));

    private (string, CellKind) Text(string text) => (keepsSpaces ? text : text.Trim(), CellKind.Text);

    private (string, CellKind) Number(string text, CellFormat format)
    {
        if (format == CellFormat.Plain && !text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return (text, CellKind.Number);
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? Number(number, format)
            : Text(text);
    }

    private (string, CellKind) Number(double number, CellFormat format)
    {
        if (format == CellFormat.Plain || !(Math.Abs(number) < LastDay))
        {
            // Excel shows 15 digits; further ones are the noise of binary fractions, as in 0.1 + 0.2.
            var digits = double.IsInteger(number) ? "R" : "G15";
            return (number.ToString(digits, CultureInfo.InvariantCulture), CellKind.Number);
        }

        if (format == CellFormat.Elapsed || (format is CellFormat.Clock or CellFormat.ClockOrDate && number < MostClockDays))
        {
            return (Duration(number), CellKind.Text);
        }

        // A plan, whose text is taken as it is, has its dates to the millisecond. People's own dates mean whole seconds.
        var step = keepsSpaces ? TimeSpan.TicksPerMillisecond : TimeSpan.TicksPerSecond;
        var date = workbook.Epoch.AddTicks(step * (long)Math.Round(Math.Max(number, 0) * (TimeSpan.TicksPerDay / step)));
        var isDay = date == date.Date && format is CellFormat.Date or CellFormat.ClockOrDate;
        return (date.ToString(isDay ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFF", CultureInfo.InvariantCulture), CellKind.Text);
    }

    // Strict workbooks spell out dates, times of day and durations.
    private (string, CellKind) IsoDate(string text, CellFormat format)
    {
        if (text.StartsWith('P'))
        {
            return (Duration(XmlConvert.ToTimeSpan(text).TotalDays), CellKind.Text);
        }

        var offset = Offset().Match(text).Value;
        if (!DateTime.TryParse(text[..^offset.Length].TrimStart('T'), CultureInfo.InvariantCulture, DateTimeStyles.NoCurrentDateDefault, out var moment))
        {
            return Text(text);
        }

        if (moment.Year == 1)
        {
            return (Duration(moment.TimeOfDay.TotalDays), CellKind.Text);
        }

        // Many programs put a Z after the time on the clock, so it counts only where the line's own zone is known.
        var (shown, kind) = Number((moment - workbook.Epoch).TotalDays, format == CellFormat.Plain ? CellFormat.Date : format);
        return (shown.Contains('T') && (offset != "Z" || workbook.HasTimeZone) ? shown + offset : shown, kind);
    }
}

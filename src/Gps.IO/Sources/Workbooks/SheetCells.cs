using System.Globalization;
using System.Xml;

namespace Gps.IO;

/// <summary>Streams the rows that a sheet really has, with each cell as the text that a CSV file would hold.</summary>
internal sealed class SheetCells
{
    private const int MostColumns = 16_384;
    private const int SecondsPerDay = 86_400;
    private const int LastDay = 2_950_000;

    // A clock that shows five years or more is a date of which only the time is shown.
    private const int MostClockDays = 1827;

    // Excel keeps times to the millisecond; further digits are the noise of a fraction of a day.
    private const int SecondDecimals = 3;

    private readonly Workbook workbook;
    private readonly XmlReader xml;
    private readonly bool keepsSpaces;
    private readonly Row row = new();
    private readonly List<Place> merged = [];
    private int? firstLineOfNumbers;

    private SheetCells(Workbook workbook, XmlReader xml, bool keepsSpaces) =>
        (this.workbook, this.xml, this.keepsSpaces) = (workbook, xml, keepsSpaces);

    /// <param name="workbook">The workbook.</param>
    /// <param name="sheet">One of its sheets.</param>
    /// <param name="keepsSpaces">Whether text keeps the spaces around it.</param>
    /// <param name="onMerged">Is told, after the last row, of merged cells that may have hidden a time.</param>
    public static IEnumerable<Row> Read(
        Workbook workbook,
        Sheet sheet,
        bool keepsSpaces,
        Action<Place>? onMerged = null)
    {
        using var xml = workbook.Package.Open(sheet.Part);
        var cells = new SheetCells(workbook, xml, keepsSpaces);
        Func<bool> next = cells.NextRow;
        while (workbook.Package.Guard(next))
        {
            yield return cells.row;
        }

        foreach (var place in cells.merged.Where(place => place.Line >= cells.firstLineOfNumbers))
        {
            onMerged?.Invoke(place);
        }
    }

    private static int Whole(ReadOnlySpan<char> text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static int ColumnOf(string reference)
    {
        var column = 0;
        for (var index = 0; index < reference.Length && char.IsAsciiLetter(reference[index]); index++)
        {
            column = checked((column * 26) + char.ToUpperInvariant(reference[index]) - 'A' + 1);
        }

        return column - 1;
    }

    private static string Duration(double days)
    {
        var seconds = decimal.Round((decimal)Math.Abs(days) * SecondsPerDay, SecondDecimals);
        var (hours, minutes) = Math.DivRem((long)(seconds / 60), 60);
        return FormattableString.Invariant($"{(days < 0 ? "-" : "")}{hours}:{minutes:00}:{seconds % 60:00.###}");
    }

    private bool NextRow()
    {
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                ReadRow();
                firstLineOfNumbers ??= row.HasNumber() ? row.Line : null;
                return true;
            }

            if (xml is { NodeType: XmlNodeType.Element, LocalName: "mergeCell" } && xml["ref"] is { } range)
            {
                var first = range.Split(':')[0];
                merged.Add(new Place(Whole(string.Concat(first.Where(char.IsAsciiDigit))), ColumnOf(first) + 1));
            }
        }

        return false;
    }

    private void ReadRow()
    {
        var next = row.Line + 1;
        row.Reset(xml["r"] is { } number ? Whole(number) : next);
        row.FollowsGap = row.Line > next;
        var (depth, isEmpty, column) = (xml.Depth, xml.IsEmptyElement, -1);
        while (!isEmpty && xml.Read() && xml.Depth > depth)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml["r"] is { } reference ? ColumnOf(reference) : column + 1;
                if (ReadCell() is ({ Length: > 0 } text, var kind))
                {
                    row.SkipTo(
                        column >= row.Count && column < MostColumns
                            ? column
                            : throw new InvalidDataException($"a cell of row {row.Line} is out of place"));
                    row.Add(text, kind);
                }
            }
        }
    }

    private (string? Text, CellKind Kind) ReadCell()
    {
        var (type, style, depth, isEmpty) = (xml["t"], xml["s"], xml.Depth, xml.IsEmptyElement);
        var (value, formula) = (default(string), default(string));
        while (!isEmpty && xml.Read() && xml.Depth > depth)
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

        // An error or a formula that was never calculated must not pass for a blank, which skips a machine.
        return (type, value) switch
        {
            ("e", null or "") => ("#N/A", CellKind.Text),
            ("str" or "inlineStr", not null) => Text(value),
            (_, null or "") => (formula is null ? null : $"={formula}", CellKind.Text),
            ("s", _) => Text(workbook.SharedString(Whole(value))),
            ("b", _) => (value is "1" or "true" ? "True" : "False", CellKind.Text),
            ("e", _) => (value, CellKind.Text),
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

        if (format == CellFormat.Elapsed || (format == CellFormat.Clock && number < MostClockDays))
        {
            return (Duration(number), CellKind.Text);
        }

        var date = workbook.Epoch.AddSeconds(Math.Round(Math.Max(number, 0) * SecondsPerDay));
        var isDay = date == date.Date && format != CellFormat.DateAndTime;
        return (date.ToString(isDay ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture), CellKind.Text);
    }

    // Strict workbooks spell out dates, times of day and durations.
    private (string, CellKind) IsoDate(string text, CellFormat format)
    {
        if (text.StartsWith('P'))
        {
            return (Duration(XmlConvert.ToTimeSpan(text).TotalDays), CellKind.Text);
        }

        var styles = DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.RoundtripKind;
        if (!DateTime.TryParse(text.TrimStart('T'), CultureInfo.InvariantCulture, styles, out var moment))
        {
            return Text(text);
        }

        if (moment.Year == 1)
        {
            return (Duration(moment.TimeOfDay.TotalDays), CellKind.Text);
        }

        var days = (moment - workbook.Epoch).TotalDays;
        return Number(days, format == CellFormat.Plain ? CellFormat.Date : format);
    }
}

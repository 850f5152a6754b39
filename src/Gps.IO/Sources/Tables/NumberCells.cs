using System.Runtime.CompilerServices;

namespace Gps.IO;

/// <summary>
/// Reads the numbers of one table. They must agree with each other: one decimal separator, which some cell shows beyond
/// doubt, and either durations or plain times. A bad cell is reported and read as 0.
/// </summary>
/// <param name="input">Takes the problems, and has the decimal separator if the caller named it.</param>
/// <param name="pointIsUsual">Whether 1.234 has a decimal point unless another cell says otherwise.</param>
internal sealed class NumberCells(Input input, bool pointIsUsual)
{
    private readonly ProblemLog log = input.Log;
    private readonly char? given = input.Options.DecimalSeparator;

    // The first cell of each kind.
    private Cell? decimalMark;
    private Cell? ambiguousPoint;
    private Cell? ambiguousComma;
    private Cell? duration;
    private Cell? plainTime;

    /// <summary>Whether the times so far are durations, and so count in seconds.</summary>
    public bool HasDurations => duration is not null;

    /// <summary>A number, or a duration in seconds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public decimal Time(Row row, int column, string what, string jobId) =>
        plainTime is not null && Numeral.TryParseDigits(row[column], out var whole)
            ? whole
            : AnyTime(row, column, what, jobId);

    public decimal Number(Row row, int column, string what, string jobId)
    {
        if (!Numeral.TryParse(row[column], out var numeral))
        {
            log.Error(row.PlaceOf(column, jobId), Fault(row[column].Trim(), what));
            return 0;
        }

        var isCertain =
            row.KindOf(column) == CellKind.Number || (input.MayBeOwnSchedule && row.KindOf(column) == CellKind.Text);
        if (numeral.Mark == '\0' || numeral.Mark == given || isCertain)
        {
            return numeral.Value;
        }

        if (numeral.IsAmbiguous && given is not null)
        {
            return numeral.Value * 1000;
        }

        if (numeral.IsAmbiguous)
        {
            ref var first = ref numeral.Mark == '.' ? ref ambiguousPoint : ref ambiguousComma;
            first ??= new Cell(row, column, jobId, numeral.Mark);
        }
        else if (given is not null || (decimalMark ??= new Cell(row, column, jobId, numeral.Mark)).Mark != numeral.Mark)
        {
            var other = given is null ? $"{decimalMark!.Text} on line {decimalMark.Place.Line}" : log.Option.DecimalIs(given.Value);
            log.Error(
                row.PlaceOf(column, jobId),
                $"{what}, {ProblemLog.Quote(row[column])}, has another decimal separator than {other}");
        }

        return numeral.Value;
    }

    /// <summary>Reports what only the whole table could have settled.</summary>
    public void Finish()
    {
        var mark = decimalMark?.Mark ?? (pointIsUsual ? '.' : '\0');
        foreach (var cell in new[] { ambiguousPoint, ambiguousComma }.OfType<Cell>().Where(cell => cell.Mark != mark))
        {
            var sign = cell.Mark == '.' ? "point" : "comma";
            log.Error(
                cell.Place,
                $"{cell.Text} is ambiguous: its {sign} may be the decimal separator or may group thousands; "
                    + $"name the decimal separator with {log.Option.DecimalIs('.')} or {log.Option.DecimalIs(',')}");
        }

        if (duration is not null && plainTime is not null)
        {
            log.Error(
                plainTime.Place,
                $"{plainTime.Text} has no unit, but line {duration.Place.Line} has the duration {duration.Text}; "
                    + "write every time as h:mm:ss, or none");
        }
    }

    /// <summary>Why a cell is no number, or has another fault, as a sentence about what it should hold.</summary>
    public static string Fault(ReadOnlySpan<char> text, string what, string? otherwise = null) =>
        text.IsEmpty
            ? $"{what} is empty"
            : $"{what}, {ProblemLog.Quote(text)}, "
                + text switch
                {
                    ['=', ..] => $"is a formula without a saved value; {FormulaCount.Advice}",
                    _ when Numeral.TryParseDuration($"{text}:00", out _) =>
                        "may be hours and minutes, or minutes and seconds; write h:mm:ss",
                    _ => otherwise ?? Numeral.Fault(text),
                };

    private decimal AnyTime(Row row, int column, string what, string jobId)
    {
        if (row[column].Contains(':') && Numeral.TryParseDuration(row[column], out var seconds))
        {
            duration ??= new Cell(row, column, jobId);
            return input.Computed.Note(seconds, row.PlaceOf(column, jobId), log);
        }

        var time = Number(row, column, what, jobId);
        if (plainTime is null && time != 0)
        {
            plainTime = new Cell(row, column, jobId);
        }

        return input.Computed.Note(time, row.PlaceOf(column, jobId), log);
    }

    private sealed class Cell(Row row, int column, string jobId, char mark = '\0')
    {
        public Place Place { get; } = row.PlaceOf(column, jobId);

        public string Text { get; } = ProblemLog.Quote(row[column]);

        public char Mark => mark;
    }
}

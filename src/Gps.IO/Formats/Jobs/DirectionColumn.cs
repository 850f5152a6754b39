namespace Gps.IO;

/// <summary>Reads which way each job runs from a column, which may be absent.</summary>
internal sealed class DirectionColumn(Table table, int column)
{
    // Under these headings, as keys, a yes or a no will do.
    private static readonly string[] Questions = ["reverse", "reversed", "isreverse", "backward", "backwards"];

    private static readonly string[] Forward = ["forward", "forwards", "fwd", "vorwarts", "→", "->", ">"];
    private static readonly string[] Reverse = ["reverse", "reversed", "rev", "backward", "backwards", "back", "ruckwarts", "←", "<-", "<"];
    private static readonly string[] Yes = ["yes", "y", "true", "1", "x", "ja", "wahr"];
    private static readonly string[] No = ["no", "n", "false", "0", "nein", "falsch"];

    private readonly bool isQuestion = column != Header.Absent && Questions.Contains(table.Header.KeyOf(column));
    private readonly string? ownReverse = table.Input.Options.Reverse is { } given ? WordOf(given) : null;
    private string? ownForward;
    private bool hasOwnReverse;

    public int Column => column;

    /// <summary>Whether a column's cells show that it holds directions, whatever its heading.</summary>
    public static bool AreIn(ColumnProfile cells) =>
        cells.IsText
        && cells.Texts.Select(WordOf).Where(word => word.Length > 0).Distinct().ToList() is var words
        && words.TrueForAll(word => Forward.Contains(word) || Reverse.Contains(word))
        && (words.Contains("reverse") || (words.Exists(Forward.Contains) && words.Exists(Reverse.Contains)));

    /// <summary>What a cell answers to a question, if it is a yes or a no.</summary>
    public static bool? Answer(string text) => Yes.Contains(WordOf(text)) ? true : No.Contains(WordOf(text)) ? false : null;

    /// <summary>Whether a row says that its job runs in reverse, or null if it does not say.</summary>
    public bool? IsReverse(Row row, string id)
    {
        if (column == Header.Absent || row.IsBlank(column))
        {
            return null;
        }

        var text = CsvText.Decode(row[column]).ToString();
        var word = WordOf(text);
        if (word == ownReverse)
        {
            return hasOwnReverse = true;
        }

        if (row.IsVacant(column))
        {
            return null;
        }

        // A third word would be a slip of the hand. Each further row is likely to repeat the fault.
        if (ownReverse is not null)
        {
            return word == (ownForward ??= word)
                ? false
                : throw Refusal(
                    row, id, text, $"is neither that of {table.Log.Option.Reverse} nor {ProblemLog.Quote(ownForward)}, which is read as forward");
        }

        var isReverse = Reverse.Contains(word) || (isQuestion && Yes.Contains(word));
        return isReverse || Forward.Contains(word) || (isQuestion && No.Contains(word))
            ? isReverse
            : throw Refusal(
                row,
                id,
                text,
                $"is neither {(isQuestion ? "yes nor no" : "forward (along the line) nor reverse")}; "
                    + $"name the word for reverse with {table.Log.Option.Reverse}, "
                    + $"or leave the {table.Header.Noun} out with {table.Header.Flag(column, ColumnRole.Ignored)}");
    }

    /// <summary>Reports what only all the rows together show.</summary>
    public void Finish()
    {
        if (ownReverse is not null && !hasOwnReverse)
        {
            table.Log.Warn(table.Header.PlaceOf(column), $"no job has the direction of {table.Log.Option.Reverse}, so all run forward");
        }
    }

    private static string WordOf(string text) => PlainText.Bare(text.Trim());

    private InvalidInputException Refusal(Row row, string id, string text, string fault) =>
        table.Log.Fatal(row.PlaceOf(column, id), $"its direction, {ProblemLog.Quote(text)}, {fault}");
}

using System.Text;
using System.Text.RegularExpressions;

namespace Gps.IO;

/// <summary>
/// Recognises a CSV file that Gps could have written, to the byte. Such a file means what Gps meant, so what is doubtful
/// in it gets a warning and no more.
/// </summary>
internal static partial class OwnFile
{
    // Every release has marked machines of these names. The list must not grow: older files have other names unmarked.
    private static readonly HashSet<string> AlwaysMarked =
    [
        .. (
            "note notes comment comments remark remarks description memo info customer total totals totaltime sum due "
            + "duedate deadline priority prio quantity qty cost price arrival ready index no nr # duration length size "
            + "processing minutes seconds hours p"
        ).Split(' '),
    ];

    [GeneratedRegex(@"\A(0|[1-9][0-9]*)(\.[0-9]*[1-9])?\z")]
    private static partial Regex Number();

    /// <summary>Whether a machine's name is written with the prefix, so that it is read back without a doubt.</summary>
    public static bool NeedsPrefix(string name) =>
        WasAlwaysMarked(name) || Vocabulary.HasOtherUnit(name) || Vocabulary.MeaningOf(name) > Meaning.Process
        || Pace.Of(name) is not null || SpareColumns.HasPrefix(name) || SpareColumns.OfHeading(name) is not null;

    /// <summary>
    /// Whether a column of such a file holds families. Gps writes them in quotes, since an older file may have a machine
    /// of that name.
    /// </summary>
    public static bool IsFamily(string? heading, Row? firstJob, int column) =>
        heading == "family" && firstJob?.KindOf(column) == CellKind.Quoted;

    /// <summary>Likewise, whether it holds carried text.</summary>
    public static bool IsText(string heading, Row? firstJob, int column) => SpareColumns.HasPrefix(heading) && firstJob?.KindOf(column) == CellKind.Quoted;

    /// <summary>Whether a file's first rows are as Gps writes them.</summary>
    public static bool Matches(Input input, List<Row> rows)
    {
        var headings = input.MayBeOwnInstance ? rows[0].ToArray().TakeWhile((heading, column) => !IsText(heading, rows.ElementAtOrDefault(1), column)).ToArray() : [];
        if (!input.MayBeOwnInstance || FirstMachine(headings, rows.ElementAtOrDefault(1)) is not var (first, due, family))
        {
            return false;
        }

        var (text, ids) = (new StringBuilder(), new HashSet<string>());
        foreach (var row in rows.TakeWhile(_ => text.Length < input.HeadText.Length))
        {
            var isJob = text.Length > 0;
            if (isJob && (row.Count != rows[0].Count || !ids.Add(row[0].ToString()) || !HasOwnNumbers(row, first, headings.Length, due, family)))
            {
                return false;
            }

            var cells = row.ToArray()
                .Select((cell, column) =>
                    isJob && (column == family || column >= headings.Length) ? CsvText.EncodeInQuotes($"{CsvText.Decode(cell)}")
                    : isJob && column > 0 ? cell
                    : CsvText.Encode($"{CsvText.Decode(cell)}"));
            text.AppendJoin(',', cells).Append('\n');
        }

        // The head may end inside a letter.
        var head = input.HeadText.AsSpan(0, input.HeadText.Length - (input.IsAllInHead ? 0 : 1));
        return text.Length <= head.Length
            ? head.StartsWith(text.ToString())
            : !input.IsAllInHead && text.ToString().AsSpan().StartsWith(head);
    }

    // The columns of the first machine, the due dates and the families, if the header is one that Gps writes.
    private static (int First, int Due, int Family)? FirstMachine(string[] headings, Row? firstJob)
    {
        var isPath = headings is [_, "first", "last", "time", ..];
        var column = isPath ? 4 : 1;
        foreach (var field in new[] { Field.Release, Field.Weight })
        {
            column += column < headings.Length && headings[column] == field.Name ? 1 : 0;
        }

        var due = headings.ElementAtOrDefault(column) == "due" ? column++ : Header.Absent;
        var family = IsFamily(headings.ElementAtOrDefault(column), firstJob, column) ? column++ : Header.Absent;
        var machines = headings[column..];
        var isOwn = isPath
            ? machines.Length == 0
            : machines.Length > 0
                && (
                    machines.Index().All(machine => machine.Item == $"{machine.Index + 1}")
                    || machines.All(name => MatrixRoles.HasPrefix(name) || !WasAlwaysMarked($"{CsvText.Decode(name)}")));
        return isOwn ? (column, due, family) : null;
    }

    // Gps leaves cells blank only before and after a job's path.
    private static bool HasOwnNumbers(Row row, int firstMachine, int count, int due, int family)
    {
        var (isOnPath, width) = (false, row.Filled().LastOrDefault(column => column < count) + 1);
        for (var column = 1; column < Math.Max(firstMachine, width); column++)
        {
            isOnPath |= column >= firstMachine && !row[column].IsEmpty;
            var isFree = column == family || (column == due && row[column].IsEmpty);
            if ((column < firstMachine || isOnPath) && !isFree && !Number().IsMatch(column == due ? row[column].TrimStart('-') : row[column]))
            {
                return false;
            }
        }

        return !row.IsBlank(0) && (isOnPath || firstMachine == count);
    }

    private static bool WasAlwaysMarked(string name)
    {
        var key = Field.KeyOf(name);
        return key.All(char.IsAsciiDigit)
            || MatrixRoles.HasPrefix(name)
            || AlwaysMarked.Contains(key)
            || Field.TimeUnitOf(name) is not null
            || new[] { Field.Id, Field.Machine }.Any(field => field.Matches(key))
            || Field.OfPath.Append(Field.Release).Append(Field.Weight).Any(field => field.Resembles(key));
    }
}

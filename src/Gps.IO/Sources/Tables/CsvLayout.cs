using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Gps.IO;

/// <summary>How a CSV file is laid out, as its beginning shows, and its rows when read that way.</summary>
/// <param name="Separator">What separates cells.</param>
/// <param name="QuotesAreText">
/// Whether the file's quotes stand inside cells, as in 12" pipe, and never around them.
/// </param>
internal sealed partial record CsvLayout(char Separator, bool QuotesAreText)
{
    private const string Separators = ",;\t|";

    // The separator shows in this many rows, after the longest title that is allowed.
    private const int RowsJudged = 70;

    // A cell that another separator would have parted.
    [GeneratedRegex(@"[;\t|]|[0-9] +[0-9]")]
    private static partial Regex Unparted();

    [GeneratedRegex("\"[^\"]*\"(?!\\S)|\\S+")]
    private static partial Regex Word();

    /// <summary>Whether the header has columns that Gps knows by name.</summary>
    public bool HasKnownHeader { get; private init; }

    /// <summary>The layout that gives the most convincing table, or null if none gives one.</summary>
    public static CsvLayout? Find(Input input)
    {
        if (input.MayBeOwnSchedule || input.HeadText.StartsWith("id,first,last,time\n", StringComparison.Ordinal))
        {
            return new CsvLayout(',', HasOnlyInnerQuotes(input.HeadText, ',')) { HasKnownHeader = true };
        }

        // Spaces are the last resort, since names have them too.
        var (best, rank) = Best(Separators, input);
        return rank is not (0, <= 0) ? best
            : Best(" ", input) is ({ } spaced, (_, > 0)) ? spaced
            : best;
    }

    public IEnumerable<Row> Rows(Input input) => Rows(input.OpenText(), input.Log);

    private static (CsvLayout? Layout, (int Known, int Numbers) Rank) Best(string separators, Input input) =>
        separators
            .Where(input.HeadText.Contains)
            .Select(separator => new CsvLayout(separator, HasOnlyInnerQuotes(input.HeadText, separator)))
            .Select(layout => (layout, rank: layout.Rate(input)))
            .Select(found =>
                (found.layout with { HasKnownHeader = found.rank.Known > 0 && separators != " " }, found.rank))
            .OrderByDescending(found => found.rank)
            .FirstOrDefault();

    private static bool HasOnlyInnerQuotes(string text, char separator) =>
        text.Contains('"') && !Regex.IsMatch(text, $"(\\A|[\\r\\n{separator}]) *\"");

    private static IEnumerable<Row> RowsOfWords(TextReader text)
    {
        var row = new Row();
        for (var line = 1; text.ReadLine() is { } words; line++)
        {
            row.Reset(line);
            if (words.StartsWith("# ", StringComparison.Ordinal))
            {
                continue;
            }

            foreach (var word in Word().EnumerateMatches(words))
            {
                var cell = words.AsSpan(word.Index, word.Length);
                row.Add(cell is ['"', .. var inner, '"'] ? inner : cell, CellKind.Text);
            }

            yield return row;
        }
    }

    // By the headings that Gps knows, and then by the numbers that stand in cells of their own.
    private (int Known, int Numbers) Rate(Input input)
    {
        using var sample = Sample.OfFilled(
            Rows(new StringReader(input.HeadText), input.Log).Where(row => row.Width > 0).Take(RowsJudged));
        var rows = sample.Rows;
        var numbers = rows.Where(row => row.Width > 1)
            .Sum(row =>
                row.Filled()
                    .Sum(column =>
                        row.ValueOf(column) is not null ? 1
                        : row.KindOf(column) == CellKind.Text
                        && Unparted().IsMatch(row[column])
                        && row.TypeOf(column) != CellType.Date
                            ? -1
                        : 0));
        return (HeaderRow.Named(rows) is { } index ? HeaderRow.Known(rows[index]) : 0, numbers);
    }

    private IEnumerable<Row> Rows(TextReader text, ProblemLog log) =>
        Separator == ' ' ? RowsOfWords(text) : RowsOfCells(text, log);

    private IEnumerable<Row> RowsOfCells(TextReader text, ProblemLog log)
    {
        var options = Sep.New(Separator).Reader() with
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = QuotesAreText,
        };
        var row = new Row();
        var line = 1;
        SepReader? reader = null;
        try
        {
            while (MoveNext())
            {
                row.Reset(line);
                line += Copy(reader!.Current, row);
                yield return row;
            }
        }
        finally
        {
            reader?.Dispose();
        }

        bool MoveNext()
        {
            try
            {
                // Sep parses the first row as it opens.
                return (reader ??= options.From(text)).MoveNext();
            }
            catch (NotSupportedException)
            {
                throw log.Fatal(new Place(line), "the row is millions of characters long; is a quote never closed?");
            }
        }
    }

    // Gives the number of lines that the row takes, as Sep misnumbers the first line of a file without a header.
    // Its unquoting would hide a stray quote, which joins rows, and whether a cell was quoted.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Copy(SepReader.Row source, Row row)
    {
        var line = source.Span;
        if (!line.Contains('"'))
        {
            var start = row.Keep(line);
            for (var column = 0; column < source.ColCount; column++)
            {
                var cell = source[column].Span;
                var isBare = cell is [] or [> ' ' and <= '~'] or [> ' ' and <= '~', .., > ' ' and <= '~'];
                row.AddKept(isBare ? start : start + cell.Length - cell.TrimStart().Length, isBare ? cell.Length : cell.Trim().Length, CellKind.Text);
                start += cell.Length + 1;
            }

            return 1;
        }

        for (var column = 0; column < source.ColCount; column++)
        {
            var cell = source[column].Span.Trim();
            if (cell is ['"', .. var inner, '"'])
            {
                var text = inner.Contains('"')
                    ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal)
                    : inner;
                row.Add(text, inner.Count('"') == 2 * inner.Count("\"\"") ? CellKind.Quoted : CellKind.BadQuotes);
            }
            else
            {
                var isBad = cell.StartsWith('"') || cell.ContainsAny(Separator, '\r', '\n');
                row.Add(cell, isBad ? CellKind.BadQuotes : CellKind.Text);
            }
        }

        return 1 + line.Count('\n') + line.Count('\r') - line.Count("\r\n");
    }
}

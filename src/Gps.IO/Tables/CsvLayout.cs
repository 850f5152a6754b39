using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Gps.IO;

/// <summary>How a CSV file is laid out, as its beginning shows, and its rows when read that way.</summary>
/// <param name="Separator">What separates cells.</param>
/// <param name="QuotesAreText">
/// Whether the file's quotes stand inside cells, as in 12" pipe, and never around them.
/// </param>
/// <param name="HeaderLine">The line of the header.</param>
internal sealed record CsvLayout(char Separator, bool QuotesAreText, int HeaderLine = 0)
{
    private const string Separators = ",;\t|";

    /// <summary>The layout that gives the most convincing header, or null if none gives one.</summary>
    public static CsvLayout? Find(Input input) =>
        Separators
            .Select(separator => new CsvLayout(separator, HasOnlyInnerQuotes(input.HeadText, separator)))
            .Select(layout =>
                (layout, header: HeaderRow.Find(layout.Rows(new StringReader(input.HeadText), input.Log))))
            .Where(found => found.header is not null)
            .OrderByDescending(found => found.header!.Rank)
            .Select(found => found.layout with { HeaderLine = found.header!.Line })
            .FirstOrDefault();

    public Table OpenTable(Input input) => new(Rows(input.OpenText(), input.Log), HeaderLine, Separator, input);

    private static bool HasOnlyInnerQuotes(string text, char separator) =>
        text.Contains('"') && !Regex.IsMatch(text, $"(\\A|[\\r\\n{separator}]) *\"");

    private IEnumerable<Row> Rows(TextReader text, ProblemLog log)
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
    private int Copy(SepReader.Row source, Row row)
    {
        var hasQuotes = source.Span.Contains('"');
        for (var column = 0; column < source.ColCount; column++)
        {
            var cell = source[column].Span.Trim();
            if (hasQuotes && cell is ['"', .. var inner, '"'])
            {
                var text = inner.Contains('"')
                    ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal)
                    : inner;
                row.Add(text, inner.Count('"') == 2 * inner.Count("\"\"") ? CellKind.Quoted : CellKind.BadQuotes);
            }
            else
            {
                var isBad = hasQuotes && (cell.StartsWith('"') || cell.ContainsAny(Separator, '\r', '\n'));
                row.Add(cell, isBad ? CellKind.BadQuotes : CellKind.Text);
            }
        }

        return hasQuotes ? 1 + source.Span.Count('\n') + source.Span.Count('\r') - source.Span.Count("\r\n") : 1;
    }
}

namespace Gps.IO;

/// <summary>Finds a table's header, below any title or export details.</summary>
internal static class HeaderRow
{
    private const int MostRows = 50;

    // A column's type shows in this many rows under a heading.
    private const int RowsBelow = 20;

    /// <summary>1, 2, 3 may be times, but 1, 2, 3, 4 number the columns.</summary>
    public const int LeastBareNumbering = 4;

    /// <summary>The index of the header among a table's first filled rows, if there is one.</summary>
    public static int? Find(List<Row> rows)
    {
        var named = Named(rows);
        if (named is { } index && (Has(rows[index], Field.OfPath) || Has(rows[index], Field.OfSchedule)))
        {
            return named;
        }

        return ByContrast(rows) ?? named ?? BareNumbering(rows);
    }

    /// <summary>The row that has the most headings that Gps knows, if one has an id or two others.</summary>
    public static int? Named(List<Row> rows) =>
        rows.Take(MostRows)
            .Select((row, index) => (Index: (int?)index, Rank: (Known(row), row.Filled().Count())))
            .Where(row => row.Rank is ( > 0, >= 2))
            .DefaultIfEmpty()
            .MaxBy(row => row.Rank)
            .Index;

    /// <summary>How convincing a row is by the headings that Gps knows; 0 if it is no header by them.</summary>
    public static int Known(Row row)
    {
        var keys = KeysOf(row);
        var fields = Field.All.Where(field => field.Spellings.Any(keys.Contains)).ToList();
        return fields.Count >= 2 || fields.Contains(Field.Id)
            ? fields.Sum(field => keys.Contains(field.Name) ? 2 : 1)
            : 0;
    }

    public static bool IsSchedule(Row row) => Has(row, Field.OfSchedule) && !Has(row, Field.OfPath);

    private static bool Has(Row row, Field[] fields) =>
        KeysOf(row) is var keys && fields.All(field => field.Spellings.Any(keys.Contains));

    private static HashSet<string> KeysOf(Row row) =>
        [
            .. row.Filled()
                .Where(column => !char.IsAsciiDigit(row[column][0]))
                .Select(column => Field.KeyOf($"{row[column]}")),
        ];

    // A header has words where the rows below it have numbers.
    private static int? ByContrast(List<Row> rows)
    {
        var (best, dataRows) = (default(int?), 0);
        for (var index = 0; index < Math.Min(rows.Count, MostRows); index++)
        {
            if (
                (best is null || Replaces(rows[index], rows[best.Value], index == best + 1, dataRows))
                && Heads(rows, index))
            {
                (best, dataRows) = (index, 0);
            }
            else if (rows[index].HasNumber())
            {
                dataRows++;
            }
        }

        return best;
    }

    private static bool Heads(List<Row> rows, int index)
    {
        var (row, below) = (rows[index], rows.GetRange(index + 1, Math.Min(RowsBelow, rows.Count - index - 1)));
        if (row.Filled().Count() < 2 || !below.Exists(next => next.HasNumber()))
        {
            return false;
        }

        var words = row.Filled()
            .Count(column =>
                row.TypeOf(column) is not (CellType.Number or CellType.Blank)
                && new ColumnProfile(below, column).IsNumeric);
        var isLikeRowAbove = index > 0 && IsLike(rows[index - 1], row);
        return (words > 0 && words >= row.Count(CellType.Number)) || (!isLikeRowAbove && NumbersColumns(row, below));
    }

    // Whether a row numbers the columns, beside a corner that shows it to be no job.
    private static bool NumbersColumns(Row row, List<Row> below)
    {
        var numbers = row.Filled().Select(column => row.ValueOf(column)).OfType<double>().ToList();
        if (numbers.Count == 0 || !numbers.TrueForAll(double.IsInteger))
        {
            return Known(row) > 0 && numbers.Count == 0;
        }

        var first = row.Filled().First();
        var isNumbering = numbers.Count >= 2 && IsNumbering(numbers);
        if (row.TypeOf(first) == CellType.Number)
        {
            var corner = first > 0 ? new ColumnProfile(below, first - 1) : null;
            return Known(row) > 0 || (corner is { IsEmpty: false } && (corner.IsLabels || isNumbering));
        }

        var (label, next) = (row[first].ToString(), below[0]);
        var times = next.Filled().Skip(1).Select(column => next.ValueOf(column) ?? 0);
        return Vocabulary.MeaningOf(label) switch
        {
            Meaning.Job or Meaning.Machine or Meaning.Index or Meaning.Time => true,
            < Meaning.Due when numbers.Count > 2 && Scale.AreSerialNumbers(numbers, times) => true,
            _ => isNumbering && !Series.AreOfOne(label, next[first].ToString()),
        };
    }

    private static bool IsLike(Row one, Row other) =>
        one.Width == other.Width
        && Enumerable.Range(0, one.Width).All(column => one.TypeOf(column) == other.TypeOf(column));

    // Whether a row that could be a header is a better one than an earlier row.
    private static bool Replaces(Row row, Row earlier, bool isNext, int dataRows)
    {
        var (filled, before) = (row.Filled().Count(), earlier.Filled().Count());
        var hasCorner = !row.IsBlank(earlier.Filled().First());
        if (row.HasNumber() && (dataRows > 0 || hasCorner))
        {
            return filled > before
                && (before <= 2 || dataRows == 0)
                && (filled > 3 || Known(row) > 0)
                && row.Width > earlier.Width;
        }

        if (dataRows > 0)
        {
            // Export details, such as "Jobs,5", are narrow or few. More is a table of its own.
            return before <= 2
                ? row.Width > earlier.Width || (dataRows < 2 && Known(row) > Known(earlier))
                : dataRows < 2 && (filled > before || Known(row) > Known(earlier));
        }

        if (isNext && !row.FollowsGap && (!hasCorner || HeaderRows.AreUnits(row)))
        {
            return !row.HasNumber() || row.Width > earlier.Width || earlier.ToArray().Distinct().Count() < row.Width;
        }

        // As wide as the row above, it may be a job whose times are all mistyped.
        return filled > before
            || (filled == before && row.Width > earlier.Width)
            || Known(row) > Known(earlier)
            || (filled == before && (row.FollowsGap || earlier.ToArray().Distinct().Count() < earlier.Count));
    }

    private static int? BareNumbering(List<Row> rows)
    {
        var values = rows is [var first, _, ..]
            ? first.Filled().Select(column => first.ValueOf(column) ?? -1).ToList()
            : [];
        var isLong = values.Count >= LeastBareNumbering || values is [0, _, _];
        return isLong && IsNumbering(values) ? 0 : null;
    }

    private static bool IsNumbering(List<double> numbers) =>
        numbers[0] is 0 or 1 && numbers.Index().All(number => number.Item == numbers[0] + number.Index);
}

namespace Gps.IO;

/// <summary>
/// Finds the column that labels a table's rows: the first of labels or row numbers, whatever its heading.
/// </summary>
internal static class IdColumn
{
    // Three times count up by chance once in thousands of tables, but merely rise once in six.
    private const int LeastCounting = 3;
    private const int LeastRising = 5;

    /// <summary>The column, or <see cref="Header.Absent"/> if the rows have no labels.</summary>
    public static int Find(Reading reading)
    {
        var (table, header) = (reading.Table, reading.Header);
        var named = reading.Key != Header.Absent ? reading.Key : reading.Find(Field.Id);
        if (reading.Key != Header.Absent || (named != Header.Absent && !IsOutranked(table, named)))
        {
            return named;
        }

        var columns = reading.Open.Where(column => !table[column].IsEmpty && !IsTaken(table, column)).ToList();
        if (columns.Count == 0)
        {
            return Header.Absent;
        }

        var series = Series.In(header, columns);
        var leading = columns
            .TakeWhile((column, index) => !table[column].IsNumeric || IsId(table, column, series, index == 0))
            .ToList();
        var labels = leading.FindAll(column => table[column].IsLabels);

        // From the surest sign to the weakest. Ids that repeat are still ids, and are reported as duplicates.
        IEnumerable<int> best =
        [
            .. columns.Where(column =>
                header.MeaningOf(column) == Meaning.Job && table[column].IsUnique && !table[column].IsRowNumbers),
            .. labels.Where(column => table[column].IsUnique && header.MeaningOf(column) != Meaning.Note),
            .. leading
                .Where(column => table[column].IsUnique && !table[column].IsDates)
                .OrderBy(column => header.MeaningOf(column) != Meaning.Job)
                .ThenBy(column =>
                    table[column].IsRowNumbers || header.IsBlank(column) || header.MeaningOf(column) == Meaning.Index),
            .. labels,
            .. leading.Where(column => header.MeaningOf(column) == Meaning.Job),
            .. columns.Where(column => header.MeaningOf(column) == Meaning.Job && table[column].IsUnique),
            .. columns.Where(column =>
                table[column].IsText && table[column].IsUnique && header.MeaningOf(column) != Meaning.Note),
        ];
        return best.FirstOrDefault(Header.Absent);
    }

    /// <summary>Gives the column its role, with a warning if it is known only by rising, as a machine's times may do too.</summary>
    public static void Assign(Reading reading)
    {
        var (table, header) = (reading.Table, reading.Header);
        var id = reading.Key != Header.Absent ? Header.Absent : header.IsTransposed ? 0 : Find(reading);
        if (id == Header.Absent || (header.IsTransposed && table[id].IsEmpty))
        {
            return;
        }

        var isNamed = id == reading.Find(Field.Id);
        if (!isNamed && !header.IsTransposed && (!header.IsBlank(id) || !table.HasHeadings) && header.MeaningOf(id) == Meaning.None && table[id] is { IsRising: true, IsCounting: false })
        {
            reading.Warn(id, $"{header.NameOf(id)} is read as the ids; if it is a machine, say {header.Flag(id, ColumnRole.Machine)}");
        }

        reading.Assign(isNamed ? reading.Take(Field.Id) : id, ColumnRole.Id);
    }

    /// <summary>Says what speaks for reading the first column as ids, in a table that is read without.</summary>
    public static void DoubtAsMachine(Reading reading, int first)
    {
        var (table, header) = (reading.Table, reading.Header);
        var isKnown = header.MeaningOf(first) == Meaning.Process || Series.In(header, header.Columns).ContainsKey(first);
        var isRising = table[first].IsRising && table.FirstRows.Count > (table.HasHeadings ? 1 : LeastCounting);
        if (isKnown || !(table.HasHeadings || isRising) || table[first] is not { IsWholeNumbers: true, IsUnique: true })
        {
            return;
        }

        var (asId, asMachine) = (header.Flag(first, ColumnRole.Id), header.Flag(first, ColumnRole.Machine));
        if (isRising && table.HasHeadings)
        {
            reading.Ask(first, $"{header.NameOf(first)} may hold ids or a machine's times; say which with {asId} or {asMachine}");
        }
        else
        {
            reading.Warn(first, $"{header.NameOf(first)} is read as a machine; if it holds ids, say {asId}");
        }
    }

    // A "name" that several rows share is a customer's or a product's, if an earlier column tells the rows apart.
    private static bool IsOutranked(Table table, int named) =>
        table.Header.KeyOf(named) == "name" && named > 0 && !table[named].IsUnique && table[0].IsUnique;

    private static bool IsTaken(Table table, int column) =>
        Field.OfPath.Any(field => field != Field.Time && field.Resembles(table.Header.KeyOf(column)))
        || (
            table.Header.MeaningOf(column) >= Meaning.Due
            && (column > 0 || !table[column].IsLabels || !table[column].IsUnique));

    private static bool IsId(Table table, int column, Dictionary<int, Series> series, bool isFirst)
    {
        var (header, cells, rows) = (table.Header, table[column], table.FirstRows.Count);
        if (!table.HasHeadings)
        {
            return isFirst && rows > LeastCounting && ((cells.IsCounting && cells.IsRowNumbers) || cells is { IsRising: true, IsMostlyCounting: true });
        }

        if (header.MeaningOf(column) is Meaning.Job or Meaning.Index || (isFirst && header.IsBlank(column)))
        {
            return true;
        }

        if (
            series.ContainsKey(column)
            || header.MeaningOf(column) is Meaning.Process or Meaning.Time
            || !cells.IsUnique)
        {
            return false;
        }

        var next = header
            .Columns.Skip(column + 1)
            .Where(other => table[other].IsNumeric)
            .Take(Scale.MostCompared)
            .ToList();
        var times = next.SelectMany(other => table[other].Values);
        if (next.Count == 0 || !cells.IsWholeNumbers)
        {
            // Row numbers may have an id such as 7b among them.
            return isFirst && next.Count > 0 && cells.Count(CellType.Number) < rows && cells.IsMostlyCounting;
        }

        var isBeforeSeries = next.Count > 1 && next.Take(2).All(series.ContainsKey);
        var countsRows = cells.Values is [1, 2] || (rows >= LeastCounting && (cells.IsCounting || cells.IsRowNumbers));
        var rises = rows >= LeastRising && cells.IsRising;
        return (rows > 1 && Scale.AreSerialNumbers(cells.Values, times))
            || (isFirst && (isBeforeSeries || countsRows || rises || header.MeaningOf(column) == Meaning.Machine));
    }
}

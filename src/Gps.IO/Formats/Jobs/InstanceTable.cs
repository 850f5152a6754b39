namespace Gps.IO;

/// <summary>Reads an instance from a table, in whichever layout it has.</summary>
internal static class InstanceTable
{
    public const string NoTable =
        "there is no table of jobs: expected a header such as id,first,last,time or Job,Saw,Drill, "
            + "and numbers below it; "
        + "nor is this JSON, a workbook or a flow shop file";

    // No smaller file has more jobs than the limit, or more cells than the limit on operations.
    private const long BytesWorthCounting = 32 << 20;

    /// <summary>
    /// Reads a CSV file. A large one is counted first, so that one past the limits is refused in little memory.
    /// </summary>
    public static Instance Read(Input input, CsvLayout layout)
    {
        if (input.RereadableLength > BytesWorthCounting && MayPassLimits(input))
        {
            using var counted = TableFrame.Open(layout.Rows(input), input.Options);
            ReaderOf(TableFrame.Cut(counted, layout.Separator, input)).CheckSize();
            input.RestartSummary();
        }

        return Read(layout.Rows(input), layout.Separator, input);
    }

    public static Instance Read(IEnumerable<Row> rows, char? separator, Input input)
    {
        using var sample = TableFrame.Open(rows, input.Options);
        return ReaderOf(TableFrame.Cut(sample, separator, input)).Read();
    }

    // A job takes a line, and an operation a byte. Finding the lines costs a hundredth of reading them.
    private static bool MayPassLimits(Input input)
    {
        var (bytes, buffer, feeds, returns) = (input.OpenBytes(), new byte[1 << 16], 0L, 0L);
        while (input.RereadableLength <= Core.Limits.maxOperations && bytes.Read(buffer) is > 0 and var count)
        {
            (feeds, returns) = (feeds + buffer.AsSpan(0, count).Count((byte)'\n'), returns + buffer.AsSpan(0, count).Count((byte)'\r'));
        }

        return input.RereadableLength > Core.Limits.maxOperations || Math.Max(feeds, returns) > Core.Limits.maxJobs;
    }

    private static ITableReader ReaderOf(Table table)
    {
        var (header, options) = (table.Header, table.Input.Options);
        var line = new MachineNames(options.Machines);

        // This goes first, since the caller may leave out columns of the stations too.
        _ = table.Input.Rules.Plant;
        if (PathColumns.AreAllIn(header))
        {
            RequireRowsOfJobs(table, "the header is that of a path table");
            return new JobRows(table, line);
        }

        if (ScheduleTable.HasColumns(header) && !header.Columns.Any(column => line.Find(header[column]) is not null))
        {
            throw table.Log.Fatal(header.Place, "this is a schedule, not an instance");
        }

        if (!table.IsOwn && OperationColumns.Find(table, line) is { } columns)
        {
            RequireRowsOfJobs(table, "the table has a row for each operation");
            return new OperationRows(table, columns, line);
        }

        var labels = IdColumn.Find(table);
        var isByJob =
            (options.Rows is null && PathColumns.AreMeantBy(header))
            || Orientation.Of(table, labels) == MatrixRows.Jobs;
        return new JobRows(isByJob ? table : Transposition.Of(table, labels), line);
    }

    private static void RequireRowsOfJobs(Table table, string reason)
    {
        if (table.Input.Options.Rows == MatrixRows.Machines)
        {
            throw table.Log.Fatal(table.Header.Place, $"{table.Log.Option.MachineRows} does not fit: {reason}");
        }
    }
}

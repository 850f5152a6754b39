namespace Gps.IO;

/// <summary>Reads an instance from its tables, once they have been recognised.</summary>
internal static class InstanceTable
{
    public const string NoTable =
        "there is no table of jobs: expected a header such as id,first,last,time or Job,Saw,Drill, "
        + "and numbers below it; "
        + "nor is this JSON, a workbook or a flow shop file";

    // No smaller file has more jobs than the limit, or more cells than the limit on operations.
    private const long BytesWorthCounting = 32 << 20;

    /// <summary>Counts a large CSV file, so that one past the limits is refused in little memory.</summary>
    public static void CheckSize(Export export)
    {
        if (export.Input is { RereadableLength: > BytesWorthCounting, Options: { Routing: null, Join: null or [] } } && MayPassLimits(export.Input))
        {
            using var trial = new Export(export.Input.Trial());
            var (reading, _) = ExportReading.RecognizeTimes(ExportReading.Open(trial, export.Sources[0], trial.Input, TableRole.Jobs), plant: null);
            if (!reading.HasQuestions)
            {
                ReaderOf(reading).CheckSize();
            }
        }
    }

    public static Instance Read(ExportReading export)
    {
        var reading = export.Jobs!.Reading!;
        if (!reading.Has(ColumnRole.Direction) && !export.Joined.Exists(part => part.Reading!.Has(ColumnRole.Direction)))
        {
            IdleOptions.RefuseReverse(reading.Table.Input);
        }

        return ReaderOf(reading).Read(new OrderBook(export));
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

    private static ITableReader ReaderOf(Reading reading) => reading.Layout == TableLayout.Operations ? new OperationRows(reading) : new JobRows(reading);
}

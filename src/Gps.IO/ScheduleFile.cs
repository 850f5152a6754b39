using Gps.Interop;

namespace Gps.IO;

/// <summary>Writes results and schedules as JSON, CSV, workbooks or charts, and reads schedules back.</summary>
public static partial class ScheduleFile
{
    private static readonly FileFormat[] Formats = Enum.GetValues<FileFormat>();

    /// <summary>
    /// The operations in a JSON result or a schedule table (CSV or .xlsx), for <see cref="Verifier.Verify"/> or
    /// <see cref="Schedule.FromOperations"/>. They are not verified here. The file is read as they are enumerated.
    /// As an old plan for <see cref="Replanner"/>, they bring along all else that the file carries.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="instance">The instance that is scheduled, whose machine names and clock the file may use.</param>
    /// <param name="options">Its encoding, decimal separator and warning handler apply.</param>
    /// <exception cref="InvalidInputException">
    /// During enumeration: the file is missing, malformed or ambiguous.
    /// </exception>
    public static IEnumerable<Operation> Read(string path, Instance instance, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(instance);
        return new UnreadPlan(Open, instance);

        (Input, IDisposable?) Open()
        {
            var stream = Input.OpenFile(path);
            try
            {
                return (new Input(stream, path, options, isSchedule: true), stream);
            }
            catch (InvalidInputException)
            {
                stream.Dispose();
                throw;
            }
        }
    }

    /// <summary>The operations in a stream, which is read as they are enumerated, once, and is left open.</summary>
    /// <param name="stream">The bytes of a file.</param>
    /// <param name="name">What messages call the stream.</param>
    /// <param name="instance">The instance that is scheduled, whose machine names and clock the file may use.</param>
    /// <param name="options">Its encoding, decimal separator and warning handler apply.</param>
    /// <exception cref="InvalidInputException">
    /// At once or during enumeration: the content is malformed or ambiguous.
    /// </exception>
    public static IEnumerable<Operation> Read(
        Stream stream,
        string name,
        Instance instance,
        ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(instance);
        var input = new Input(stream, name, options, isSchedule: true);
        return new UnreadPlan(() => (input, null), instance);
    }

    /// <summary>Writes a result in the format of the path's extension. The file appears whole or not at all.</summary>
    /// <exception cref="InvalidInputException">
    /// No format has that extension, the schedule is too large for a workbook, or the file cannot be written.
    /// </exception>
    public static void Write(Solution solution, string path) => Write(Report.Of(solution), path);

    /// <summary>Writes a result to a stream, which is left open.</summary>
    /// <exception cref="InvalidInputException">The format is a workbook, and the schedule is too large for one.</exception>
    public static void Write(Solution solution, Stream stream, FileFormat format) =>
        Write(Report.Of(solution), stream, format);

    /// <summary>Writes a revised plan as a result, which also says what was kept, moved, added and dropped.</summary>
    /// <inheritdoc cref="Write(Solution, string)" path="/exception"/>
    public static void Write(RevisedPlan plan, string path) => Write(Report.Of(plan), path);

    /// <summary>Writes a revised plan to a stream, which is left open.</summary>
    /// <inheritdoc cref="Write(Solution, Stream, FileFormat)" path="/exception"/>
    public static void Write(RevisedPlan plan, Stream stream, FileFormat format) => Write(Report.Of(plan), stream, format);

    /// <summary>Writes the newer of two plans, with how it differs from the older one. A CSV file holds only the plan.</summary>
    /// <inheritdoc cref="Write(Solution, string)" path="/exception"/>
    public static void Write(PlanChanges changes, string path) => Write(Report.Of(changes), path);

    /// <summary>Writes the newer of two plans, with how it differs, to a stream, which is left open.</summary>
    /// <inheritdoc cref="Write(Solution, Stream, FileFormat)" path="/exception"/>
    public static void Write(PlanChanges changes, Stream stream, FileFormat format) => Write(Report.Of(changes), stream, format);

    /// <summary>Writes an offer's plan and its changes. A workbook or a page also has both finishes of the promise.</summary>
    /// <inheritdoc cref="Write(Solution, string)" path="/exception"/>
    public static void Write(Offer offer, string path) => Write(Report.Of(offer), path);

    /// <summary>Writes an offer's plan to a stream, which is left open.</summary>
    /// <inheritdoc cref="Write(Solution, Stream, FileFormat)" path="/exception"/>
    public static void Write(Offer offer, Stream stream, FileFormat format) => Write(Report.Of(offer), stream, format);

    /// <summary>
    /// Writes a schedule that has no bound, such as one's own or one of a subset of the jobs, in the format of the
    /// path's extension. The file appears whole or not at all.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// No format has that extension, the schedule is too large for a workbook, or the file cannot be written.
    /// </exception>
    public static void Write(Schedule schedule, string path) => Write(Report.Of(schedule), path);

    /// <summary>Writes a schedule that has no bound to a stream, which is left open.</summary>
    /// <exception cref="InvalidInputException">The format is a workbook, and the schedule is too large for one.</exception>
    public static void Write(Schedule schedule, Stream stream, FileFormat format) =>
        Write(Report.Of(schedule), stream, format);

    /// <summary>
    /// Checks, before a long solve, that its result could be written to this path. Leaves nothing behind.
    /// </summary>
    /// <exception cref="InvalidInputException">No format has that extension, or the file cannot be written.</exception>
    public static void CheckWritable(string path) => OutputFile.Check(path, Formats);

    /// <summary>Checks, before a long solve, that the path's format can hold a schedule of this instance.</summary>
    internal static void CheckFits(Instance instance, string path) =>
        CheckFits(instance.ToCore(), OutputFile.FormatOf(path, Formats), path);

    private static void CheckFits(Core.Instance instance, FileFormat format, string? path)
    {
        if (format == FileFormat.Xlsx && ScheduleWorkbookWriter.Obstacle(instance) is { } obstacle)
        {
            throw new InvalidInputException([new Problem(obstacle) { Kind = ProblemKind.NotCovered, File = path }]);
        }
    }

    internal static void Write(Report report, string path)
    {
        var format = OutputFile.FormatOf(path, Formats);
        CheckFits(report.Instance, format, path);
        OutputFile.Write(path, stream => WriterOf(format)(report, stream));
    }

    internal static void Write(Report report, Stream stream, FileFormat format)
    {
        ArgumentNullException.ThrowIfNull(stream);
        CheckFits(report.Instance, format, path: null);
        WriterOf(format)(report, stream);
    }

    private static Action<Report, Stream> WriterOf(FileFormat format) => format switch
    {
        FileFormat.Csv => AsText(ScheduleCsvWriter.Write),
        FileFormat.Json => AsText(ScheduleJsonWriter.Write),
        FileFormat.Svg => AsText(SvgChart.Write),
        FileFormat.Html => AsText(HtmlPage.Write),
        FileFormat.Xlsx => ScheduleWorkbookWriter.Write,
        _ => throw new ArgumentOutOfRangeException(nameof(format), format, "There is no such format."),
    };

    private static Action<Report, Stream> AsText(Action<Report, Utf8Output> write) => (report, stream) =>
    {
        var output = new Utf8Output(stream);
        write(report, output);
        output.Flush();
    };
}

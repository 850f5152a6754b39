namespace Gps.IO;

public static partial class ScheduleFile
{
    /// <summary>
    /// The operations in a stream, which is read only asynchronously and is left open. They are not verified here. The
    /// file is held in memory, so set <see cref="ReadLimits.Bytes"/>. The stream's own exceptions pass through.
    /// </summary>
    /// <param name="stream">The bytes of a file.</param>
    /// <param name="name">What messages call the stream.</param>
    /// <param name="instance">The instance that is scheduled, whose machine names and clock the file may use.</param>
    /// <param name="options">Its encoding, decimal separator and warning handler apply.</param>
    /// <param name="cancellationToken">Ends the reading.</param>
    /// <exception cref="InvalidInputException">The content is malformed or ambiguous.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Task<IReadOnlyList<Operation>> ReadAsync(
        Stream stream, string name, Instance instance, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(instance);
        return AsyncFile.ReadAsync(stream, options, Load, cancellationToken);

        IReadOnlyList<Operation> Load(Stream file, ReadOptions settings)
        {
            using var plan = new SavedPlan(new Input(file, name, settings, isSchedule: true), instance);
            plan.WarnOfOtherFlow(instance);
            return plan.Load(instance);
        }
    }

    /// <summary>
    /// Writes a result to a stream, such as a response's body, which is written only asynchronously and is left open. The
    /// file is made in memory first, so a refusal writes nothing.
    /// </summary>
    /// <exception cref="InvalidInputException">The format is a workbook, and the schedule is too large for one.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Task WriteAsync(Solution solution, Stream stream, FileFormat format, CancellationToken cancellationToken = default) =>
        WriteAsync(Report.Of(solution), stream, format, cancellationToken);

    /// <summary>Writes a revised plan to a stream, which is written only asynchronously and is left open.</summary>
    /// <inheritdoc cref="WriteAsync(Solution, Stream, FileFormat, CancellationToken)" path="/exception"/>
    public static Task WriteAsync(RevisedPlan plan, Stream stream, FileFormat format, CancellationToken cancellationToken = default) =>
        WriteAsync(Report.Of(plan), stream, format, cancellationToken);

    /// <summary>Writes the newer of two plans, with how it differs, to a stream, which is written only asynchronously and is left open.</summary>
    /// <inheritdoc cref="WriteAsync(Solution, Stream, FileFormat, CancellationToken)" path="/exception"/>
    public static Task WriteAsync(PlanChanges changes, Stream stream, FileFormat format, CancellationToken cancellationToken = default) =>
        WriteAsync(Report.Of(changes), stream, format, cancellationToken);

    /// <summary>Writes an offer's plan to a stream, which is written only asynchronously and is left open.</summary>
    /// <inheritdoc cref="WriteAsync(Solution, Stream, FileFormat, CancellationToken)" path="/exception"/>
    public static Task WriteAsync(Offer offer, Stream stream, FileFormat format, CancellationToken cancellationToken = default) =>
        WriteAsync(Report.Of(offer), stream, format, cancellationToken);

    /// <summary>Writes a schedule that has no bound to a stream, which is written only asynchronously and is left open.</summary>
    /// <inheritdoc cref="WriteAsync(Solution, Stream, FileFormat, CancellationToken)" path="/exception"/>
    public static Task WriteAsync(Schedule schedule, Stream stream, FileFormat format, CancellationToken cancellationToken = default) =>
        WriteAsync(Report.Of(schedule), stream, format, cancellationToken);

    private static Task WriteAsync(Report report, Stream stream, FileFormat format, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return AsyncFile.WriteAsync(stream, file => Write(report, file, format), cancellationToken);
    }
}

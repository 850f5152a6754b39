namespace Gps.IO;

public static partial class InstanceFile
{
    /// <summary>
    /// The instance in a stream, such as a request's body, which is read only asynchronously and is left open. The file
    /// is held in memory, so set <see cref="ReadLimits.Bytes"/>. The stream's own exceptions pass through.
    /// </summary>
    /// <param name="stream">The bytes of a file.</param>
    /// <param name="name">What messages call the stream.</param>
    /// <param name="options">Settles what the file leaves open. Its handlers run on another thread.</param>
    /// <param name="cancellationToken">Ends the reading.</param>
    /// <exception cref="InvalidInputException">The content is malformed or ambiguous, or its jobs are invalid.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Task<Instance> ReadAsync(
        Stream stream, string name, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return AsyncFile.ReadAsync(stream, options, (file, settings) => Read(file, name, settings), cancellationToken);
    }

    /// <summary>
    /// Writes an instance to a stream, which is written only asynchronously and is left open. The file is made in memory
    /// first, so a refusal writes nothing.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The format is neither CSV nor JSON.</exception>
    /// <exception cref="InvalidInputException">The format cannot hold the instance's rules, or its kept work.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Task WriteAsync(Instance instance, Stream stream, FileFormat format, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(stream);
        return AsyncFile.WriteAsync(stream, file => Write(instance, file, format), cancellationToken);
    }
}

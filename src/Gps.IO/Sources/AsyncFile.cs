namespace Gps.IO;

/// <summary>
/// Joins the synchronous readers and writers to a stream that may be used only asynchronously. The file passes through
/// memory, so no thread waits for a slow peer, and a file that cannot be made leaves the stream untouched.
/// </summary>
internal static class AsyncFile
{
    private const int ChunkLength = 1 << 16;

    public static async Task<T> ReadAsync<T>(
        Stream stream, ReadOptions? options, Func<Stream, ReadOptions, T> read, CancellationToken cancellationToken)
    {
        using var file = new MemoryFile(0, cancellationToken);
        var (buffer, most) = (new byte[ChunkLength], (options?.Limits ?? ReadLimits.Highest).Bytes);

        // What is past the limit is enough for the reader to refuse the file.
        while (file.Length <= most && await stream.ReadAsync(buffer, cancellationToken).ConfigureAwait(false) is > 0 and var count)
        {
            await file.WriteAsync(buffer.AsMemory(0, count), cancellationToken).ConfigureAwait(false);
        }

        file.Position = 0;
        options = (options ?? new ReadOptions()) with { Cancellation = cancellationToken };
        return await OnOwnThread(() => read(file, options), cancellationToken).ConfigureAwait(false);
    }

    public static async Task WriteAsync(Stream stream, Action<Stream> write, CancellationToken cancellationToken)
    {
        using var file = new MemoryFile(0, cancellationToken);
        var bytes = await OnOwnThread(Make, cancellationToken).ConfigureAwait(false);
        await stream.WriteAsync(bytes, cancellationToken).ConfigureAwait(false);
        await stream.FlushAsync(cancellationToken).ConfigureAwait(false);

        Memory<byte> Make()
        {
            write(file);
            return file.GetBuffer().AsMemory(0, (int)file.Length);
        }
    }

    // A large file takes seconds, which is too long for the caller's thread or one of the pool.
    private static Task<T> OnOwnThread<T>(Func<T> work, CancellationToken cancellationToken) =>
        Task.Factory.StartNew(work, cancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}

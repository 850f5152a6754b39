namespace Gps.IO;

/// <summary>
/// The bytes that were already taken from a stream, and then its rest. Disposing it leaves the stream open.
/// </summary>
internal sealed class RewoundStream(ReadOnlyMemory<byte> head, Stream rest, ProblemLog log) : Stream
{
    private ReadOnlyMemory<byte> taken = head;
    private long total = head.Length;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (!taken.IsEmpty)
        {
            var count = Math.Min(taken.Length, buffer.Length);
            taken.Span[..count].CopyTo(buffer);
            taken = taken[count..];
            return count;
        }

        try
        {
            var count = rest.Read(buffer);
            SizeLimit.CheckBytes(total += count, log);
            return count;
        }
        catch (IOException error)
        {
            throw log.Fatal(default, $"the file cannot be read: {error.Message}", ProblemKind.FileAccess);
        }
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}

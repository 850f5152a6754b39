namespace Gps.IO;

/// <summary>A file in memory. Reading or writing it throws once the token is cancelled, which ends a parser or a writer.</summary>
/// <remarks>A class derived from <see cref="MemoryStream"/> gets its spans and its asynchronous calls through these two methods.</remarks>
internal sealed class MemoryFile(int capacity, CancellationToken cancellationToken) : MemoryStream(capacity)
{
    public override int Read(byte[] buffer, int offset, int count)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return base.Read(buffer, offset, count);
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        cancellationToken.ThrowIfCancellationRequested();
        base.Write(buffer, offset, count);
    }
}

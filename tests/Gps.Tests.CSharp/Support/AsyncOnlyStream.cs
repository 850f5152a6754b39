namespace Gps.Tests.CSharp;

/// <summary>Like the body of a request or a response in ASP.NET: it cannot seek, and refuses synchronous calls.</summary>
internal sealed class AsyncOnlyStream(Stream inner) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw Refusal();

    public override long Position
    {
        get => throw Refusal();
        set => throw Refusal();
    }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        inner.ReadAsync(buffer, cancellationToken);

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
        inner.WriteAsync(buffer, cancellationToken);

    public override Task FlushAsync(CancellationToken cancellationToken) => inner.FlushAsync(cancellationToken);

    public override int Read(byte[] buffer, int offset, int count) => throw Refusal();

    public override void Write(byte[] buffer, int offset, int count) => throw Refusal();

    public override void Flush() => throw Refusal();

    public override long Seek(long offset, SeekOrigin origin) => throw Refusal();

    public override void SetLength(long value) => throw Refusal();

    private static InvalidOperationException Refusal() => new("Synchronous operations are disallowed.");
}

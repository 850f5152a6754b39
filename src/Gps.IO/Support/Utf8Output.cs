using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Gps.IO;

/// <summary>A whole number of ticks of 10^-Decimals, which is written exactly and without trailing zeros.</summary>
internal readonly record struct Ticks(long Count, int Decimals);

/// <summary>Buffered UTF-8 text. Interpolated numbers go straight into the buffer, whatever the locale.</summary>
internal sealed class Utf8Output(Stream stream)
{
    private const int LongestNumber = 64;

    private readonly Stream stream = stream ?? throw new ArgumentNullException(nameof(stream));
    private readonly byte[] buffer = new byte[1 << 16];
    private int used;

    /// <summary>The handler has written the text by the time that this is called.</summary>
    public void Write([InterpolatedStringHandlerArgument("")] Handler text) { }

    // Inlined, a literal is encoded by the compiler.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(string text)
    {
        if (Encoding.UTF8.TryGetBytes(text, buffer.AsSpan(used), out var written))
        {
            used += written;
        }
        else
        {
            Drain();
            stream.Write(Encoding.UTF8.GetBytes(text));
        }
    }

    public void Write(Ticks ticks)
    {
        var (count, decimals) = ticks;
        for (; decimals > 0 && count % 10 == 0; decimals--)
        {
            count /= 10;
        }

        if (decimals == 0)
        {
            WriteNumber(count, default);
        }
        else
        {
            WriteNumber(new decimal((int)Math.Abs(count), (int)(Math.Abs(count) >> 32), 0, count < 0, (byte)decimals), default);
        }
    }

    public void Flush()
    {
        Drain();
        stream.Flush();
    }

    private void WriteNumber<T>(T number, ReadOnlySpan<char> format)
        where T : IUtf8SpanFormattable
    {
        if (buffer.Length - used < LongestNumber)
        {
            Drain();
        }

        number.TryFormat(buffer.AsSpan(used), out var written, format, CultureInfo.InvariantCulture);
        used += written;
    }

    private void Drain()
    {
        stream.Write(buffer, 0, used);
        used = 0;
    }

    [InterpolatedStringHandler]
    public readonly struct Handler
    {
        private readonly Utf8Output output;

        public Handler(int literalLength, int formattedCount, Utf8Output output) => this.output = output;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AppendLiteral(string text) => output.Write(text);

        public void AppendFormatted(string text) => output.Write(text);

        public void AppendFormatted(Ticks ticks) => output.Write(ticks);

        public void AppendFormatted(long number) => output.WriteNumber(number, default);

        /// <summary>Writes a coordinate, to a hundredth.</summary>
        public void AppendFormatted(double number) => output.WriteNumber(number, "0.##");
    }
}

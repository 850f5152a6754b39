namespace Gps.IO;

/// <summary>The CRC-32 that a zip file keeps of each part, and that .NET does not check.</summary>
internal static class Checksum
{
    private const uint Polynomial = 0xEDB88320;

    private static readonly uint[] Remainders =
    [
        .. Enumerable.Range(0, 256).Select(value =>
            Enumerable.Range(0, 8).Aggregate((uint)value, (rest, _) => (rest >> 1) ^ ((rest & 1) * Polynomial))),
    ];

    /// <summary>The checksum of the bytes so far, which is 0 for none, and these.</summary>
    public static uint Append(uint checksum, ReadOnlySpan<byte> bytes)
    {
        var (rest, remainders) = (~checksum, Remainders);
        foreach (var value in bytes)
        {
            rest = remainders[(byte)(rest ^ value)] ^ (rest >> 8);
        }

        return ~rest;
    }
}

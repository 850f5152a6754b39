using System.Globalization;

namespace Gps;

/// <summary>Gaps and ratios for people to read. They are rounded up, so that none claims more than was proved.</summary>
internal static class Rounding
{
    // A hundredth of a percent.
    private const int Places = 4;
    private const decimal Step = 0.0001m;

    /// <summary>Value / bound - 1 as a percentage, which is 0% only if the two are equal.</summary>
    public static string Gap(decimal value, decimal bound) =>
        value == bound ? "0%"
        : bound == 0 ? "unknown"
        : Up((value - bound) / bound).ToString("0.##%", CultureInfo.InvariantCulture);

    /// <summary>A ratio from 1 up, which shows as 1 only if it is.</summary>
    public static string Ratio(double ratio) =>
        // The conversion keeps 15 digits, so that 1.07 is not rounded up for its last bit.
        Math.Max(Up((decimal)ratio), ratio > 1 ? 1 + Step : 0).ToString("0.####", CultureInfo.InvariantCulture);

    private static decimal Up(decimal number) => Math.Round(number, Places, MidpointRounding.ToPositiveInfinity);
}

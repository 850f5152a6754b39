using System.Globalization;

namespace Gps.Tests.CSharp;

/// <summary>How thoroughly the random tests run.</summary>
public static class Effort
{
    /// <summary>What multiplies their numbers of cases: the environment variable GPS_TEST_EFFORT, or else 1.</summary>
    public static int Factor { get; } = Environment.GetEnvironmentVariable("GPS_TEST_EFFORT") switch
    {
        null or "" => 1,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out var factor) && factor is >= 1 and <= 1000 => factor,
        var text => throw new FormatException($"GPS_TEST_EFFORT must be a whole number from 1 to 1000, not '{text}'."),
    };
}

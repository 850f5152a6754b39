using TimeZoneConverter;

namespace Gps.IO;

/// <summary>Finds a time zone by its IANA or its Windows name. Without ICU, .NET knows only the computer's own kind.</summary>
internal static class TimeZones
{
    public const string Example = "Europe/Berlin";

    public static TimeZoneInfo? Find(string name) => Installed(name) ?? Installed(InUsualCase(name)) ?? Installed(OtherName(name));

    /// <summary>What to say of a zone that was not found although its name is right.</summary>
    public static string? MissingData(string name) => OtherName(name) is null
        ? null
        : $"this computer has no data on the time zone {ProblemLog.Quote(name)}; "
            + (OperatingSystem.IsWindows() ? "update Windows" : "the package tzdata is missing or too old");

    public static string WhyNotFound(string name) =>
        MissingData(name) ?? $"this computer knows no time zone {ProblemLog.Quote(name)}; names look like {Example}";

    private static TimeZoneInfo? Installed(string? name) => name is not null && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone : null;

    private static string? InUsualCase(string name) =>
        TZConvert.KnownIanaTimeZoneNames.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static string? OtherName(string name) =>
        TZConvert.TryWindowsToIana(name, out var other) || TZConvert.TryIanaToWindows(name, out other) ? other : null;
}

using System.Text.RegularExpressions;

namespace Gps.IO;

/// <summary>A column that Gps knows, with the other spellings that mean the same.</summary>
internal sealed partial class Field(string name, ColumnRole role, params string[] aliases)
{
    public static readonly Field Id = new("id", ColumnRole.Id, "jobid", "job", "jobname", "name");
    public static readonly Field First = new("first", ColumnRole.First, "firstmachine");
    public static readonly Field Last = new("last", ColumnRole.Last, "lastmachine");
    public static readonly Field Time = new("time", ColumnRole.Time, "processingtime");
    public static readonly Field Release = new("release", ColumnRole.Release, "releasetime", "releasedate");
    public static readonly Field Weight = new("weight", ColumnRole.Weight, "jobweight");
    public static readonly Field Machine = new("machine", ColumnRole.Machine, "machinenumber", "machinename");
    public static readonly Field Start = new("start", ColumnRole.Start, "starttime");
    public static readonly Field End = new("end", ColumnRole.End, "endtime");
    public static readonly Field[] OfPath = [First, Last, Time];
    public static readonly Field[] OfSchedule = [Machine, Start, End];
    public static readonly Field[] All = [Id, Release, Weight, .. OfPath, .. OfSchedule];

    public string Name => name;

    public ColumnRole Role => role;

    /// <summary>The name and then its aliases, as keys.</summary>
    public IReadOnlyList<string> Spellings { get; } = [name, .. aliases];

    [GeneratedRegex(@"[(\[](?<unit>[^()\[\]]*)[)\]]\s*\z|[\s_.\-\u200B\uFEFF]")]
    private static partial Regex Decoration();

    /// <summary>
    /// A heading in lower case, without spacing or a unit in brackets: "First Machine (no.)" is firstmachine.
    /// </summary>
    public static string KeyOf(string heading) =>
        IsUndecorated(heading) ? heading.ToLowerInvariant() : Decoration().Replace(PlainText.Fold(heading), "");

    /// <summary>The unit of time in brackets at the end of a heading, if there is one.</summary>
    public static string? TimeUnitOf(string heading) => IsUndecorated(heading) ? null : UnitInBrackets(heading);

    /// <summary>A heading without such a unit: "Saw (min)" is Saw.</summary>
    public static string WithoutUnit(string heading) =>
        TimeUnitOf(heading) is not null && heading.LastIndexOfAny(['(', '[', '（']) is > 0 and var bracket ? heading[..bracket].TrimEnd() : heading;

    /// <summary>The unit of time that a word in lower case stands for.</summary>
    public static string? TimeUnit(string word) => word switch
    {
        "ms" or "millisecond" or "milliseconds" => "milliseconds",
        "s" or "sec" or "secs" or "second" or "seconds" => "seconds",
        "min" or "mins" or "minute" or "minutes" => "minutes",
        "h" or "hr" or "hrs" or "hour" or "hours" => "hours",
        "d" or "day" or "days" => "days",
        _ => null,
    };

    /// <summary>Whether two names differ by one slip of the hand. Single letters and other numbers are names of their own.</summary>
    public static bool AreOneSlipApart(string one, string other) =>
        Math.Max(one.Length, other.Length) > 2 && IsWithin(1, one, other)
        && !one.Where(letter => !char.IsAsciiDigit(letter)).SequenceEqual(other.Where(letter => !char.IsAsciiDigit(letter)))
        && !(Series.Of(one) is { IsLetter: true } && Series.AreOfOne(one, other));

    public bool Matches(string key) => Spellings.Contains(key);

    /// <summary>
    /// Whether a key is this field's name, longer or with a slip of the hand. The first letter must be right or
    /// missing, so that "height" and "cast" are words of their own.
    /// </summary>
    public bool Resembles(string key)
    {
        var slips = name.Length > 5 ? 2 : 1;
        return Matches(key)
            || key == name[1..]
            || key.StartsWith(name, StringComparison.Ordinal)
            || (key.StartsWith(name[0]) && Spellings.Any(spelling => IsWithin(slips, key, spelling)));
    }

    private static bool IsUndecorated(string heading) => heading.All(char.IsAsciiLetterOrDigit);

    private static string? UnitInBrackets(string heading) =>
        TimeUnit(string.Concat(Decoration().Matches(PlainText.Fold(heading)).Select(match => match.Groups["unit"].Value)).Trim());

    // A slip adds, drops or changes a letter, or swaps two.
    private static bool IsWithin(int slips, ReadOnlySpan<char> typed, ReadOnlySpan<char> meant)
    {
        var same = typed.CommonPrefixLength(meant);
        typed = typed[same..];
        meant = meant[same..];
        if (typed.IsEmpty || meant.IsEmpty)
        {
            return typed.Length + meant.Length <= slips;
        }

        var isSwap = typed.Length > 1 && meant.Length > 1 && typed[0] == meant[1] && typed[1] == meant[0];
        return slips > 0
            && (
                IsWithin(slips - 1, typed[1..], meant)
                || IsWithin(slips - 1, typed, meant[1..])
                || IsWithin(slips - 1, typed[1..], meant[1..])
                || (isSwap && IsWithin(slips - 1, typed[2..], meant[2..])));
    }
}

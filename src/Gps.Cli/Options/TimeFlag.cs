using Gps.IO;

namespace Gps.Cli;

/// <summary>Reads a flag's moment, which is written in the form that the input used.</summary>
internal static class TimeFlag
{
    /// <summary>The moment as the instance counts it.</summary>
    public static decimal Parse(string flag, string text, Clock clock, ReadOptions options)
    {
        var time = Advising(flag, options, () =>
        {
            // Durations count in seconds whatever the unit, so the clock does not know that one.
            var isInOtherUnit = options.Unit is { } given && given != clock.Unit && Numeral.TryParseExact(text, out _);
            return isInOtherUnit ? throw Flags.Refusal("the jobs' times are durations, so write it as h:mm:ss or as a date")
                : Setting.DateIn(text, options) is { Time: not null } date && clock.Start is not null ? clock.TimeOf(date.ToValue())
                : clock.Parse(text);
        });
        return time >= 0
            ? time
            : throw Flags.Refusal($"{flag} must be {(clock.Start is null ? "0 or more" : $"{clock.FormatEnd(0)}, the plan's start, or later")}, not '{text}'");
    }

    /// <summary>A length of time. A plain number is taken only where its unit is beyond doubt.</summary>
    public static TimeValue Length(string flag, string text, Clock clock, ReadOptions options)
    {
        var hasClock = clock.Form != TimeForm.Number;
        var length = Numeral.TryParseExact(text, out var number) ? (!hasClock || number == 0 ? number : Math.Min(number, int.MaxValue) * (options.Unit ?? OwnUnit(clock))?.ToSeconds())
            : !hasClock ? null
            : Numeral.TryParseDuration(text, out var seconds) ? seconds
            : WrittenTime.ParseHours(text)?.ToSeconds();
        return length >= 0
            ? LineClock.Counted(length.Value, clock)
            : throw Flags.Refusal($"{flag} must be {(hasClock ? "a length of time such as 8:00:00" : "a number of 0 or more, as the times of the jobs are")}, not '{text}'");
    }

    /// <summary>Reads a flag's value, and gives a refusal the flag's name and the option that cures it.</summary>
    public static T Advising<T>(string flag, ReadOptions options, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidInputException refusal)
        {
            throw Flags.Refusal($"{flag}: {LineClock.Advised(refusal.Problems[0], options.Names)}");
        }
    }

    // Jobs that are durations count in seconds, which nobody means by a bare 8.
    private static TimeSpan? OwnUnit(Clock clock) => clock.Unit == TimeSpan.FromSeconds(1) ? null : clock.Unit;
}

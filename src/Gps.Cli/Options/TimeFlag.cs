using Gps.IO;

namespace Gps.Cli;

/// <summary>Reads a flag's moment, which is written in the form that the input used.</summary>
internal static class TimeFlag
{
    /// <summary>The moment as the instance counts it.</summary>
    public static decimal Parse(string flag, string text, Clock clock, ReadOptions options)
    {
        decimal time;
        try
        {
            // Durations count in seconds whatever the unit, so the clock does not know that one.
            var isInOtherUnit = options.Unit is { } given && given != clock.Unit && Numeral.TryParseExact(text, out _);
            time = isInOtherUnit ? throw Flags.Refusal("the jobs' times are durations, so write it as h:mm:ss or as a date")
                : Setting.DateIn(text, options) is { Time: not null } date && clock.Start is not null ? clock.TimeOf(date.ToValue())
                : clock.Parse(text);
        }
        catch (InvalidInputException refusal)
        {
            throw Flags.Refusal($"{flag}: {LineClock.Advised(refusal.Problems[0], options.Names)}");
        }

        return time >= 0
            ? time
            : throw Flags.Refusal($"{flag} must be {(clock.Start is null ? "0 or more" : $"{clock.FormatEnd(0)}, the plan's start, or later")}, not '{text}'");
    }
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace Gps;

/// <summary>Restates the times in the core's messages, which know only numbers, in the input's form.</summary>
internal static partial class CoreMessages
{
    // A quoted name is matched too, so that nothing inside it is taken for a time.
    [GeneratedRegex(@"'[^']*'|\b(?<word>time|at|until|from|to|by|before|takes) (?<number>-?[0-9]{1,18}(\.[0-9]+)?)")]
    private static partial Regex Times();

    // Names and machines' numbers are matched too, so that neither is taken for the value.
    [GeneratedRegex(@"(?<= )'.*?'(?=[ ,.;:])|\bmachines? [0-9]+( to [0-9]+)?|(?<moment>ends at )?(?<number>[0-9]+(\.[0-9]+)?)")]
    private static partial Regex Values();

    /// <summary>A bound's explanation, whose only time is the bound itself.</summary>
    public static string InForm(string explanation, Objective objective, decimal bound, Clock clock) =>
        clock.Form == TimeForm.Number ? explanation : Values().Replace(explanation, match =>
            !decimal.TryParse(match.Groups["number"].Value, CultureInfo.InvariantCulture, out var number) || number != bound ? match.Value
            : match.Groups["moment"] is { Success: true, Value: var words } ? words + clock.FormatEnd(bound)
            : clock.FormatValue(objective, bound));

    public static string InForm(string message, Clock clock) => clock.Form == TimeForm.Number ? message : Times().Replace(message, match =>
    {
        var word = match.Groups["word"].Value;
        if (!decimal.TryParse(match.Groups["number"].Value, CultureInfo.InvariantCulture, out var time) || !clock.Holds(time))
        {
            return match.Value;
        }

        var isEnd = word is "until" or "to" || message.AsSpan(0, match.Index).EndsWith("ends ", StringComparison.Ordinal);
        return $"{word} {(word == "takes" ? clock.FormatDuration(time) : isEnd ? clock.FormatEnd(time) : clock.FormatStart(time))}";
    });
}

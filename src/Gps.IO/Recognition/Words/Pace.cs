using System.Text.RegularExpressions;

namespace Gps.IO;

/// <summary>A heading that says how fast pieces are made, such as "Run time (s/pc)" or "Pieces per hour".</summary>
/// <param name="Role">Whether it is a time per piece or a rate.</param>
/// <param name="Unit">Its unit of time, if it names one.</param>
/// <param name="IsSure">Whether it means that even where there is no quantity. A "cycle time" may be a whole operation's.</param>
internal sealed partial record Pace(ColumnRole Role, string? Unit, bool IsSure = true)
{
    private static readonly string[] Per = ["/", "per", "pro", "je", "par", "por"];
    private static readonly string[] Pieces = ["piece", "pieces", "pc", "pcs", "unit", "units", "part", "item", "each", "ea", "stk", "stuck", "pieza"];

    [GeneratedRegex(@"\p{Lu}?[\p{Ll}\p{Mn}]+|\p{Lu}+(?!\p{Ll})|/")]
    private static partial Regex Word();

    public static Pace? Of(string heading)
    {
        // A time per 100 pieces, or money per hour, is neither.
        if (heading.AsSpan().ContainsAny("0123456789$€£") || Vocabulary.MeaningOf(heading) is Meaning.Figure or Meaning.Setup)
        {
            return null;
        }

        var words = Word().Matches(PlainText.Of(heading)).Select(match => PlainText.Bare(match.Value)).ToList();
        var (per, unit) = (words.FindIndex(Per.Contains), words.Select(Field.TimeUnit).FirstOrDefault(found => found is not null));
        var (before, after) = (words.GetRange(0, Math.Max(per, 0)), per < 0 ? "" : words.ElementAtOrDefault(per + 1) ?? "");
        var isOfTime = before.Exists(word => Field.TimeUnit(word) is not null || Vocabulary.MeaningOf(word) == Meaning.Time);
        if (Pieces.Contains(after) && (before.Count == 0 || isOfTime))
        {
            return new(ColumnRole.PerPiece, unit);
        }

        if (Field.TimeUnit(after) is { } period && !before.Exists(word => Field.TimeUnit(word) is not null || word is "eur" or "usd"))
        {
            return new(ColumnRole.Rate, period);
        }

        return string.Concat(words.Where(word => Field.TimeUnit(word) is null)) switch
        {
            "uph" or "pph" => new(ColumnRole.Rate, "hours"),
            "piecetime" or "unittime" or "stuckzeit" or "unitprocessingtime" => new(ColumnRole.PerPiece, unit, IsSure: false),
            "cycletime" or "cycle" or "taktzeit" => new(ColumnRole.PerPiece, unit, IsSure: false),
            "rate" or "runrate" or "productionrate" when unit is null => new(ColumnRole.Rate, null, IsSure: false),
            _ => null,
        };
    }
}

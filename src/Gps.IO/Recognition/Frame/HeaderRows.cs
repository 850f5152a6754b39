namespace Gps.IO;

/// <summary>Joins a header of two rows: groups above the headings, or units below them.</summary>
internal static class HeaderRows
{
    /// <summary>Whether every cell of a row but its first names a unit.</summary>
    public static bool AreUnits(Row row) =>
        row.Filled().Where(column => column > 0).ToList() is [_, ..] columns
        && columns.TrueForAll(column => IsUnit(row[column].ToString()));

    /// <summary>Whether a row is the upper half of the header that follows it, and not a title.</summary>
    public static bool IsUpper(Row upper, Row lower) =>
        !lower.FollowsGap
        && upper.BadQuotes is null
        && (
            AreUnits(lower)
            || upper.Filled().Any(lower.IsBlank)
            || upper.Filled().First() > lower.Filled().First()
            || (upper.Filled().Count() >= 2 && !upper.HasNumber() && HeaderRow.Known(lower) == 0)
            || (upper.Filled().Count() >= 2 && HasTwins(lower)));

    /// <summary>Whether a row gives the units of the header above it.</summary>
    public static bool IsLower(Row lower, Row upper) =>
        !lower.FollowsGap && !lower.HasNumber() && (AreUnits(lower) || AreSubheadings(lower, upper));

    public static Row Join(Row upper, Row lower)
    {
        var joined = new Row();
        joined.Reset(lower.Line);
        var (group, hasTwins) = ("", HasTwins(lower));
        var twins = lower.ToArray().CountBy(heading => heading).ToDictionary();
        for (var column = 0; column < Math.Max(upper.Width, lower.Count); column++)
        {
            var (above, below) = (upper[column].ToString(), lower[column].ToString());
            group = above.Length > 0 ? above : group;

            // "Due" above "date" is half of a heading, but above "M1" it is part of a title.
            var isMachine = Series.Of(below) is not null || Vocabulary.MeaningOf(below) == Meaning.Process;
            var isGroupTelling =
                Vocabulary.MeaningOf(group) == Meaning.Setup || (Vocabulary.IsOtherData(above) && !isMachine);
            joined.Add(
                below.Length == 0 ? above
                    : above.Length > 0 && IsUnit(below) ? $"{above} ({below.Trim('(', ')', '[', ']')})"
                    : above != below && (isGroupTelling || (hasTwins && twins[below] > 1)) ? $"{group} {below}".Trim()
                    : below,
                CellKind.Text);
        }

        return joined;
    }

    private static bool AreSubheadings(Row lower, Row upper) =>
        lower.IsBlank(upper.Filled().First()) && lower.Filled().Count() > 1 && lower.Count(CellType.Faulty) == 0;

    private static bool HasTwins(Row row) =>
        row.Filled().Select(column => row[column].ToString()).Distinct().Count() < row.Filled().Count();

    private static bool IsUnit(string text) =>
        Field.TimeUnitOf($"({text.Trim('(', ')', '[', ']')})") is not null || Vocabulary.IsOtherUnit(text);
}

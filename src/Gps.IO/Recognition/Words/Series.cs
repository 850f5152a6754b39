using System.Globalization;

namespace Gps.IO;

/// <summary>A name's place in a series such as M1, M2 or Oven A, Oven B.</summary>
/// <param name="Stem">What the names have in common, in bare letters. It is empty for 1, 2 and for A, B.</param>
/// <param name="Number">The number, or the letter's place in the alphabet.</param>
/// <param name="IsLetter">Whether it has a letter in place of a number.</param>
internal sealed record Series(string Stem, int Number, bool IsLetter)
{
    private const int MostDigits = 9;

    public bool IsOfMachines =>
        Stem is "m" or "mc" or "mach" or "ws" or "wc" || Vocabulary.MeaningOf(Stem) is Meaning.Machine or Meaning.Step;

    public bool IsOfJobs => Stem is "j" || Vocabulary.MeaningOf(Stem) is Meaning.Job;

    /// <summary>By a name's first number, or else by a single letter at its end or before its brackets.</summary>
    public static Series? Of(string name)
    {
        var text = PlainText.Bare(name).AsSpan();
        if (text.IndexOfAnyInRange('0', '9') is >= 0 and var first)
        {
            var digits = text[first..].IndexOfAnyExceptInRange('0', '9') is >= 0 and var end
                ? end
                : text.Length - first;
            return digits > MostDigits
                ? null
                : new(
                    LettersOf(text[..first]),
                    int.Parse(text.Slice(first, digits), CultureInfo.InvariantCulture),
                    false);
        }

        text = (text.IndexOfAny('(', '[') is >= 0 and var bracket ? text[..bracket] : text).Trim();
        return text is [>= 'a' and <= 'z'] or [_, .., ' ' or '_' or '-', >= 'a' and <= 'z']
            ? new(LettersOf(text[..^1]), text[^1] - 'a' + 1, IsLetter: true)
            : null;
    }

    public static bool AreOfOne(string one, string other) => Of(one) is { } series && series.Stem == Of(other)?.Stem;

    /// <summary>Whether the numbered names are of one series, and their numbers do not rise.</summary>
    public static bool IsOutOfOrder(List<string> names)
    {
        var members = names.Select(Of).OfType<Series>().Where(member => !member.IsLetter).ToList();
        return members.TrueForAll(member => member.Stem == members[0].Stem)
            && Enumerable
                .Range(1, Math.Max(0, members.Count - 1))
                .Any(index => members[index].Number < members[index - 1].Number);
    }

    /// <summary>The columns whose headings belong to a series of two or more.</summary>
    public static Dictionary<int, Series> In(Header header, IEnumerable<int> columns)
    {
        var members = new Dictionary<int, Series>();
        foreach (var column in columns)
        {
            if (Of(header[column]) is { } series && header.MeaningOf(column) != Meaning.Index)
            {
                members[column] = series;
            }
        }

        var sizes = members.Values.CountBy(member => member.Stem).ToDictionary();
        foreach (var column in members.Keys.Where(column => sizes[members[column].Stem] == 1).ToList())
        {
            members.Remove(column);
        }

        return members;
    }

    private static string LettersOf(ReadOnlySpan<char> text) =>
        text.ContainsAnyExceptInRange('a', 'z') ? string.Concat(text.ToString().Where(char.IsLetter)) : text.ToString();
}

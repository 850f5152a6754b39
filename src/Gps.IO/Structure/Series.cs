using System.Globalization;
using System.Text.RegularExpressions;

namespace Gps.IO;

/// <summary>A name's place in a series such as M1, M2 or Oven A, Oven B.</summary>
/// <param name="Stem">What the names have in common, in bare letters. It is empty for 1, 2 and for A, B.</param>
/// <param name="Number">The number, or the letter's place in the alphabet.</param>
/// <param name="IsLetter">Whether it has a letter in place of a number.</param>
internal sealed partial record Series(string Stem, int Number, bool IsLetter)
{
    [GeneratedRegex(@"\A((?<stem>\D*)(?<number>[0-9]{1,9})(?![0-9])|(?<stem>\D+[ _-])?(?<letter>[a-z])\s*(\z|[(\[]))")]
    private static partial Regex Member { get; }

    public bool IsOfMachines =>
        Stem is "m" or "mc" or "mach" or "ws" or "wc" || Vocabulary.MeaningOf(Stem) is Meaning.Machine or Meaning.Step;

    public bool IsOfJobs => Stem is "j" || Vocabulary.MeaningOf(Stem) is Meaning.Job;

    public static Series? Of(string name)
    {
        var match = Member.Match(PlainText.Bare(name));
        return !match.Success
            ? null
            : new Series(
                string.Concat(match.Groups["stem"].Value.Where(char.IsLetter)),
                match.Groups["number"].Success
                    ? int.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture)
                    : match.Groups["letter"].Value[0] - 'a' + 1,
                match.Groups["letter"].Success);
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

        foreach (var lone in members.GroupBy(member => member.Value.Stem).Where(stem => stem.Count() == 1).ToList())
        {
            members.Remove(lone.First().Key);
        }

        return members;
    }
}

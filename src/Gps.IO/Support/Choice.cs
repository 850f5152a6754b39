using System.Globalization;

namespace Gps.IO;

/// <summary>Picks one of the instances or sheets in a file.</summary>
internal static class Choice
{
    private const int MostListed = 40;

    /// <summary>
    /// The index of the one that is wanted: by name, or else by number from 1. Some may have no name.
    /// </summary>
    public static int Pick(IReadOnlyList<string?> names, string? wanted, string kind, ProblemLog log)
    {
        if (wanted is null)
        {
            return names.Count == 1
                ? 0
                : throw log.Fatal(default, $"the file holds {Describe(names, kind)}; pick one with {log.Option.Instance}", ProblemKind.Ambiguous);
        }

        foreach (var (index, name) in names.Index())
        {
            if (wanted.Trim().Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return index;
            }
        }

        return
            int.TryParse(wanted, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= names.Count
            ? number - 1
            : throw log.BadOption(
                default,
                $"there is no {kind} {ProblemLog.Quote(wanted)}; the file holds {Describe(names, kind)}");
    }

    /// <summary>Refuses a request for any but the first instance of a file that can hold only one.</summary>
    public static void RequireOnly(Input input) => Pick([null], input.Options.Instance, "instance", input.Log);

    public static string List(IReadOnlyList<string?> names) =>
        string.Join(", ", names.OfType<string>().Take(MostListed).Select(name => ProblemLog.Quote(name)))
        + (names.Count(name => name is not null) > MostListed ? ", ..." : "");

    private static string Describe(IReadOnlyList<string?> names, string kind)
    {
        var count = names.Count == 1 ? $"one {kind}" : $"{names.Count} {kind}s, numbered from 1";
        return List(names) is { Length: > 0 } listed ? $"{count}: {listed}" : count;
    }
}

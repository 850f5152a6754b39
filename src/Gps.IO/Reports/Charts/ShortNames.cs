namespace Gps.IO;

/// <summary>Names for where an id does not fit: its last word that no other id has, such as the 114 of "Kitchen 114".</summary>
internal static class ShortNames
{
    private static readonly char[] Separators = [' ', '-', '_', '/'];

    /// <summary>For each job, the word or else the whole id. Null if no id has several words.</summary>
    public static string[]? Of(Core.Instance instance)
    {
        var ids = Enumerable.Range(0, instance.JobCount).Select(instance.Id);
        if (!ids.Any(id => id.AsSpan().ContainsAny(Separators)))
        {
            return null;
        }

        var uses = ids.SelectMany(WordsOf).CountBy(word => word).ToDictionary();
        return [.. ids.Select(id => WordsOf(id).LastOrDefault(word => uses[word] == 1) ?? id)];
    }

    private static string[] WordsOf(string id) => id.Split(Separators, StringSplitOptions.RemoveEmptyEntries);
}

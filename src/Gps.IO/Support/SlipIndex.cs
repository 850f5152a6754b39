namespace Gps.IO;

/// <summary>Finds a word that is one slip from another, without comparing that with every word.</summary>
internal sealed class SlipIndex(string[] words)
{
    // Only so much of a word is indexed, since the cost is the square of that.
    private const int MostLetters = 40;

    private readonly ILookup<int, int> places = words.Index()
        .SelectMany(word => Stubs(word.Item), (word, stub) => (Stub: stub, word.Index))
        .ToLookup(entry => entry.Stub, entry => entry.Index);

    /// <summary>The first such word, if there is one.</summary>
    public string? Near(string typed) =>
        Stubs(typed).SelectMany(stub => places[stub]).Order().Select(place => words[place]).FirstOrDefault(word => Field.AreOneSlipApart(typed, word));

    // The word itself, and without each letter in turn. Two words that are one slip apart have one of these in common.
    private static IEnumerable<int> Stubs(string word)
    {
        var head = word[..Math.Min(word.Length, MostLetters + 1)];
        return Enumerable.Range(0, head.Length).Select(place => head.Remove(place, 1)).Append(head[..Math.Min(head.Length, MostLetters)])
            .Select(StringComparer.Ordinal.GetHashCode).Distinct();
    }
}

namespace Gps.IO;

/// <summary>Finds the name that a text may be a slip of the hand for. Another number makes another machine.</summary>
internal sealed class Lookalikes(IEnumerable<string> names)
{
    private readonly (string Name, string Key, string Letters, Field Field)[] known =
    [
        .. from name in names
           let key = Field.KeyOf(name)
           where key.Length > 0
           select (name, key, Letters(key), new Field(key, ColumnRole.Machine)),
    ];

    // One name may stand in thousands of rows.
    private readonly Dictionary<string, string?> found = [];

    public string? Of(string text)
    {
        var typed = Field.KeyOf(text);
        if (!found.TryGetValue(typed, out var meant))
        {
            var letters = Letters(typed);
            found[typed] = meant = Array.Find(known, name => name.Key == typed || (name.Letters != letters && name.Field.Resembles(typed))).Name;
        }

        return meant;
    }

    private static string Letters(string key) => string.Concat(key.Where(letter => !char.IsAsciiDigit(letter)));
}

namespace Gps.IO;

/// <summary>Finds machines by name: exactly, or else apart from case, spacing, a unit of time and how accents are stored.</summary>
internal sealed class MachineNames
{
    private const int Ambiguous = 0;

    private readonly Dictionary<string, int> exact = [];
    private readonly Dictionary<string, int> loose = [];

    public MachineNames(IReadOnlyList<string>? names)
    {
        (Names, AreNumbers) = (names ?? [], names is not { Count: > 0 });
        foreach (var (index, name) in Names.Index())
        {
            exact.TryAdd(name ?? "", index + 1);
            var key = Loosen(Field.WithoutUnit(name ?? ""));
            loose[key] = loose.ContainsKey(key) ? Ambiguous : index + 1;
        }
    }

    /// <summary>The names in line order; none if the machines have only numbers.</summary>
    public IReadOnlyList<string> Names { get; }

    public bool AreNumbers { get; }

    public Lookalikes Lookalikes => field ??= new(Names);

    public static MachineNames Of(Instance instance) =>
        new(
            instance.HasMachineNames
                ? [.. Enumerable.Range(1, instance.MachineCount).Select(instance.MachineName)]
                : null);

    /// <summary>The number of the machine with this name.</summary>
    public int? Find(ReadOnlySpan<char> name) =>
        AreNumbers ? null
        : exact.TryGetText(name, out var machine) ? machine
        : loose.TryGetValue(Loosen(Field.WithoutUnit($"{name}")), out machine) && machine != Ambiguous ? machine
        : null;

    /// <summary>
    /// The machine that a schedule means. Gps writes numbers, so a number on the line goes before a name.
    /// </summary>
    public int? FindInSchedule(ReadOnlySpan<char> text)
    {
        var number = Number(text);
        return number >= 1 && number <= Names.Count ? number : Find(text) ?? number;
    }

    public static bool AreAlike(string one, string other) => Loosen(one) == Loosen(other);

    public static int? Number(ReadOnlySpan<char> text) =>
        Numeral.TryParseDigits(text, out var whole) && whole <= int.MaxValue ? (int)whole
        : Numeral.TryParse(text, out var numeral) ? numeral.ToInt()
        : null;

    /// <summary>A name without its case, its spacing and how its accents are stored.</summary>
    public static string Loosen(string name) =>
        string.Join(' ', PlainText.Fold(name).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}

using static Gps.IO.JsonRulesWriter;

namespace Gps.IO;

/// <summary>Writes machines' changeovers at about the size at which they were given.</summary>
internal sealed class JsonChangeoversWriter(Core.Instance instance)
{
    // A smaller table is easier to read where it applies than under a name.
    private const int MostRepeated = 100;

    private readonly HashSet<Core.ChangeList> shared =
    [
        .. instance.Labels.Machines.SelectMany(machine => machine.Changeovers.Lists).Where(list => list.Count > MostRepeated)
            .GroupBy(list => list).Where(users => users.Count() > 1).Select(users => users.Key),
    ];

    private readonly Dictionary<Core.ChangeList, string> names = [];

    /// <summary>Whether some machine has more than a number or a matrix of its own can say.</summary>
    public bool NeedsLists => instance.Labels.Machines.Any(machine => !machine.Changeovers.Lists.IsEmpty && !IsOwnMatrix(machine.Changeovers));

    /// <summary>The value of a machine's key. The machines must come in line order.</summary>
    public string ValueOf(Core.Machine machine)
    {
        var given = machine.Changeovers;
        string[] any = given.Otherwise is { } time ? [Number(time.Value)] : [];
        return given.Lists.IsEmpty ? any[0]
            : IsOwnMatrix(given) ? $"{{ {Matrix([.. given.Named], given.Time)} }}"
            : List([.. any, .. given.Lists.Reverse().Select(Part)]);
    }

    private static string Matrix(string[] families, Func<string, string, decimal> time) =>
        $"\"families\": {JsonText.List(families)}, \"times\": {List(families.Select(from => List(families.Select(to => Number(time(from, to))))))}";

    private static string Keys(Core.ChangeList list)
    {
        if (list.Matrix is not null)
        {
            return Matrix(list.Families, (from, to) => list.Time(from, to).Value);
        }

        var families = Array.ConvertAll(list.Families, JsonText.Quote);
        return $"\"changes\": {List(list.Changes.Select(change => $"[{families[change.Item1]}, {families[change.Item2]}, {Number(change.Item3)}]"))}";
    }

    // A matrix would have to make up the changes that have no time, and would not serve a new family.
    private bool IsOwnMatrix(Core.GivenChangeovers given) =>
        given.Otherwise is null && !given.Lists.Any(shared.Contains) && given.Named.ToArray() is var families
        && families.All(from => families.All(to => given.TryTime(from, to).IsSome));

    private string Part(Core.ChangeList list) =>
        !shared.Contains(list) ? $"{{ {Keys(list)} }}"
        : names.TryGetValue(list, out var name) ? name
        : $"{{ \"name\": {names[list] = JsonText.Quote($"table {names.Count + 1}")}, {Keys(list)} }}";
}

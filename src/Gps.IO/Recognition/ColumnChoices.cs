namespace Gps.IO;

/// <summary>The roles that the caller has given to columns, each of which must find its column.</summary>
internal sealed class ColumnChoices(IReadOnlyDictionary<string, ColumnRole>? roles, ProblemLog log)
{
    private const int MostListed = 20;

    private readonly HashSet<string> found = [];

    /// <summary>A role as the command line spells it.</summary>
    public static string Spell(ColumnRole role) => JsonText.Word(role);

    /// <summary>The role of each column that has been given one, by its heading or its position.</summary>
    public ColumnRole?[] For(Header header)
    {
        var given = new ColumnRole?[header.Count];
        foreach (var (name, role) in roles ?? new Dictionary<string, ColumnRole>())
        {
            foreach (var column in header.ColumnsCalled(name))
            {
                if (!Enum.IsDefined(role) || (given[column] ?? role) != role)
                {
                    throw log.Fatal(header.PlaceOf(column), $"{header.NameOf(column)} must be given one role");
                }

                given[column] = role;
                found.Add(name);
            }
        }

        return given;
    }

    /// <summary>Whether the caller has left out a section of this name.</summary>
    public bool Ignores(string section)
    {
        var names =
            roles
                ?.Keys.Where(name => roles[name] == ColumnRole.Ignored && MachineNames.AreAlike(name, section))
                .ToList() ?? [];
        found.UnionWith(names);
        return names.Count > 0;
    }

    /// <summary>Refuses a name that has matched nothing.</summary>
    public void RequireAllFound(Header? header)
    {
        if (roles?.Keys.FirstOrDefault(name => !found.Contains(name)) is not { } name)
        {
            return;
        }

        var option = roles[name] == ColumnRole.Ignored ? log.Option.Ignore : log.Option.Column;
        var headings = header?.Columns.Take(MostListed).Select(header.LabelOf);
        throw log.Fatal(
            default,
            $"{option} names {ProblemLog.Quote(name)}, but "
                + (
                    header is null
                        ? "this file is no table, and has no such part"
                        : $"there is no such {header.Noun}; there are {string.Join(", ", headings!)}"));
    }
}

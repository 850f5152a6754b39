namespace Gps.IO;

/// <summary>
/// The roles that the caller and the saved settings give to columns, each of which must find its column. A name may begin
/// with that of its table, as in "Downtime:Begin". Any other is for the jobs' tables, or for the rest if they lack it.
/// </summary>
internal sealed class ColumnChoices(ReadOptions? options, ProblemLog log)
{
    private const int MostListed = 20;

    private static readonly ColumnRole[] OfManyColumns = [ColumnRole.Ignored, ColumnRole.Text, ColumnRole.Machine];

    // Flags go before saved settings, and a name with its table before one without.
    private readonly List<Entry> entries =
    [
        .. (options?.Columns ?? new Dictionary<string, ColumnRole>()).Select(pair => new Entry(pair.Key, pair.Value, IsSaved: false)).OrderBy(entry => !entry.Name.Contains(':')),
        .. (options?.SavedColumns ?? new Dictionary<string, ColumnRole>()).Select(pair => new Entry(pair.Key, pair.Value, IsSaved: true)).OrderBy(entry => !entry.Name.Contains(':')),
    ];

    private readonly HashSet<Entry> found = [];
    private readonly HashSet<Entry> ofJobs = [];

    /// <summary>The role of each column that has been given one, by its heading or its position.</summary>
    public ColumnRole?[] For(Table table, TableRole role)
    {
        var (header, givers) = (table.Header, new Entry?[table.Header.Count]);
        var (isOfRules, hasTimes) = (RuleKind.Of(role) is not null, role is TableRole.Jobs or TableRole.Routing);
        foreach (var entry in entries)
        {
            var own = HeadingIn(entry.Name, table.Input.Aliases);
            var isForOthers = own is null && ((isOfRules && ofJobs.Contains(entry)) || (!hasTimes && entry.Name.StartsWith('@')));
            var isReplaced = entry.IsSaved && !OfManyColumns.Contains(entry.Role) && Array.Exists(givers, giver => giver is { IsSaved: false } && giver.Role == entry.Role);
            foreach (var column in isForOthers ? [] : header.ColumnsCalled(own ?? entry.Name))
            {
                var isRival = givers[column] is { } other && other.Role != entry.Role && (other.IsSaved, other.Name.Contains(':')) == (entry.IsSaved, entry.Name.Contains(':'));
                if (isRival || !Enum.IsDefined(entry.Role))
                {
                    throw table.Log.Fatal(header.PlaceOf(column), $"{header.NameOf(column)} must be given one role");
                }

                givers[column] ??= isReplaced ? null : entry;
                found.Add(entry);
                ofJobs.UnionWith(isOfRules ? [] : [entry]);
            }
        }

        return Array.ConvertAll(givers, giver => giver?.Role);
    }

    /// <summary>The columns that the saved settings call machines, in the order of their lines.</summary>
    public IEnumerable<int> SavedMachines(Table table) => (options?.SavedColumns ?? new Dictionary<string, ColumnRole>())
        .Where(saved => saved.Value == ColumnRole.Machine)
        .SelectMany(saved => table.Header.ColumnsCalled(HeadingIn(saved.Key, table.Input.Aliases) ?? saved.Key))
        .Distinct();

    /// <summary>Whether the caller has left out a sheet or a section of this name.</summary>
    public bool Ignores(string name) => RoleOf(name, ColumnRole.Ignored) is not null;

    /// <summary>Which of these roles the caller has given to a part of a file that is no table.</summary>
    public ColumnRole? RoleOf(string name, params ColumnRole[] roles)
    {
        var matches = entries.FindAll(entry => roles.Contains(entry.Role) && MachineNames.AreAlike(entry.Name, name));
        found.UnionWith(matches);
        return matches.Count > 0 ? matches[0].Role : null;
    }

    /// <summary>Lets the saved roles of a table that is left out go unused.</summary>
    public void Excuse(params string?[] names) => found.UnionWith(entries.Where(entry => entry.IsSaved && HeadingIn(entry.Name, [.. names.OfType<string>()]) is not null));

    /// <summary>The question about a name that has matched nothing. What saved settings leave out need not be there.</summary>
    public Finding? Unfound(params List<Header> headers)
    {
        if (entries.Find(entry => !found.Contains(entry) && !(entry.IsSaved && entry.Role is ColumnRole.Ignored or ColumnRole.Text)) is not { } lost)
        {
            return null;
        }

        var option = lost.IsSaved ? "a setting" : lost.Role == ColumnRole.Ignored ? log.Option.Ignore : log.Option.Column;
        var headings = headers.SelectMany(header => header.Columns.Take(MostListed).Select(header.LabelOf)).Distinct();
        var fault = headers.Count == 0 ? "this file is no table, and has no such part" : $"there is no such {headers[0].Noun}; there are {string.Join(", ", headings)}";
        return Finding.Question(default, $"{option} names {ProblemLog.Quote(lost.Name)}, but {fault}");
    }

    /// <summary>Refuses such a name, for a file that is no table.</summary>
    public void RequireAllFound()
    {
        if (Unfound() is { } question)
        {
            throw log.BadOption(default, question.Message);
        }
    }

    private static string? HeadingIn(string name, string[] tables) =>
        name.IndexOf(':') is > 0 and var colon && tables.Any(table => Field.KeyOf(table) == Field.KeyOf(name[..colon])) ? name[(colon + 1)..].Trim() : null;

    private sealed record Entry(string Name, ColumnRole Role, bool IsSaved);
}

using System.CommandLine;
using Gps.IO;

namespace Gps.Cli;

/// <summary>The options that give a table's columns their roles.</summary>
internal sealed class ColumnFlags
{
    private static readonly ColumnRole[] Roles = Enum.GetValues<ColumnRole>();

    private static readonly string RoleNames = string.Join(", ", Roles.Select(role => Show.Name(role)));

    private readonly Option<string[]> roles = new("--column")
    {
        HelpName = "HEADING=ROLE",
        Description = $"What a column holds; \"@3\" is the third column. May be repeated. The roles are: {RoleNames}.",
    };

    private readonly Option<string[]> ignored = new("--ignore")
    {
        HelpName = "A,B",
        Description = "Columns to leave out, by heading or as \"@3\". May be repeated.",
    };

    public IEnumerable<Option> Options => [roles, ignored];

    /// <summary>The role of each column that has been named, or null if none has.</summary>
    public Dictionary<string, ColumnRole>? Read(ParseResult arguments)
    {
        if (arguments.GetResult(roles) is null && arguments.GetResult(ignored) is null)
        {
            return null;
        }

        var given = new Dictionary<string, ColumnRole>();
        var leftOut = (arguments.GetValue(ignored) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries));
        var named = (arguments.GetValue(roles) ?? []).Select(Parse);
        foreach (var (name, role) in named.Concat(leftOut.Select(name => (name, ColumnRole.Ignored))))
        {
            if (name.Length == 0)
            {
                throw Flags.Refusal("--column and --ignore need a heading, or a position such as \"@3\"");
            }

            if (!given.TryAdd(name, role) && given[name] != role)
            {
                throw Flags.Refusal($"--column and --ignore give '{name}' two roles");
            }
        }

        return given.Count == 0 ? null : given;
    }

    private static (string Name, ColumnRole Role) Parse(string text)
    {
        var sign = text.LastIndexOf('=');
        var wanted = text[(sign + 1)..].Trim().ToLowerInvariant();
        var index = Array.FindIndex(Roles, role => Show.Name(role) == wanted);
        return sign >= 0 && index >= 0
            ? (text[..sign].Trim(), Roles[index])
            : throw Flags.Refusal($"--column must be a heading, '=' and one of {RoleNames}; not '{text}'");
    }
}

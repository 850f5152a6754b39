using System.Globalization;
using System.Text.RegularExpressions;

namespace Gps.IO;

/// <summary>A matrix's column for one machine.</summary>
/// <param name="Column">The column, from 0.</param>
/// <param name="Name">The machine's name.</param>
/// <param name="IsDeclared">Whether the user has said that this is a machine, so that it is above suspicion.</param>
internal readonly record struct MachineColumn(int Column, string Name, bool IsDeclared);

/// <summary>Decides which columns of a matrix are machines, and in what order. What is in doubt is reported.</summary>
internal static partial class MatrixHeader
{
    /// <summary>Marks a heading as a machine's, whatever follows.</summary>
    public const string Prefix = "machine:";

    public const string Advice =
        $"; if it is a machine, put '{Prefix}' before its name or list the machines with --machines";

    private static readonly HashSet<string> Notes =
    [
        "note",
        "notes",
        "comment",
        "comments",
        "remark",
        "remarks",
        "description",
        "memo",
        "info",
        "name",
        "jobname",
        "job",
        "customer",
    ];

    private static readonly HashSet<string> OtherData =
    [
        "total",
        "totals",
        "totaltime",
        "sum",
        "due",
        "duedate",
        "deadline",
        "priority",
        "prio",
        "quantity",
        "qty",
        "cost",
        "price",
        "arrival",
        "ready",
        "index",
        "no",
        "nr",
        "#",
        "duration",
        "releasetime",
        "releasedate",
    ];

    [GeneratedRegex(@"\A(?<stem>[^0-9]*)(?<number>[0-9]{1,9})\z")]
    private static partial Regex Numbered { get; }

    /// <summary>Whether a machine of this name needs the prefix to be read back as itself.</summary>
    public static bool NeedsPrefix(string name)
    {
        var key = Field.KeyOf(name);
        return key.Length == 0
            || key.All(char.IsAsciiDigit)
            || HasPrefix(name)
            || Notes.Contains(key)
            || OtherData.Contains(key)
            || PathColumns.IsReserved(key)
            || Field.TimeUnitOf(name) is not null
            || new[] { Field.Id, Field.Machine }.Any(field => field.Matches(key))
            || new[] { Field.Release, Field.Weight }.Any(field => field.Resembles(key));
    }

    /// <summary>Claims the columns that the user has called machines, by the prefix or in the line's names.</summary>
    public static List<MachineColumn> ClaimDeclared(Header header, MachineNames line)
    {
        var declared = header
            .Unclaimed.Select(column => new MachineColumn(column, NameOf(header[column]), IsDeclared: true))
            .Where(machine => HasPrefix(header[machine.Column]) || line.Find(machine.Name) is not null)
            .ToList();
        declared.ForEach(machine => header.Claim(machine.Column));
        return declared;
    }

    /// <summary>The columns of the line's machines, in its order. Other columns are ignored.</summary>
    public static List<MachineColumn> OfLine(Table table, List<MachineColumn> declared, MachineNames line)
    {
        var columns = declared.ToLookup(machine => line.Find(machine.Name));
        var machines = new List<MachineColumn>();
        foreach (var (index, name) in line.Names.Index())
        {
            if (columns[index + 1].ToList() is [var only])
            {
                machines.Add(only with { Name = name });
            }
            else
            {
                table.Log.Error(
                    new Place(table.Header.Line),
                    $"machine {ProblemLog.Quote(name)} of --machines must have one column, but has "
                        + $"{columns[index + 1].Count()}");
            }
        }

        columns[null]
            .Select(machine => machine.Column)
            .Concat(table.Header.Unclaimed)
            .ToList()
            .ForEach(table.Header.Ignore);
        return machines;
    }

    /// <summary>
    /// Every remaining column that has a heading and is not known to hold something else, from left to right.
    /// </summary>
    public static List<MachineColumn> Infer(Table table, List<MachineColumn> declared)
    {
        var header = table.Header;
        var machines = new List<MachineColumn>(declared);
        foreach (var column in header.Unclaimed.Where(column => !string.IsNullOrWhiteSpace(header[column])).ToList())
        {
            header.Claim(column);
            if (Notes.Contains(header.KeyOf(column)))
            {
                table.Log.Warn(header.PlaceOf(column), $"column {ProblemLog.Quote(header[column])} is ignored{Advice}");
            }
            else if (OtherData.Contains(header.KeyOf(column)))
            {
                table.Log.Error(
                    header.PlaceOf(column),
                    $"column {ProblemLog.Quote(header[column])} does not sound like a machine, so remove it{Advice}");
            }
            else
            {
                machines.Add(new MachineColumn(column, NameOf(header[column]), IsDeclared: false));
            }
        }

        machines.Sort((one, other) => one.Column.CompareTo(other.Column));
        if (AreNumbers(machines))
        {
            return [.. machines.OrderBy(machine => MachineNames.Number(machine.Name))];
        }

        foreach (var twin in machines.GroupBy(machine => machine.Name).SelectMany(same => same.Skip(1)))
        {
            table.Log.Error(header.PlaceOf(twin.Column), $"two machines are named {ProblemLog.Quote(twin.Name)}");
        }

        WarnOfBrokenSeries(table, machines);
        return machines;
    }

    /// <summary>
    /// Whether the headings are just the numbers 1 to m, in any order, so that the machines have no names.
    /// </summary>
    public static bool AreNumbers(List<MachineColumn> machines) =>
        machines.TrueForAll(machine => !machine.IsDeclared && machine.Name.All(char.IsAsciiDigit))
        && machines
            .Select(machine => MachineNames.Number(machine.Name) ?? 0)
            .Order()
            .SequenceEqual(Enumerable.Range(1, machines.Count));

    /// <summary>Whether a name ends in a number, as M1 does.</summary>
    public static bool IsNumbered(string name) => Numbered.IsMatch(name);

    // Beside M1, M2 and M3, a column named Batch is suspect, and so is the order M3, M2, M1.
    private static void WarnOfBrokenSeries(Table table, List<MachineColumn> machines)
    {
        var matches = machines.ConvertAll(machine => (machine, match: Numbered.Match(machine.Name)));
        var series = matches.FindAll(pair => pair.match.Success);
        if (series.Count < 2 || series.DistinctBy(pair => pair.match.Groups["stem"].Value).Count() > 1)
        {
            return;
        }

        foreach (var (machine, _) in matches.Where(pair => !pair.match.Success && !pair.machine.IsDeclared))
        {
            table.Log.Warn(
                table.Header.PlaceOf(machine.Column),
                $"column {ProblemLog.Quote(machine.Name)} is read as a machine; "
                    + "if it is none, list the machines with --machines");
        }

        var numbers = series.ConvertAll(pair =>
            int.Parse(pair.match.Groups["number"].Value, CultureInfo.InvariantCulture));
        if (!numbers.SequenceEqual(numbers.Order()) && series.Exists(pair => !pair.machine.IsDeclared))
        {
            table.Log.Warn(
                new Place(table.Header.Line),
                "the machines' numbers do not rise, and the line is read in the order of the columns; "
                    + "for another order, use --machines");
        }
    }

    private static bool HasPrefix(string heading) => heading.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase);

    private static string NameOf(string heading) =>
        HasPrefix(heading) ? heading[Prefix.Length..] : CsvText.Decode(heading).ToString();
}

using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using Gps.Interop;
using Gps.IO;

namespace Gps.Benchmarks;

/// <summary>Runs Gps and the plain CP-SAT model on the same instances, one run at a time.</summary>
internal static class CompareCommand
{
    private static readonly Option<DirectoryInfo> Folder = new("--folder") { Description = "Instance files to use in place of generated families." };
    private static readonly Option<string> Pattern = Flag("--pattern", "Which files of the folder to use.", "*");
    private static readonly Option<string> Families = Flag("--families", "The families to generate.", "uniform,level,frames,tight,nested");
    private static readonly Option<string> Sizes = Flag("--sizes", "Jobs x machines.", "12x8,30x10,30x40,100x20,200x100,1000x50,10000x100");
    private static readonly Option<long> Seed = Flag("--seed", "The seed of the families.", 1L);
    private static readonly Option<string> Goal = Flag("--objective", "What to minimise.", "total-completion").AcceptOnlyFromAmong([.. Enum.GetValues<Objective>().Select(NameOf)]);
    private static readonly Option<Flow?> Moving = new("--flow") { Description = "The flow, in place of the instances' own.", CustomParser = given => Enum.Parse<Flow>(given.Tokens[0].Value.Replace("-", ""), ignoreCase: true) };
    private static readonly Option<double> Seconds = Flag("--seconds", "The time limit of Gps.", 10.0);
    private static readonly Option<double> CpSatSeconds = Flag("--cpsat-seconds", "The time limit of CP-SAT; 0 leaves it out.", 10.0);
    private static readonly Option<FileInfo> CpSatSamples = new("--cpsat-samples") { Description = "The cpsat.csv of an earlier run, to use again." };
    private static readonly Option<FileInfo> BestKnown = new("--best-known") { Description = "A CSV of file names, with the column value or one named as the objective, such as total_completion, and optionally flow." };
    private static readonly Option<string> Output = Flag("--output", "The folder for table.md, progress.svg and cpsat.csv.", "artifacts/benchmark");

    public static Command Create()
    {
        var command = new Command("compare", "Runs Gps and a plain CP-SAT model side by side.")
        {
            Folder, Pattern, Families, Sizes, Seed, Goal, Moving, Seconds, CpSatSeconds, CpSatSamples, BestKnown, Output,
        };
        command.SetAction(Run);
        return command;
    }

    private static Option<T> Flag<T>(string name, string description, T fallback) => new(name) { Description = description, DefaultValueFactory = _ => fallback };

    private static string NameOf(Objective objective) => JsonNamingPolicy.KebabCaseLower.ConvertName($"{objective}");

    /// <summary>The core's case of the same name.</summary>
    private static T Case<T>(Enum member) => (T)typeof(T).GetProperty($"{member}")!.GetValue(null)!;

    private static void Run(ParseResult flags)
    {
        var objective = Enum.GetValues<Objective>().Single(known => NameOf(known) == flags.GetValue(Goal));
        var recorded = Comparison.FromLines(flags.GetValue(CpSatSamples) is { } file ? File.ReadAllLines(file.FullName) : []);
        var results = new List<Comparison>();
        var flows = new Dictionary<string, string>();
        var hasDeadlines = false;
        foreach (var (name, given) in Instances(flags))
        {
            var instance = flags.GetValue(Moving) is { } flow ? Runs.OrThrow(Core.InstanceModule.withFlow(Case<Core.Flow>(flow), given)) : given;
            flows[name] = Core.FlowModule.name(instance.Flow);
            var gps = Comparison.RunGps(instance, Case<Core.Objective>(objective), flags.GetValue(Seconds));
            var limit = flags.GetValue(CpSatSeconds);
            List<Sample> cpSat = recorded.Contains(name) ? [.. recorded[name]] : limit > 0 ? PlainCpSat.Solve(instance, objective, Case<Core.Objective>(objective), limit) : [];
            hasDeadlines |= cpSat.Count > 0 && PlainCpSat.HasDeadlines(instance);
            results.Add(new Comparison(name, gps, cpSat));
            Console.Error.WriteLine($"{name}: {gps[^1].Value}, at least {gps[^1].Bound}");
        }

        var folder = Directory.CreateDirectory(flags.GetRequiredValue(Output)).FullName;
        var table = ComparisonTable.Render(results, ReadBestKnown(flags.GetValue(BestKnown), objective, flows))
            + (hasDeadlines ? "- Under weekly hours, CP-SAT's bounds and proofs hold only within its model's deadlines.\n" : "");
        File.WriteAllText(Path.Combine(folder, "table.md"), table);
        ProgressPlot.Render(results).Save(Path.Combine(folder, "progress.svg"));
        File.WriteAllLines(Path.Combine(folder, "cpsat.csv"), results.SelectMany(result => Comparison.ToLines(result.Name, result.CpSat)));
        Console.Write(table);
    }

    private static IEnumerable<(string Name, Core.Instance Instance)> Instances(ParseResult flags)
    {
        if (flags.GetValue(Folder) is { } folder)
        {
            return folder.GetFiles(flags.GetRequiredValue(Pattern))
                .OrderBy(file => file.Name, StringComparer.Ordinal)
                .SelectMany(Read);
        }

        return from size in flags.GetRequiredValue(Sizes).Split(',')
               let counts = Array.ConvertAll(size.Split('x'), int.Parse)
               from family in flags.GetRequiredValue(Families).Split(',')
               select ($"{family}-{size}", Runs.Generate(family, counts[0], counts[1], flags.GetValue(Seed)));
    }

    private static IEnumerable<(string, Core.Instance)> Read(FileInfo file)
    {
        try
        {
            return [(Path.GetFileNameWithoutExtension(file.Name), InstanceFile.Read(file.FullName).ToCore())];
        }
        catch (InvalidInputException error)
        {
            Console.Error.WriteLine($"Left out: {error.Message}");
            return [];
        }
    }

    private static Dictionary<string, long> ReadBestKnown(FileInfo? file, Objective objective, Dictionary<string, string> flows)
    {
        if (file is null)
        {
            return [];
        }

        var rows = File.ReadLines(file.FullName).Select(line => line.Split(',')).ToList();
        var column = Array.FindIndex(rows[0], title => title == "value" || title == NameOf(objective).Replace('-', '_'));
        var flow = Array.IndexOf(rows[0], "flow");
        return rows.Skip(1)
            .Where(row => row[column] != "" && (flow < 0 || row[flow] == flows.GetValueOrDefault(Path.GetFileNameWithoutExtension(row[0]))))
            .DistinctBy(row => Path.GetFileNameWithoutExtension(row[0]))
            .ToDictionary(row => Path.GetFileNameWithoutExtension(row[0]), row => long.Parse(row[column], CultureInfo.InvariantCulture));
    }
}

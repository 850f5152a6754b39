using System.CommandLine;
using Gps.IO;

namespace Gps.Cli;

internal sealed class GenerateCommand : ToolCommand
{
    private readonly Argument<string> family = Flags.Word(
        "FAMILY", string.Join('\n', Families.All.Select(known => $"{known.Key}: {known.Value}")));

    private readonly Option<int?> jobs = Flags.Number<int>("--jobs", "N", "The number of jobs. The default is 100, or for dyadic all 2M - 1. With fewer, dyadic keeps its longest paths; with more, it repeats them.", 0);
    private readonly Option<int?> machines = Flags.Number<int>("--machines", "M", "The number of machines. The default is 20.", 1);
    private readonly Option<long?> seed = Flags.Number<long>("--seed", "N", "The same seed gives the same instance; for dyadic it only orders the jobs. The default is 0.");

    private readonly Option<string[]> output = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "Write to a .csv or .json file in place of standard output, which gets CSV, or JSON if CSV cannot hold the rules. May be given several times.",
    };

    public GenerateCommand()
        : base("generate", "Write a seeded random instance.")
    {
        Add(family);
        Array.ForEach<Option>([jobs, machines, seed, output], Add);
    }

    public override int Rank => 4;

    public override IReadOnlyList<string> Examples =>
    [
        "gps generate frames --jobs 200 --machines 16 --seed 7 --output jobs.csv",
        "gps generate nested | gps solve -",
    ];

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var paths = arguments.GetValue(output) ?? [];
        Array.ForEach(paths, InstanceFile.CheckWritable);
        var (name, length) = (arguments.GetRequiredValue(family), arguments.GetValue(machines) ?? 20);
        var usualJobs = name == "dyadic" ? (int)Math.Min(int.MaxValue, (2L * length) - 1) : 100;
        var instance = Families.Generate(name, arguments.GetValue(jobs) ?? usualJobs, length, arguments.GetValue(seed) ?? 0);

        Array.ForEach(paths, path => InstanceFile.CheckFits(instance, path));
        if (paths.Length == 0)
        {
            var format = InstanceFormats.Obstacle(instance, FileFormat.Csv) is null ? FileFormat.Csv : FileFormat.Json;
            InstanceFile.Write(instance, terminal.OutputStream, format);
        }

        foreach (var path in paths)
        {
            InstanceFile.Write(instance, path);
            terminal.Output.WriteLine($"wrote {Show.Size(instance)} to {ProblemLog.Printable(path)}");
        }

        return ExitCode.Done;
    }
}

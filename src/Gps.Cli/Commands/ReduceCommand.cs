using System.CommandLine;
using System.Text.Json.Nodes;
using Gps.IO;

namespace Gps.Cli;

internal sealed class ReduceCommand : ToolCommand
{
    private readonly Argument<long[]> numbers = new("NUMBERS")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "3t whole numbers, each strictly between a quarter and a half of their sum over t.",
    };

    private readonly Option<Objective> objective = Flags.Objective();
    private readonly Option<bool> json = Flags.Json();

    private readonly Option<string[]> output = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "Write the instance to a .csv or .json file. May be given several times.",
    };

    private readonly Option<string> plan = new("--plan")
    {
        HelpName = "FILE",
        Description = "Write the schedule of the partition that takes the numbers three by three, as they are given.",
    };

    private readonly Option<string> schedule = new("--schedule")
    {
        HelpName = "FILE",
        Description = "Read a schedule that meets the threshold, and print the partition that it holds.",
    };

    public ReduceCommand()
        : base("reduce", "Turn 3-Partition into a scheduling instance with a threshold, and solutions of each into the other's.")
    {
        Add(numbers);
        Array.ForEach<Option>([objective, output, plan, schedule, json], Add);
    }

    public override int Rank => 9;

    public override IReadOnlyList<string> Examples =>
    [
        "gps reduce 2 2 2 2 3 3 --output hard.csv",
        "gps reduce 2 2 3 2 2 3 --plan plan.csv",
        "gps reduce 2 2 3 2 2 3 --schedule plan.csv",
        "gps reduce 1 1 1 --objective total-completion",
    ];

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var (paths, planPath) = (arguments.GetValue(output) ?? [], arguments.GetValue(plan));
        var schedulePath = arguments.GetValue(schedule);
        CheckPaths(paths, planPath, schedulePath);

        var values = arguments.GetRequiredValue(numbers);
        var reduction = Reduction.FromThreePartition(values, arguments.GetValue(objective));
        var partition = schedulePath is null ? null : ReadPartition(reduction, values, schedulePath);
        if (planPath is not null)
        {
            var triples = Enumerable.Range(0, values.Length / 3).Select(triple => (3 * triple, (3 * triple) + 1, (3 * triple) + 2));
            ScheduleFile.Write(reduction.ScheduleOf(triples), planPath);
        }

        Array.ForEach(paths, path => InstanceFile.Write(reduction.Instance, path));
        if (arguments.GetValue(json))
        {
            terminal.PrintJson(ToJson(reduction, partition));
        }
        else
        {
            terminal.PrintTable(ToRows(reduction, partition));
        }

        return ExitCode.Done;
    }

    private static void CheckPaths(string[] paths, string? planPath, string? schedulePath)
    {
        Array.ForEach(paths, InstanceFile.CheckWritable);
        if (planPath is not null)
        {
            ScheduleFile.CheckWritable(planPath);
        }

        var named = paths.Distinct().Append(planPath).Append(schedulePath).OfType<string>().Where(path => path.Length > 0);
        if (named.GroupBy(OutputFile.Identity).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InvalidInputException([new Problem("the file is given for two purposes") { File = twice.First() }]);
        }
    }

    private static long[][] ReadPartition(Reduction reduction, long[] values, string path)
    {
        var read = Schedule.FromOperations(reduction.Instance, ScheduleFile.Read(path, reduction.Instance, new() { AreFlags = true }));
        return [.. reduction.PartitionOf(read).Select(triple => new[] { values[triple.First], values[triple.Second], values[triple.Third] })];
    }

    private static IEnumerable<string[]> ToRows(Reduction reduction, long[][]? partition) =>
    [
        ["instance", Show.Size(reduction.Instance)],
        ["objective", Show.Name(reduction.Objective)],
        ["threshold", $"{reduction.Threshold}, which can be met exactly if the numbers split into triples of sum {reduction.TripleSum}"],
        .. (partition ?? []).Select(triple => new[] { "triple", string.Join(" + ", triple) }),
    ];

    private static JsonObject ToJson(Reduction reduction, long[][]? partition) => new()
    {
        ["version"] = 1,
        ["objective"] = Show.Name(reduction.Objective),
        ["jobs"] = reduction.Instance.Jobs.Count,
        ["machines"] = reduction.Instance.MachineCount,
        ["threshold"] = reduction.Threshold,
        ["tripleSum"] = reduction.TripleSum,
        ["partition"] = partition is null ? null : new JsonArray([.. partition.Select(triple => new JsonArray(triple[0], triple[1], triple[2]))]),
    };
}

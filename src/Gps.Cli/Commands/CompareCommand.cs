using System.CommandLine;
using System.Text.Json.Nodes;

namespace Gps.Cli;

internal sealed class CompareCommand : ToolCommand
{

    private readonly Option<Algorithm[]> algorithms = Flags.Choices<Algorithm>(
        "--algorithm", "Run this one in place of all. May be given several times.");

    private readonly Option<bool> json = Flags.Json();
    private readonly RunOptions run;
    private readonly InstanceInput input;

    public CompareCommand()
        : base("compare", "Run the algorithms on one instance, each with the whole time limit, and tabulate them.")
    {
        Add(Flags.Objective());
        Add(algorithms);
        run = new RunOptions(this);
        Add(json);
        input = new InstanceInput(this);
    }

    public override int Rank => 3;

    public override IReadOnlyList<string> Examples =>
    [
        "gps compare jobs.csv --time-limit 1",
        "gps compare jobs.csv --objective total-completion --algorithm insertion --algorithm doubling",
    ];

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var instance = input.Read(arguments, terminal);
        var options = run.Read(arguments) with { Objective = input.Objective };
        var chosen = arguments.GetValue(algorithms) is [_, ..] given ? given : Enum.GetValues<Algorithm>();

        using var interrupt = terminal.CatchInterrupt();
        var rows = chosen.Distinct()
            .TakeWhile((_, index) => index == 0 || !interrupt.Token.IsCancellationRequested)
            .Select(algorithm => Attempt(terminal, instance, options with { Algorithm = algorithm }, interrupt.Token))
            .ToList();
        if (rows.TrueForAll(row => row is Refused))
        {
            throw new InvalidInputException(rows.Cast<Refused>().SelectMany(row => row.Problems).Distinct());
        }

        if (arguments.GetValue(json))
        {
            foreach (var note in rows.OfType<Solved>().SelectMany(row => row.Notes))
            {
                terminal.Error.WriteLine($"note: {note}");
            }

            terminal.PrintJson(new JsonObject
            {
                ["version"] = 1,
                ["objective"] = Show.Name(options.Objective),
                ["results"] = new JsonArray([.. rows.Select(row => row.ToJson())]),
            });
        }
        else
        {
            if (WhatWasRead.Line(instance).ToList() is [_, ..] line)
            {
                terminal.PrintTable(line);
                terminal.Output.WriteLine();
            }

            ComparisonTable.Print(terminal, rows.ConvertAll(row => row.ToEntry()));
        }

        return ExitCode.Done;
    }

    private static Row Attempt(Terminal terminal, Instance instance, SolveOptions options, CancellationToken token)
    {
        var name = Show.Name(options.Algorithm);
        try
        {
            return new Solved(name, LiveProgress.Solve(terminal, instance, options, token));
        }
        catch (InvalidInputException refusal)
        {
            return new Refused(name, refusal.Problems);
        }
    }

    private abstract class Row
    {
        public abstract ComparisonTable.Entry ToEntry();

        public abstract JsonObject ToJson();
    }

    /// <summary>Holds the figures and not the solution, so that only one large schedule is in memory at a time.</summary>
    private sealed class Solved(string name, Solution solution) : Row
    {
        private readonly ComparisonTable.Entry entry = ComparisonTable.Of(solution);

        private readonly JsonObject json = new()
        {
            ["algorithm"] = name,
            ["status"] = Show.Name(solution.Status),
            ["value"] = solution.Value,
            ["lowerBound"] = solution.LowerBound,
            ["gap"] = double.IsFinite(solution.Gap) ? solution.Gap : null,
            ["guarantee"] = solution.Guarantee,
            ["seconds"] = solution.Elapsed.TotalSeconds,
            ["stopReason"] = Show.Name(solution.StopReason),
            ["route"] = solution.Route,
        };

        public IReadOnlyList<string> Notes { get; } = [.. solution.Notes.Select(note => $"{name}: {note}")];

        public override ComparisonTable.Entry ToEntry() => entry;

        public override JsonObject ToJson() => json;
    }

    private sealed class Refused(string name, IReadOnlyList<Problem> problems) : Row
    {
        public IReadOnlyList<Problem> Problems => problems;

        private string Reason => string.Join("; ", problems);

        public override ComparisonTable.Entry ToEntry() => ComparisonTable.OfRefusal(name, Reason);

        public override JsonObject ToJson() => new() { ["algorithm"] = name, ["status"] = "refused", ["reason"] = Reason };
    }
}

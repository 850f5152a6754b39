using System.CommandLine;
using System.Text.Json.Nodes;

namespace Gps.Cli;

internal sealed class BoundCommand : ToolCommand
{
    private readonly Option<bool> json = Flags.Json();
    private readonly KeepFlags keep;
    private readonly InstanceInput input;

    public BoundCommand()
        : base("bound", "Show the lower bounds that need no search, and explain the bottleneck.")
    {
        Add(Flags.Objective());
        Add(json);
        keep = new KeepFlags(this);
        input = new InstanceInput(this);
    }

    public override int Rank => 2;

    public override IReadOnlyList<string> Examples =>
    [
        "gps bound jobs.csv",
        "gps bound jobs.csv --objective total-completion --json",
    ];

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var read = keep.Read(input, arguments, terminal);
        var (instance, goal) = (read.Kept, input.Objective);
        var bounds = Bounds.All(instance, goal);
        var best = bounds[0];

        if (arguments.GetValue(json))
        {
            terminal.PrintJson(new JsonObject
            {
                ["version"] = 1,
                ["objective"] = Show.Name(goal),
                ["lowerBound"] = best.Value,
                ["bounds"] = new JsonArray([.. bounds.Select(ToJson)]),
            });
            return ExitCode.Done;
        }

        terminal.PrintTable(
        [
            .. read.WhatWasRead,
            ["instance", Show.Size(instance)],
            ["objective", Show.Name(goal)],
            ["lower bound", Show.Value(instance, goal, best.Value)],
            ["bottleneck", best.Explanation],
        ]);
        terminal.Output.WriteLine();
        terminal.PrintTable(
        [
            ["method", "bound", "why"],
            .. bounds.Select(bound => new[] { Show.Name(bound.Method), Show.Value(instance, goal, bound.Value), bound.Explanation }),
        ]);
        return ExitCode.Done;
    }

    private static JsonObject ToJson(Bound bound) => new()
    {
        ["method"] = Show.Name(bound.Method),
        ["value"] = bound.Value,
        ["firstMachine"] = bound.FirstMachine,
        ["lastMachine"] = bound.LastMachine,
        ["job"] = bound.JobId,
        ["explanation"] = bound.Explanation,
    };
}

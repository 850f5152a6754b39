using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Gps.Cli;

internal sealed class VerifyCommand : ToolCommand
{
    private readonly Argument<string> schedule = Flags.Word("SCHEDULE", "The schedule, as JSON, CSV or .xlsx. Use - for standard input.");
    private readonly Option<bool> json = Flags.Json();
    private readonly KeepFlags keep;
    private readonly InstanceInput input;

    public VerifyCommand()
        : base("verify", "Check a schedule against an instance, and list every violation.")
    {
        Add(json);
        keep = new KeepFlags(this);
        input = new InstanceInput(this);
        Add(schedule);
    }

    public override int Rank => 1;

    public override IReadOnlyList<string> Examples =>
    [
        "gps verify jobs.csv plan.csv",
        "gps solve jobs.csv --json | gps verify jobs.csv -",
    ];

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var read = input.Read(arguments, terminal);
        var instance = keep.Use(input, read, arguments, terminal, (old, now) => Replanner.Keep(read, old, now)) ?? read;
        var operations = input.ReadOperations(arguments.GetRequiredValue(schedule), instance, arguments, terminal);
        var values = new ObjectiveValues(instance);
        var violations = Verifier.Verify(instance, values.Watch(operations));
        var isFeasible = violations.Count == 0;
        var flow = instance.Flow == Flow.Free ? "" : $" (flow {Show.Name(instance.Flow)})";

        if (arguments.GetValue(json))
        {
            var result = new JsonObject { ["version"] = 1, ["feasible"] = isFeasible };
            foreach (var objective in values.Applicable)
            {
                result[JsonNamingPolicy.CamelCase.ConvertName($"{objective}")] = isFeasible ? values.Of(objective) : null;
            }

            result["violations"] = new JsonArray([.. violations.Select(ToJson)]);
            terminal.PrintJson(result);
        }
        else if (isFeasible)
        {
            string Describe(Objective objective) => $"{Show.Name(objective).Replace('-', ' ')} "
                + (values.Of(objective) is { } value ? Show.Value(instance, objective, value) : "too large to show");
            terminal.Output.WriteLine($"feasible: {string.Join(", ", values.Applicable.Select(Describe))}{flow}");
        }
        else
        {
            terminal.Output.WriteLine($"not feasible: {Show.Count(violations.Count, "violation")}{flow}");
            foreach (var violation in violations)
            {
                terminal.Output.WriteLine(violation);
            }
        }

        return isFeasible ? ExitCode.Done : ExitCode.Violations;
    }

    private static JsonObject ToJson(Violation violation) => new()
    {
        ["kind"] = Show.Name(violation.Kind),
        ["job"] = violation.JobId,
        ["machine"] = violation.Machine,
        ["time"] = violation.Time,
        ["otherJob"] = violation.OtherJobId,
        ["message"] = violation.ToString(),
    };
}

using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Gps.IO;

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

    public override ExitCode Run(ParseResult arguments, Terminal terminal) =>
        keep.Check(input, arguments.GetRequiredValue(schedule), arguments, terminal, plan => Check(plan, arguments, terminal));

    private ExitCode Check(PlanToCheck plan, ParseResult arguments, Terminal terminal)
    {
        var (instance, operations, _) = plan;
        var values = new ObjectiveValues(instance);
        var violations = Verifier.Verify(instance, values.Watch(operations));
        var isFeasible = violations.Count == 0;
        var flow = instance.Flow == Flow.Free ? "" : $" (flow {Show.Name(instance.Flow)}{(plan.HasOwnFlow ? ", as the plan says" : "")})";

        if (arguments.GetValue(json))
        {
            var result = new JsonObject { ["version"] = 1, ["feasible"] = isFeasible };
            foreach (var objective in values.Applicable)
            {
                result[JsonNamingPolicy.CamelCase.ConvertName($"{objective}")] = isFeasible ? values.Of(objective) : null;
            }

            if (plan.HasOwnPast)
            {
                result["ownRecord"] = true;
            }

            result["violations"] = new JsonArray([.. violations.Select(ToJson)]);
            terminal.PrintJson(result);
        }
        else if (isFeasible)
        {
            terminal.Output.WriteLine($"feasible: {string.Join(", ", values.Applicable.Select(objective => Describe(instance, values, objective)))}{flow}");
            if (PlanTimes.Of(instance).Measure is { } measure)
            {
                terminal.Output.WriteLine($"Lengths of time are in {measure}: the hours in which the line is closed do not count.");
            }
        }
        else
        {
            terminal.Output.WriteLine($"not feasible: {Show.Count(violations.Count, "violation")}{flow}");
            foreach (var violation in violations)
            {
                terminal.Output.WriteLine(violation);
            }
        }

        if (plan.HasOwnPast && !arguments.GetValue(json))
        {
            var kept = PlanFacts.KeptWork([.. operations.Where(operation => operation.IsKept)], instance);
            terminal.Output.WriteLine($"The plan's own record was used: {kept}. To check that too, add --keep and --now as when it was made.");
        }

        return isFeasible ? ExitCode.Done : ExitCode.Violations;
    }

    private static string Describe(Instance instance, ObjectiveValues values, Objective objective)
    {
        var name = Show.Name(objective).Replace('-', ' ');
        var value = values.Of(objective) is { } number ? Show.Value(instance, objective, number) : "too large to show";
        var isWeighted = Caption.IsWeighted(instance);
        return objective switch
        {
            Objective.Makespan or Objective.MaxTardiness => $"{name} {value}",
            Objective.TotalCompletion or Objective.TotalFlow or Objective.TotalTardiness => $"{name} {value}{(isWeighted ? " (weighted)" : "")}",
            Objective.LateJobs => $"{name} {values.LateCount}{(isWeighted && values.LateCount > 0 ? $" (of total weight {value})" : "")}",
        };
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

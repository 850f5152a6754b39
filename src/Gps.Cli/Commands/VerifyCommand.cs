using System.CommandLine;
using System.Text.Json.Nodes;

namespace Gps.Cli;

internal sealed class VerifyCommand : ToolCommand
{
    private readonly Argument<string> schedule = Flags.Word("SCHEDULE", "The schedule, as JSON, CSV or .xlsx. Use - for standard input.");
    private readonly Option<bool> json = Flags.Json();
    private readonly InstanceInput input;

    public VerifyCommand()
        : base("verify", "Check a schedule against an instance, and list every violation.")
    {
        Add(json);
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
        var instance = input.Read(arguments, terminal);
        var operations = input.ReadOperations(arguments.GetRequiredValue(schedule), instance, arguments, terminal);
        var completions = new Completions(instance);
        var violations = Verifier.Verify(instance, completions.Watch(operations));
        var isFeasible = violations.Count == 0;

        if (arguments.GetValue(json))
        {
            terminal.PrintJson(new JsonObject
            {
                ["version"] = 1,
                ["feasible"] = isFeasible,
                ["makespan"] = isFeasible ? completions.Latest() : null,
                ["totalCompletion"] = isFeasible ? completions.WeightedSum() : null,
                ["violations"] = new JsonArray([.. violations.Select(ToJson)]),
            });
        }
        else if (isFeasible)
        {
            var total = completions.WeightedSum()?.ToString() ?? "too large to show";
            terminal.Output.WriteLine($"feasible: makespan {completions.Latest()}, total completion {total}");
        }
        else
        {
            terminal.Output.WriteLine($"not feasible: {Show.Count(violations.Count, "violation")}");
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

    /// <summary>The jobs' ends exactly as a file gives them, noted while it streams past the verifier.</summary>
    private sealed class Completions(Instance instance)
    {
        private readonly Dictionary<string, decimal> ends = [];

        public IEnumerable<Operation> Watch(IEnumerable<Operation> operations)
        {
            foreach (var operation in operations)
            {
                if (operation.End > operation.Start)
                {
                    ends[operation.JobId] = Math.Max(operation.End, ends.GetValueOrDefault(operation.JobId));
                }

                yield return operation;
            }
        }

        public decimal Latest() => instance.Jobs.Select(EndOf).DefaultIfEmpty().Max();

        public decimal? WeightedSum()
        {
            try
            {
                // Dividing by one, to all its places, drops trailing zeros.
                return instance.Jobs.Sum(job => job.Weight * EndOf(job)) / 1.0000000000000000000000000000m;
            }
            catch (OverflowException)
            {
                return null;
            }
        }

        private decimal EndOf(Job job) => ends.GetValueOrDefault(job.Id, job.Release);
    }
}

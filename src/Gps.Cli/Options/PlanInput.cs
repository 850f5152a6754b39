using System.CommandLine;

namespace Gps.Cli;

/// <summary>The arguments of a command that answers a question about a plan: the instance, and the plan's file.</summary>
internal sealed class PlanInput
{
    private readonly Argument<string> plan;
    private readonly KeepFlags keep;

    /// <summary>Adds FILE, any arguments that stand between, and the plan's own.</summary>
    public PlanInput(Command command, string name = "PLAN", params Argument[] between)
    {
        plan = Flags.Word(name, "A plan of that instance, as JSON, CSV or .xlsx. Use - for standard input.");
        keep = new KeepFlags(command);
        Instance = new InstanceInput(command);
        Array.ForEach([.. between, plan], command.Add);
    }

    public InstanceInput Instance { get; }

    public string Path(ParseResult arguments) => arguments.GetRequiredValue(plan);

    /// <exception cref="InvalidInputException">A file cannot be read, or the plan is not feasible.</exception>
    public Schedule Read(ParseResult arguments, Terminal terminal) =>
        keep.Check(Instance, Path(arguments), arguments, terminal, own => own.File.Verified(own.Instance, own.Operations));
}

using System.CommandLine;

namespace Gps.Cli;

/// <summary>The options --keep and --now, which name a plan that is under way.</summary>
internal sealed class KeepFlags
{
    private readonly Option<string> keep = new("--keep")
    {
        HelpName = "SCHEDULE",
        Description = "An earlier plan. Its operations that start before --now keep their times, and all others start then or later.",
    };

    private readonly Option<string> now = new("--now")
    {
        HelpName = "TIME",
        Description = "The time of replanning, in the form that the input uses.",
    };

    public KeepFlags(Command command)
    {
        command.Add(keep);
        command.Add(now);
        command.Validators.Add(result =>
        {
            if (result.GetResult(keep) is null != result.GetResult(now) is null)
            {
                result.AddError("--keep and --now go together: the old plan, and the time up to which it is kept");
            }
        });
    }

    /// <summary>What comes of the old plan's operations and the time, or null without these options.</summary>
    public T? Use<T>(InstanceInput input, Instance instance, ParseResult arguments, Terminal terminal, Func<Operation[], TimeValue, T> use)
        where T : class
    {
        if (arguments.GetValue(keep) is not { } path)
        {
            return null;
        }

        var time = input.ParseTime(now.Name, arguments.GetRequiredValue(now), instance);
        Operation[] old = [.. input.ReadOperations(path, instance, arguments, terminal, isOldPlan: true)];
        try
        {
            return use(old, time);
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException(refusal.Problems.Select(problem => problem.Field == "keep" ? problem with { File = path } : problem));
        }
    }
}

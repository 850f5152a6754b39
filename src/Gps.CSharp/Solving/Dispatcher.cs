using Microsoft.FSharp.Core;

namespace Gps;

/// <summary>Schedules by a caller's own priority. The lowest score goes first, and ties go to the earlier job.</summary>
public static class Dispatcher
{
    /// <summary>The verified schedule in which each job has one score on all machines.</summary>
    /// <exception cref="InvalidInputException">The instance has a rule that dispatching does not cover, such as changeovers or a flow.</exception>
    public static Schedule Dispatch(Instance instance, Func<Job, double> score, DispatchMode mode = DispatchMode.Greedy)
    {
        ArgumentNullException.ThrowIfNull(score);
        var scoreOf = FuncConvert.FromFunc((Core.Instance inner, int job) => score(new Job(inner, job)));
        return Dispatch(instance, Core.RuleModule.byJob(scoreOf), mode);
    }

    /// <summary>The verified schedule in which a job's score depends on the machine's number too.</summary>
    /// <exception cref="InvalidInputException">The instance has a rule that dispatching does not cover, such as changeovers or a flow.</exception>
    public static Schedule Dispatch(Instance instance, Func<Job, int, double> score, DispatchMode mode = DispatchMode.Greedy)
    {
        ArgumentNullException.ThrowIfNull(score);
        var scoreOf = FuncConvert.FromFunc((Core.Instance inner, int job, int machine) => score(new Job(inner, job), machine));
        return Dispatch(instance, Core.RuleModule.byOperation(scoreOf), mode);
    }

    private static Schedule Dispatch(Instance instance, Core.Rule rule, DispatchMode mode)
    {
        ArgumentNullException.ThrowIfNull(instance);
        if (Core.Covers.dispatching.Refusal(instance.Inner, null) is { } refusal)
        {
            throw new InvalidInputException("algorithm", $"{refusal.Value}; use Solver.Solve");
        }

        return Schedule.Verified(instance, mode switch
        {
            DispatchMode.Greedy => Core.Dispatch.greedy(rule, instance.Inner),
            DispatchMode.Strict => Core.Dispatch.strict(rule, instance.Inner),
            _ => throw new InvalidInputException("mode", $"there is no dispatch mode number {(int)mode}"),
        });
    }
}

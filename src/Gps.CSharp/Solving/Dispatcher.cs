using Microsoft.FSharp.Core;

namespace Gps;

/// <summary>
/// Schedules by a caller's own order or score, under all rules. The lowest score goes first, and ties go to the earlier job.
/// What replanning keeps stays as it is. Every result is verified, and can be a <see cref="SolveOptions.WarmStart"/>.
/// </summary>
public static class Dispatcher
{
    /// <summary>The verified schedule in which each job has one score on all machines.</summary>
    public static Schedule Dispatch(Instance instance, Func<Job, double> score, DispatchMode mode = DispatchMode.Greedy)
    {
        ArgumentNullException.ThrowIfNull(score);
        var scoreOf = FuncConvert.FromFunc((Core.Instance inner, int job) => score(new Job(inner, job)));
        return Dispatch(instance, Core.RuleModule.byJob(scoreOf), mode);
    }

    /// <summary>The verified schedule in which a job's score depends on the machine's number too.</summary>
    /// <exception cref="InvalidInputException">The mode is strict, and the machines' orders deadlock or break the flow.</exception>
    public static Schedule Dispatch(Instance instance, Func<Job, int, double> score, DispatchMode mode = DispatchMode.Greedy)
    {
        ArgumentNullException.ThrowIfNull(score);
        var scoreOf = FuncConvert.FromFunc((Core.Instance inner, int job, int machine) => score(new Job(inner, job), machine));
        return Dispatch(instance, Core.RuleModule.byOperation(scoreOf), mode);
    }

    /// <summary>
    /// The schedule in which every machine follows one order of all jobs. A job takes the machine of a station that ends it first,
    /// and those that it follows are moved ahead of it.
    /// </summary>
    /// <exception cref="InvalidInputException">An id is unknown or repeated, or a job with work left is missing.</exception>
    public static Schedule InOrder(Instance instance, IEnumerable<string> jobIds)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(jobIds);
        return Schedule.Verified(instance, Core.Sequencing.ofOrder(jobIds, instance.Inner).OrThrow());
    }

    /// <summary>The schedule in which each machine follows its own order, and everything starts as early as it can.</summary>
    /// <param name="instance">The machines and jobs.</param>
    /// <param name="orders">
    /// The jobs' ids for each machine, in line order. A machine skips a job that has no time on it. At a station, the machine
    /// that lists a job runs it.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// An id is unknown or repeated, an operation that has not started is missing, or the orders deadlock or break a rule.
    /// </exception>
    public static Schedule InMachineOrders(Instance instance, IEnumerable<IEnumerable<string>> orders)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(orders);
        var lists = orders.Select(order => order ?? throw new ArgumentNullException(nameof(orders)));
        return Schedule.Verified(instance, Core.Sequencing.ofOrders(lists, instance.Inner).OrThrow());
    }

    private static Schedule Dispatch(Instance instance, Core.Rule rule, DispatchMode mode)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return Schedule.Verified(instance, mode switch
        {
            DispatchMode.Greedy => Core.Sequencing.greedy(rule, instance.Inner),
            DispatchMode.Strict => Core.Sequencing.strict(rule, instance.Inner).OrThrow(),
            _ => throw new InvalidInputException("mode", $"there is no dispatch mode number {(int)mode}"),
        });
    }
}

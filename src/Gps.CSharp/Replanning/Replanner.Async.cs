namespace Gps;

// As with Solver.SolveAsync, no task is ever cancelled: it completes with the best result so far.
public static partial class Replanner
{
    /// <summary>Runs <see cref="Replan(Instance, Situation, SolveOptions?, IProgress{SolveProgress}?, CancellationToken)"/> on a thread of its own.</summary>
    /// <inheritdoc cref="Replan(Instance, Situation, SolveOptions?, IProgress{SolveProgress}?, CancellationToken)"/>
    public static Task<RevisedPlan> ReplanAsync(
        Instance instance,
        Situation situation,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(situation);
        return Solver.OnOwnThread(() => Replan(instance, situation, options, progress, cancellationToken));
    }

    /// <summary>Runs <see cref="Replan(Instance, Solution, TimeValue, SolveOptions?, IProgress{SolveProgress}?, CancellationToken)"/> on a thread of its own.</summary>
    /// <inheritdoc cref="Replan(Instance, Solution, TimeValue, SolveOptions?, IProgress{SolveProgress}?, CancellationToken)"/>
    public static Task<RevisedPlan> ReplanAsync(
        Instance instance,
        Solution old,
        TimeValue now,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(old);
        return Solver.OnOwnThread(() => Replan(instance, old, now, options, progress, cancellationToken));
    }

    /// <summary>Runs <see cref="Replan(Instance, Schedule, TimeValue, SolveOptions?, IProgress{SolveProgress}?, CancellationToken)"/> on a thread of its own.</summary>
    /// <inheritdoc cref="Replan(Instance, Schedule, TimeValue, SolveOptions?, IProgress{SolveProgress}?, CancellationToken)"/>
    public static Task<RevisedPlan> ReplanAsync(
        Instance instance,
        Schedule old,
        TimeValue now,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(old);
        return Solver.OnOwnThread(() => Replan(instance, old, now, options, progress, cancellationToken));
    }

    /// <summary>Runs <see cref="Replan(Instance, IEnumerable{Operation}, TimeValue, SolveOptions?, IProgress{SolveProgress}?, CancellationToken)"/> on a thread of its own.</summary>
    /// <inheritdoc cref="Replan(Instance, IEnumerable{Operation}, TimeValue, SolveOptions?, IProgress{SolveProgress}?, CancellationToken)"/>
    public static Task<RevisedPlan> ReplanAsync(
        Instance instance,
        IEnumerable<Operation> old,
        TimeValue now,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(old);
        return Solver.OnOwnThread(() => Replan(instance, old, now, options, progress, cancellationToken));
    }

    /// <summary>Runs <see cref="Promise"/> on a thread of its own.</summary>
    /// <inheritdoc cref="Promise"/>
    public static Task<Promise> PromiseAsync(
        Instance instance,
        Situation situation,
        IEnumerable<string>? jobIds = null,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(situation);
        return Solver.OnOwnThread(() => Promise(instance, situation, jobIds, options, cancellationToken));
    }
}

namespace Gps;

/// <summary>
/// Plans again while an old plan is under way. The old operations that start before <c>now</c> keep their machines and times, and
/// all others start then or later. Jobs are matched by id, so the instance may add jobs, drop ones that have not
/// started, and change anything that lies ahead. If both plans have dates, the new one may start later.
/// Under <see cref="Flow.NoWait"/>, a job that has started keeps all its times.
/// </summary>
public static class Replanner
{
    /// <summary>Keeps what has started, searches on from the rest of the old plan, and reports what has changed.</summary>
    /// <param name="instance">The machines and jobs as they are now, those that have started included.</param>
    /// <param name="old">The plan that is under way.</param>
    /// <param name="now">The time of replanning.</param>
    /// <param name="options">The objective, algorithm and limits; null for the defaults.</param>
    /// <param name="progress">Gets each better value or bound, one at a time, from a solver thread.</param>
    /// <param name="cancellationToken">Ends the run early.</param>
    /// <exception cref="InvalidInputException">
    /// Kept work contradicts the instance, the options have a warm start of their own, or <see cref="Solver.Solve"/> refuses.
    /// </exception>
    public static RevisedPlan Replan(
        Instance instance,
        IEnumerable<Operation> old,
        TimeValue now,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        if (options?.WarmStart is not null)
        {
            throw new InvalidInputException("warm-start", "replanning starts from the old plan, so it takes no other warm start");
        }

        var plan = new OldPlan(instance, old);
        var kept = plan.Keep(now);
        var warm = (options ?? new SolveOptions()) with { WarmStart = plan.FollowIn(kept) };
        return new RevisedPlan(Solver.Solve(kept, warm, progress, cancellationToken), plan);
    }

    /// <inheritdoc cref="Replan(Instance, IEnumerable{Operation}, TimeValue, SolveOptions?, IProgress{SolveProgress}?, CancellationToken)"/>
    public static RevisedPlan Replan(
        Instance instance,
        Schedule old,
        TimeValue now,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(old);
        return Replan(instance, old.Operations, now, options, progress, cancellationToken);
    }

    /// <inheritdoc cref="Replan(Instance, IEnumerable{Operation}, TimeValue, SolveOptions?, IProgress{SolveProgress}?, CancellationToken)"/>
    public static RevisedPlan Replan(
        Instance instance,
        Solution old,
        TimeValue now,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(old);
        return Replan(instance, old.Schedule, now, options, progress, cancellationToken);
    }

    /// <summary>The instance with the started work fixed, to verify a revised plan against, or to bound.</summary>
    /// <exception cref="InvalidInputException">Kept work contradicts the instance.</exception>
    public static Instance Keep(Instance instance, IEnumerable<Operation> old, TimeValue now) => new OldPlan(instance, old).Keep(now);
}

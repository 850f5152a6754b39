namespace Gps;

/// <summary>
/// Plans again while an old plan is under way. Jobs are matched by id and machines by name, so the instance may add jobs,
/// leave out those that are finished or cancelled, and change anything that lies ahead. A plan with dates may start at
/// another time than the old one.
/// </summary>
public static partial class Replanner
{
    /// <summary>
    /// Keeps what has happened, and plans the rest from the old plan with the new jobs put in well. Unless the situation keeps
    /// or freezes the order, it looks for the best value, and among equals the fewest reordered operations.
    /// </summary>
    /// <param name="instance">The machines and jobs as they are now, those that have started included.</param>
    /// <param name="situation">The time, the old plan, the progress, and how steady the plan must be.</param>
    /// <param name="options">The objective, algorithm and limits; null for the defaults.</param>
    /// <param name="progress">Gets each better value or bound, one at a time, from a solver thread.</param>
    /// <param name="cancellationToken">Ends the run early.</param>
    /// <exception cref="InvalidInputException">
    /// A booking is impossible, kept work contradicts the instance, an old order can no longer be kept, the options have a warm
    /// start of their own, or <see cref="Solver.Solve"/> refuses.
    /// </exception>
    public static RevisedPlan Replan(
        Instance instance,
        Situation situation,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var reading = new SituationReading(instance, situation);
        var budget = Core.OptionsModule.startBudget((options ?? new()).ToCore(cancellationToken));

        // The past may need finer ticks, in which progress is then reported.
        var kept = reading.OrThrow(Core.Keeping.past(reading.InCore, reading.Instance.Inner));
        var settings = Solver.Settings(options, progress, reading.WithDates(kept.Instance), cancellationToken);
        return new RevisedPlan(reading.OrThrow(Core.RevisionModule.solveFrom(settings, budget, reading.InCore.Steadiness, kept)), reading);
    }

    /// <summary>The same if the old plan has happened until now: its operations that start before then keep their times.</summary>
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
        ArgumentNullException.ThrowIfNull(old);
        return Replan(instance, new Situation(now) { OldPlan = old }, options, progress, cancellationToken);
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

    /// <summary>
    /// Says when a new order can be finished: without making any other job finish later, and at the earliest. All other work
    /// keeps its machines and its order or, if the situation has a freeze, only the frozen work does.
    /// </summary>
    /// <param name="instance">The machines and jobs as they are now, with the new order.</param>
    /// <param name="situation">The time, the plan that is under way, and the progress.</param>
    /// <param name="jobIds">
    /// The order's jobs, which have not started; null for all that the old plan lacks. Of several, the sum of their finishes counts.
    /// </param>
    /// <param name="options">Its limits, threads and seed apply; null for the defaults.</param>
    /// <param name="cancellationToken">Ends the run early.</param>
    /// <exception cref="InvalidInputException">There is no old plan or no such order, or <see cref="Keep(Instance, Situation)"/> refuses.</exception>
    public static Promise Promise(
        Instance instance,
        Situation situation,
        IEnumerable<string>? jobIds = null,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        var reading = new SituationReading(instance, situation);
        return new(reading.OrThrow(Core.PromiseModule.solve((options ?? new()).ToCore(cancellationToken), reading.InCore, jobIds ?? [], reading.Instance.Inner)), reading);
    }

    /// <summary>The instance with the started work fixed, to verify a revised plan against, or to bound.</summary>
    /// <exception cref="InvalidInputException">Kept work contradicts the instance.</exception>
    public static Instance Keep(Instance instance, IEnumerable<Operation> old, TimeValue now)
    {
        ArgumentNullException.ThrowIfNull(old);
        return Keep(instance, new Situation(now) { OldPlan = old });
    }

    /// <summary>The instance with all that a situation keeps, to verify a revised plan against, or to bound.</summary>
    /// <exception cref="InvalidInputException">A booking is impossible, kept work contradicts the instance, or an old order can no longer be kept.</exception>
    public static Instance Keep(Instance instance, Situation situation)
    {
        var reading = new SituationReading(instance, situation);
        return reading.WithDates(reading.OrThrow(Core.Replanning.apply(reading.InCore, reading.Instance.Inner)));
    }
}

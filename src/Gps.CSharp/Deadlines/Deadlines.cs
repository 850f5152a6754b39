namespace Gps;

/// <summary>
/// Chooses which jobs to run when not all can be on time. Every job counts as one, whatever its weight. Of the options,
/// the time limit, iterations and seed apply throughout. A limit or cancellation is no error: the result holds what
/// was found so far. Each call runs on one thread, and concurrent calls are safe.
/// </summary>
public static partial class Deadlines
{
    /// <summary>
    /// Completes as many jobs as it can by a deadline, which it keeps. It searches until the count meets the upper
    /// bound, comes within <see cref="SolveOptions.Gap"/> of it, or a limit is reached.
    /// </summary>
    /// <param name="instance">The machines and jobs.</param>
    /// <param name="deadline">The time by which the chosen jobs are complete: in the instance's unit, or a date. Where the
    /// instance has durations or dates, a plain number is seconds, and the result's notes say so.</param>
    /// <param name="options">The limits; null for the defaults.</param>
    /// <param name="cancellationToken">Ends the run early.</param>
    /// <exception cref="InvalidInputException">The deadline is negative, or an option is out of range.</exception>
    public static ThroughputSolution Throughput(
        Instance instance, TimeValue deadline, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        var time = instance.Clock.TimeOf(deadline);
        var result = Core.Throughput.solve(ToCore(options, cancellationToken), ToTicks(instance, time), instance.Inner);
        return new ThroughputSolution(instance, time, result.OrThrow(), UnitNotes(instance.Clock, deadline));
    }

    /// <summary>
    /// Completes at least as many jobs as any schedule does by the deadline, but may take up to
    /// <see cref="ThroughputSolution.StretchGuarantee"/> times as long.
    /// </summary>
    /// <inheritdoc cref="Throughput" path="/param"/>
    /// <exception cref="InvalidInputException">
    /// The deadline is negative, an option is out of range, or jobs have release times or a time per machine.
    /// </exception>
    public static ThroughputSolution ApproximateThroughput(
        Instance instance, TimeValue deadline, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        var time = instance.Clock.TimeOf(deadline);
        var result = Core.Throughput.approximate(ToCore(options, cancellationToken), ToTicks(instance, time), instance.Inner);
        return new ThroughputSolution(instance, time, result.OrThrow(), UnitNotes(instance.Clock, deadline));
    }

    /// <summary>
    /// Finds a schedule that meets every milestone with its deadline stretched by at most 1 +
    /// <see cref="SolveOptions.Epsilon"/>, or proves that none meets them as they stand.
    /// </summary>
    /// <param name="instance">The machines and jobs.</param>
    /// <param name="milestones">How many jobs must be complete by when, in any order.</param>
    /// <param name="options">The limits, ε and whether shortcuts are allowed; null for the defaults.</param>
    /// <param name="cancellationToken">Ends the run early.</param>
    /// <exception cref="InvalidInputException">
    /// A deadline or count is negative, an option is out of range, or shortcuts are off and jobs have release times or
    /// a time per machine.
    /// </exception>
    public static SegmentedSolution Segmented(
        Instance instance, IEnumerable<Milestone> milestones, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(milestones);
        Milestone[] asked = [.. milestones];
        var inTicks = Array.ConvertAll(asked, milestone => new Core.Milestone(ToTicks(instance, milestone.Deadline), milestone.Count));
        var result = Core.Segmented.solve(ToCore(options, cancellationToken), inTicks, instance.Inner);
        return new SegmentedSolution(instance, asked, inTicks, result.OrThrow());
    }

    /// <summary>The factor, from 1 up, by which a time passes a deadline. It is reckoned from the deadline as given.</summary>
    internal static double Stretch(decimal time, decimal deadline) => time <= deadline ? 1 : (double)(time / deadline);

    // Someone who wrote 300 beside TimeSpans may well have meant minutes.
    private static string[] UnitNotes(Clock clock, TimeValue deadline) =>
        deadline is { Kind: TimeKind.Number, Amount: > 0 } && clock.Form != TimeForm.Number
            ? [FormattableString.Invariant(
                $"The deadline {deadline.Amount} is a plain number, so it was taken as seconds ({clock.FormatDuration(deadline.Amount)}). Give it in the form of the instance's times if you meant otherwise.")]
            : [];

    private static Core.Options ToCore(SolveOptions? options, CancellationToken cancellationToken) =>
        (options ?? new SolveOptions()).ToCore(cancellationToken);

    // Jobs end on whole ticks, so rounding a deadline down loses nothing. A negative one stays so, to be refused.
    private static long ToTicks(Instance instance, decimal deadline) => deadline < 0 ? -1 : instance.Inner.ToTicks(deadline);
}

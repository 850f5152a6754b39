namespace Gps;

// As with Solver.SolveAsync, no task is ever cancelled: it completes with the best result so far.
public static partial class Deadlines
{
    /// <summary>Runs <see cref="Throughput"/> on a thread of its own.</summary>
    /// <inheritdoc cref="Throughput"/>
    public static Task<ThroughputSolution> ThroughputAsync(
        Instance instance, TimeValue deadline, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return Solver.OnOwnThread(() => Throughput(instance, deadline, options, cancellationToken));
    }

    /// <summary>Runs <see cref="ApproximateThroughput"/> on a thread of its own.</summary>
    /// <inheritdoc cref="ApproximateThroughput"/>
    public static Task<ThroughputSolution> ApproximateThroughputAsync(
        Instance instance, TimeValue deadline, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return Solver.OnOwnThread(() => ApproximateThroughput(instance, deadline, options, cancellationToken));
    }

    /// <summary>Runs <see cref="Segmented"/> on a thread of its own.</summary>
    /// <inheritdoc cref="Segmented"/>
    public static Task<SegmentedSolution> SegmentedAsync(
        Instance instance, IEnumerable<Milestone> milestones, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(milestones);
        return Solver.OnOwnThread(() => Segmented(instance, milestones, options, cancellationToken));
    }
}

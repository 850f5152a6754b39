namespace Gps;

/// <summary>
/// Immutable settings for a run. By default the makespan is minimised by <see cref="Algorithm.Auto"/> on all
/// processors, until a proof or for 5 seconds. The call that takes the options reports values out of range.
/// </summary>
public sealed record SolveOptions
{
    /// <summary>What to minimise.</summary>
    public Objective Objective { get; init; }

    /// <summary>Which algorithm runs.</summary>
    public Algorithm Algorithm { get; init; }

    /// <summary>
    /// Stops after this long, set-up included; a first schedule is always made. Null is 5 seconds, or no limit if
    /// <see cref="Iterations"/> is set. <see cref="Timeout.InfiniteTimeSpan"/> is no limit.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// Stops after so many fixed units of work, though a first schedule is always made. The same
    /// seed, threads and iterations give the same schedule, on processors with the same vector width.
    /// </summary>
    public long? Iterations { get; init; }

    /// <summary>Stops <see cref="Algorithm.Auto"/>, <see cref="Algorithm.Exact"/> and <see cref="Algorithm.Ptas"/> once the gap is at most this.</summary>
    public double Gap { get; init; }

    /// <summary>The ε of <see cref="Algorithm.Ptas"/>, which aims at 1 + ε times the optimum, and of <see cref="Algorithm.ConstantFactor"/>. Null is 0.1.</summary>
    public double? Epsilon { get; init; }

    /// <summary>The most threads that compute at once, CP-SAT's included. Null is one for each processor.</summary>
    public int? Threads { get; init; }

    /// <summary>The seed of all random choices.</summary>
    public long Seed { get; init; }

    /// <summary>A schedule of the same instance to start from. The result is never worse.</summary>
    public Schedule? WarmStart { get; init; }

    /// <summary>
    /// With false, <see cref="Algorithm.Ptas"/> takes the thesis's own route even where a bound or a faster search
    /// would certify 1 + ε, <see cref="Algorithm.Convoys"/> forms convoys on a line of any length, and
    /// <see cref="Algorithm.ConstantFactor"/> always runs its construction.
    /// </summary>
    public bool Shortcuts { get; init; } = true;

    /// <summary>The h of <see cref="Algorithm.Terminals"/>: how many segments each level cuts the line into. Null is 4.</summary>
    public int? Segments { get; init; }

    internal Core.Options ToCore(CancellationToken cancellationToken)
    {
        var options = Core.OptionsModule.defaults;
        options = Core.OptionsModule.withObjective(Objective.ToCore(), options);
        options = Core.OptionsModule.withAlgorithm((Core.Algorithm)Algorithm, options);
        options = Core.OptionsModule.withGap(Gap, options);
        options = Core.OptionsModule.withSeed(Seed, options);
        options = Core.OptionsModule.withShortcuts(Shortcuts, options);
        options = TimeLimit is { } limit ? Core.OptionsModule.withTimeLimit(limit, options) : options;
        options = Iterations is { } iterations ? Core.OptionsModule.withIterations(iterations, options) : options;
        options = Epsilon is { } epsilon ? Core.OptionsModule.withEpsilon(epsilon, options) : options;
        options = Threads is { } threads ? Core.OptionsModule.withThreads(threads, options) : options;
        options = Segments is { } segments ? Core.OptionsModule.withSegments(segments, options) : options;
        options = WarmStart is { } warm ? Core.OptionsModule.withWarmStart(warm.Inner, options) : options;
        return Core.OptionsModule.withCancellation(cancellationToken, options);
    }
}

using Microsoft.FSharp.Core;

namespace Gps;

/// <summary>From an instance to a verified schedule with a true lower bound. Concurrent calls are safe.</summary>
public static class Solver
{
    /// <summary>
    /// Solves an instance. A time limit or cancellation is no error: the result is the best schedule so far, and
    /// <see cref="Solution.StopReason"/> says why it stopped.
    /// </summary>
    /// <param name="instance">The machines and jobs.</param>
    /// <param name="options">The objective, algorithm and limits; null for the defaults.</param>
    /// <param name="progress">Gets each better value or bound, one at a time, from a solver thread.</param>
    /// <param name="cancellationToken">Ends the run early. One that is cancelled beforehand gives the first schedule.</param>
    /// <exception cref="InvalidInputException">An option is out of range, or the algorithm cannot take the instance.</exception>
    public static Solution Solve(
        Instance instance,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return new Solution(instance, Core.Solver.solve(Settings(options, progress, instance, cancellationToken), instance.Inner).OrThrow());
    }

    /// <summary>
    /// Runs <see cref="Solve"/> on a thread of its own. The task is never cancelled: after cancellation it completes
    /// with the best schedule so far.
    /// </summary>
    /// <inheritdoc cref="Solve"/>
    public static Task<Solution> SolveAsync(
        Instance instance,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return OnOwnThread(() => Solve(instance, options, progress, cancellationToken));
    }

    internal static Task<T> OnOwnThread<T>(Func<T> run) =>
        Task.Factory.StartNew(run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>The core's options, which report progress in the units of an instance.</summary>
    internal static Core.Options Settings(SolveOptions? options, IProgress<SolveProgress>? progress, Instance instance, CancellationToken token)
    {
        options ??= new SolveOptions();
        var (settings, objective) = (options.ToCore(token), options.Objective.ToCore());
        return progress is null
            ? settings
            : Core.OptionsModule.withProgressAndSchedule(
                FuncConvert.FromAction((Core.Progress step, Lazy<Core.Schedule> best) =>
                    progress.Report(SolveProgress.From(instance.Inner, objective, step) with { Best = new(() => Wrap(best.Value)) })),
                settings);

        // A kept order makes another instance of the same jobs.
        Schedule Wrap(Core.Schedule best) =>
            new(ReferenceEquals(best.Instance, instance.Inner) ? instance : new(best.Instance) { Booked = instance.Booked }, best);
    }
}

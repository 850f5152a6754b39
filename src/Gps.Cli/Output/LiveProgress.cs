using System.Diagnostics;

namespace Gps.Cli;

/// <summary>One line on a screen with the time, value, bound and gap, redrawn until it is disposed. A pipe gets nothing.</summary>
internal sealed class LiveProgress : IProgress<SolveProgress>, IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly TextWriter screen;
    private readonly string label;
    private readonly Func<decimal, string> show;
    private readonly Timer? timer;
    private SolveProgress? latest;
    private int drawn;
    private bool isOver;

    public LiveProgress(Terminal terminal, Instance instance, SolveOptions options)
    {
        screen = terminal.Error;
        label = Show.Name(options.Algorithm);
        show = value => Show.Value(instance, options.Objective, value);
        timer = terminal.IsLive ? new Timer(_ => Draw(), null, Period, Period) : null;
    }

    /// <summary>Solves with progress on show, and clears the line afterwards.</summary>
    public static Solution Solve(Terminal terminal, Instance instance, SolveOptions options, CancellationToken token)
    {
        using var progress = new LiveProgress(terminal, instance, options);
        return Solver.Solve(instance, options, progress, token);
    }

    // The timer draws later reports, since a search can improve thousands of times a second.
    public void Report(SolveProgress value)
    {
        lock (gate)
        {
            var isFirst = latest is null;
            latest = value;
            if (isFirst && timer is not null)
            {
                Draw();
            }
        }
    }

    public void Dispose()
    {
        timer?.Dispose();
        lock (gate)
        {
            isOver = true;
            if (drawn > 0)
            {
                screen.Write($"\r{new string(' ', drawn)}\r");
            }
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            if (!isOver)
            {
                var state = latest is { } best
                    ? $"  value {show(best.Value)}  bound {show(best.LowerBound)}  gap {Rounding.Gap(best.Value, best.LowerBound)}"
                    : "";
                var line = $"{label} {clock.Elapsed.TotalSeconds:0.0} s{state}".PadRight(drawn);
                screen.Write($"\r{line}");
                drawn = line.Length;
            }
        }
    }
}

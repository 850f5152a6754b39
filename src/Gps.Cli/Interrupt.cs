using System.Diagnostics;
using System.Runtime.InteropServices;
using Gps.IO;

namespace Gps.Cli;

/// <summary>While it lives, the first Ctrl+C or SIGTERM cancels a token, and a later one ends the process.</summary>
internal sealed class Interrupt : IDisposable
{
    // Wrappers such as `timeout` and `dotnet run` can deliver one signal twice.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private static Interrupt? listener;

    private readonly CancellationTokenSource source = new();
    private readonly Stopwatch sinceFirst = new();

    public CancellationToken Token => source.Token;

    /// <summary>Handles signals for as long as the result is kept alive. One that ends the process leaves no half-written file.</summary>
    public static PosixSignalRegistration[] Watch() => Array.ConvertAll(
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT],
        signal => PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = signal is PosixSignal.SIGINT or PosixSignal.SIGTERM && listener?.Raise() == true;
            if (!context.Cancel)
            {
                OutputFile.Abandon();
            }
        }));

    public static Interrupt OnSignals() => listener = new Interrupt();

    /// <summary>Cancels the token, and says whether the process should go on.</summary>
    public bool Raise()
    {
        sinceFirst.Start();
        source.Cancel();
        return sinceFirst.Elapsed < Echo;
    }

    // The source holds no timer or handle, and a signal that is already under way may still cancel it.
    public void Dispose() => Interlocked.CompareExchange(ref listener, null, this);
}

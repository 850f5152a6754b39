using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Gps.Cli;

/// <summary>While it lives, the first Ctrl+C or SIGTERM cancels a token, and a later one ends the process.</summary>
internal sealed class Interrupt : IDisposable
{
    // Wrappers such as `timeout` and `dotnet run` can deliver one signal twice.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource source = new();
    private readonly Stopwatch sinceFirst = new();
    private PosixSignalRegistration[] registrations = [];

    public CancellationToken Token => source.Token;

    public static Interrupt OnSignals()
    {
        var interrupt = new Interrupt();
        interrupt.registrations = Array.ConvertAll(
            [PosixSignal.SIGINT, PosixSignal.SIGTERM],
            signal => PosixSignalRegistration.Create(signal, context => context.Cancel = interrupt.Raise()));
        return interrupt;
    }

    /// <summary>Cancels the token, and says whether the process should go on.</summary>
    public bool Raise()
    {
        sinceFirst.Start();
        source.Cancel();
        return sinceFirst.Elapsed < Echo;
    }

    // The source holds no timer or handle, and a signal that is already under way may still cancel it.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());
}

namespace Gps.Cli;

/// <summary>Everything that a command knows of the console, so that tests can run it in process.</summary>
/// <param name="Input">Standard input.</param>
/// <param name="OutputStream">Standard output, for files and JSON.</param>
/// <param name="Output">Standard output, for text.</param>
/// <param name="Error">Standard error.</param>
/// <param name="IsLive">Whether standard error is a screen on which a line can be redrawn.</param>
/// <param name="CatchInterrupt">Turns Ctrl+C into cancellation until its result is disposed.</param>
internal sealed record Terminal(
    Stream Input, Stream OutputStream, TextWriter Output, TextWriter Error, bool IsLive, Func<Interrupt> CatchInterrupt)
{
    public static Terminal OfConsole() => new(
        Console.OpenStandardInput(),
        Console.OpenStandardOutput(),
        Console.Out,
        Console.Error,
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
        Interrupt.OnSignals);
}

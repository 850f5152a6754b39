using Gps.IO;

namespace Gps.Cli;

/// <summary>
/// A small solve is spent almost wholly in loading code. So while the arguments and the file are read, another processor
/// solves and prints two jobs to nowhere, and the real run finds that code loaded.
/// </summary>
internal static class Rehearsal
{
    public static void Start(string[] args)
    {
        if (args is ["solve", ..] && Environment.ProcessorCount > 1)
        {
            var isJson = Array.IndexOf(args, "--json") >= 0;
            new Thread(() => Run(isJson, Stream.Null, TextWriter.Null)) { IsBackground = true }.Start();
        }
    }

    public static void Run(bool isJson, Stream bytes, TextWriter text)
    {
        var instance = new InstanceBuilder().AddJob("a", 1, 3, 1).AddJob("b", 2, 3, 3).Build();
        var terminal = new Terminal(Stream.Null, bytes, text, text, IsLive: false, () => new Interrupt());
        var solution = LiveProgress.Solve(terminal, instance, new() { Threads = 1 }, CancellationToken.None);
        if (isJson)
        {
            ScheduleFile.Write(solution, bytes, FileFormat.Json);
        }
        else
        {
            terminal.PrintWithPlan(Summary.Of(solution, null), solution.Schedule, []);
        }
    }
}

using System.CommandLine;
using System.Diagnostics;

namespace Gps.Benchmarks;

/// <summary>
/// Runs every use of CP-SAT on seeded instances. The runs are made in a child process, since only its parent can report
/// a native abort, or see what native code writes to standard error.
/// </summary>
internal static class SoakCommand
{
    private const string Starting = "starting ";

    private static readonly Option<int> Count = new("--runs") { Description = "How many runs to make.", DefaultValueFactory = _ => 4_000 };
    private static readonly Option<int> First = new("--first") { Description = "The seed of the first run; the others follow.", DefaultValueFactory = _ => 1 };
    private static readonly Option<bool> IsChild = new("--child") { Hidden = true };

    public static Command Create()
    {
        var command = new Command("soak", "Fails if a use of CP-SAT aborts, writes to standard error or gives a wrong answer.") { Count, First, IsChild };
        command.SetAction(arguments => arguments.GetValue(IsChild)
            ? Soak(arguments.GetValue(First), arguments.GetValue(Count))
            : Watch(arguments.GetValue(First), arguments.GetValue(Count)));
        return command;
    }

    private static int Watch(int first, int count)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        using var child = Process.Start(new ProcessStartInfo(host, [typeof(SoakCommand).Assembly.Location, "soak", "--child", $"--first={first}", $"--runs={count}"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var (run, complaints) = ("start-up", 0);
        child.ErrorDataReceived += (_, line) =>
        {
            if (line.Data is not null)
            {
                complaints++;
                Console.Error.WriteLine($"Near {run}: {line.Data}");
            }
        };
        child.BeginErrorReadLine();
        while (child.StandardOutput.ReadLine() is { } line)
        {
            if (line.StartsWith(Starting, StringComparison.Ordinal))
            {
                run = line[Starting.Length..];
            }
            else
            {
                Console.WriteLine(line);
            }
        }

        child.WaitForExit();
        var isSound = child.ExitCode == 0 && complaints == 0;
        Console.WriteLine(isSound
            ? "\nNo abort, no wrong answer, and nothing on standard error."
            : $"\nFAILED: {complaints} lines on standard error, and exit code {child.ExitCode} after {run}.");
        return isSound ? 0 : 1;
    }

    private static int Soak(int first, int count)
    {
        var tallies = new List<(string Use, long Searches, double Seconds)>();
        foreach (var seed in Enumerable.Range(first, count))
        {
            var run = new SoakRun(seed);
            Console.WriteLine(Starting + run);
            var (before, watch) = (Core.CpSat.searches(), Stopwatch.StartNew());
            try
            {
                run.Execute();
            }
            catch (Exception error)
            {
                Console.Error.WriteLine($"{run}: {error}");
            }

            tallies.Add((run.Use, Core.CpSat.searches() - before, watch.Elapsed.TotalSeconds));
        }

        Console.WriteLine("| Use | Runs | Runs that reached CP-SAT | CP-SAT searches | Seconds |");
        Console.WriteLine("|---|--:|--:|--:|--:|");
        foreach (var use in tallies.GroupBy(tally => tally.Use).OrderBy(use => use.Key, StringComparer.Ordinal))
        {
            var reached = use.Count(tally => tally.Searches > 0);
            Console.WriteLine($"| {use.Key} | {use.Count():N0} | {reached:N0} | {use.Sum(tally => tally.Searches):N0} | {use.Sum(tally => tally.Seconds):0} |");
            if (reached == 0 && use.Count() >= 60)
            {
                Console.Error.WriteLine($"No run of '{use.Key}' reached CP-SAT, so the soak no longer tries it.");
            }
        }

        return 0;
    }
}

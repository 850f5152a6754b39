using System.CommandLine;

namespace Gps.Cli;

/// <summary>The options that limit and tune a run.</summary>
internal sealed class RunOptions
{
    private readonly Option<double?> timeLimit = Flags.Number<double>(
        "--time-limit", "SECONDS", "Stop after this long, not counting reading and writing. The default is 5, or none with --iterations.", 0);

    private readonly Option<long?> iterations = Flags.Number<long>(
        "--iterations", "N", "Stop after so many units of work. The same seed and threads then give the same schedule, on processors with the same vector width.", 0);

    private readonly Option<double?> gap = Flags.Number<double>(
        "--gap", "FRACTION", "Stop once value / lower bound - 1 is at most this, such as 0.01.", 0);

    private readonly Option<double?> epsilon = Flags.Number<double>(
        "--epsilon", "E", "An approximation scheme aims at 1 + E times the optimum, and constant-factor at a makespan within 7 + 9E. The default is 0.1.");

    private readonly Option<int?> threads = Flags.Number<int>(
        "--threads", "N", "The most threads that compute at once. The default is one for each processor.", 1);

    private readonly Option<long?> seed = Flags.Number<long>("--seed", "N", "The seed of all random choices. The default is 0.");

    private readonly Option<bool> noShortcuts = new("--no-shortcuts")
    {
        Description = "Take the thesis's own route even where a bound or a faster search would certify 1 + E. Run the constructions of convoys and constant-factor on any line.",
    };

    private readonly Option<int?> segments = Flags.Number<int>(
        "--segments", "H", "How many segments each level of terminals cuts the line into. The default is 4.", 2);

    /// <summary>Adds the options to a command. One that runs neither solver nor terminals takes only the basic ones.</summary>
    public RunOptions(Command command, bool isBasic = false)
    {
        Option[] options = isBasic
            ? [timeLimit, iterations, epsilon, threads, seed, noShortcuts]
            : [timeLimit, iterations, gap, epsilon, threads, seed, noShortcuts, segments];
        Array.ForEach(options, command.Add);
    }

    private RunOptions()
    {
    }

    /// <summary>Adds only the options that limit a search, for a command that has no choice of algorithm.</summary>
    public static RunOptions OfLimits(Command command)
    {
        var run = new RunOptions();
        Array.ForEach<Option>([run.timeLimit, run.iterations, run.threads, run.seed], command.Add);
        return run;
    }

    public SolveOptions Read(ParseResult arguments) => new()
    {
        TimeLimit = arguments.GetValue(timeLimit) is { } seconds ? ToTimeSpan(seconds) : null,
        Iterations = arguments.GetValue(iterations),
        Gap = arguments.GetValue(gap) ?? 0,
        Epsilon = arguments.GetValue(epsilon),
        Threads = arguments.GetValue(threads),
        Seed = arguments.GetValue(seed) ?? 0,
        Shortcuts = !arguments.GetValue(noShortcuts),
        Segments = arguments.GetValue(segments),
    };

    private static TimeSpan ToTimeSpan(double seconds) =>
        seconds < int.MaxValue ? TimeSpan.FromSeconds(seconds) : Timeout.InfiniteTimeSpan;
}

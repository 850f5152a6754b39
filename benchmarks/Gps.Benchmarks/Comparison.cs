using System.Globalization;

namespace Gps.Benchmarks;

/// <summary>Gps and the plain CP-SAT model on one instance. A solver that was not run has no samples.</summary>
internal sealed record Comparison(string Name, IReadOnlyList<Sample> Gps, IReadOnlyList<Sample> CpSat)
{
    public static List<Sample> RunGps(Core.Instance instance, Core.Objective objective, double seconds)
    {
        var solution = Runs.Solve(instance, objective, Core.Algorithm.Auto, seconds);
        return [.. solution.Trace.Select(step => new Sample(step.Seconds, step.Value, step.Bound)), new(solution.Seconds, solution.Value, solution.Bound.Value)];
    }

    /// <summary>One line for each sample: instance, seconds, value, bound.</summary>
    public static IEnumerable<string> ToLines(string name, IEnumerable<Sample> samples) =>
        samples.Select(sample => FormattableString.Invariant($"{name},{sample.Seconds:F3},{sample.Value},{sample.Bound}"));

    public static ILookup<string, Sample> FromLines(IEnumerable<string> lines) =>
        lines.Select(line => line.Split(',')).ToLookup(
            cells => string.Join(',', cells[..^3]),
            cells => new Sample(
                double.Parse(cells[^3], CultureInfo.InvariantCulture),
                cells[^2] == "" ? null : long.Parse(cells[^2], CultureInfo.InvariantCulture),
                long.Parse(cells[^1], CultureInfo.InvariantCulture)));
}

using System.Text.Json;
using Gps.Core;

namespace Gps.Benchmarks;

/// <summary>Every algorithm's value, guarantee and time on the same instances.</summary>
internal static class AlgorithmsBenchmark
{
    private const double Seconds = 2;
    private static readonly (string Family, int Jobs, int Machines)[] Cases = [("uniform", 12, 4), ("level", 60, 20), ("uniform", 1_000, 5)];

    public static void Run(TextWriter output)
    {
        var instances = Array.ConvertAll(Cases, spec => Runs.Generate(spec.Family, spec.Jobs, spec.Machines, seed: 1));
        var heads = Cases.Select(spec => FormattableString.Invariant($"{spec.Family} {spec.Jobs:N0} × {spec.Machines}: value | guarantee | s"));
        output.WriteLine($"| Objective | Algorithm | {string.Join(" | ", heads)} |");
        output.WriteLine($"|---|---|{string.Concat(Enumerable.Repeat("--:|", 3 * Cases.Length))}");
        foreach (var objective in new[] { Core.Objective.Makespan, Core.Objective.TotalCompletion })
        {
            Core.Algorithm[] misfits = objective.IsMakespan ? [Core.Algorithm.Doubling] : [Core.Algorithm.Terminals, Core.Algorithm.Convoys];
            foreach (var algorithm in Enum.GetValues<Core.Algorithm>().Except(misfits))
            {
                // A first run compiles the code and loads the solver, which is not what is measured.
                Runs.Solve(instances[0], objective, algorithm, Seconds);
                var cells = instances.Select(instance => Cells(Runs.Solve(instance, objective, algorithm, Seconds)));
                output.WriteLine($"| {Name(objective)} | `{Name(algorithm)}` | {string.Join(" | ", cells)} |");
            }
        }
    }

    private static string Name(object value) => JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}");

    // The guarantee is rounded up, so that it stays true.
    private static string Cells(Core.Solution solution) => FormattableString.Invariant(
        $"{solution.Value:N0} | {Math.Ceiling((decimal)solution.Guarantee!.Value * 1000) / 1000:0.000} | {solution.Seconds:0.00}");
}

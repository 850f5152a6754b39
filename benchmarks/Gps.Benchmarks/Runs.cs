using Gps.Core;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Gps.Benchmarks;

/// <summary>Calls into the core that are expected to succeed.</summary>
internal static class Runs
{
    public static Core.Instance Generate(string family, int jobs, int machines, long seed) =>
        OrThrow(Core.Families.generate(family, jobs, machines, seed));

    public static Core.Solution Solve(Core.Instance instance, Core.Objective objective, Core.Algorithm algorithm, double seconds)
    {
        var options = OptionsModule.withAlgorithm(algorithm, OptionsModule.withObjective(objective, OptionsModule.defaults));
        return OrThrow(Core.Solver.solve(OptionsModule.withTimeLimit(TimeSpan.FromSeconds(seconds), options), instance));
    }

    public static T OrThrow<T>(FSharpResult<T, FSharpList<Core.Problem>> result) =>
        result.IsOk ? result.ResultValue : throw new InvalidOperationException(string.Join("; ", result.ErrorValue));
}

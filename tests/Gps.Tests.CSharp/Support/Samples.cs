namespace Gps.Tests.CSharp;

internal static class Samples
{
    public const string Figure11Csv = "id,first,last,time\nj1,1,3,1\nj2,2,3,3\n";

    /// <summary>The thesis's Figure 1.1.</summary>
    public static Instance Figure11 { get; } = new InstanceBuilder().AddJob("j1", 1, 3, 1).AddJob("j2", 2, 3, 3).Build();

    /// <summary>No method proves its total completion time, so only a limit ends a run.</summary>
    public static Instance Hard { get; } = Families.Generate("tight", 80, 30, seed: 1);

    public static SolveOptions Endless { get; } = new()
    {
        Objective = Objective.TotalCompletion,
        TimeLimit = Timeout.InfiniteTimeSpan,
        Threads = 1,
    };

    public static Solution Verified(this Solution solution)
    {
        Assert.Empty(Verifier.Verify(solution.Instance, solution.Schedule.Operations));
        Assert.InRange(solution.LowerBound, 0, solution.Value);
        return solution;
    }
}

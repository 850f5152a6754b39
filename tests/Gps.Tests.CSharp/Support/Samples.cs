namespace Gps.Tests.CSharp;

internal static class Samples
{
    public const string Figure11Csv = "id,first,last,time\nj1,1,3,1\nj2,2,3,3\n";

    /// <summary>The thesis's Figure 1.1.</summary>
    public static Instance Figure11 { get; } = new InstanceBuilder().AddJob("j1", 1, 3, 1).AddJob("j2", 2, 3, 3).Build();

    /// <summary>No method proves its total completion time, so only a limit ends a run.</summary>
    public static Instance Hard { get; } = Families.Generate("tight", 80, 30, seed: 1);

    /// <summary>West waits from 2 to 4 for East to clear B, and then has a lag of 1 before A.</summary>
    public static Schedule Meeting => Schedule.FromOperations(
        new InstanceBuilder("A", "B", "C").AddJob("east", "A", "C", 2).AddJob("west", "A", "C", 2).InReverse().WithLags([1, 0, 0]).Build(),
        [new("east", 1, 0, 2), new("east", 2, 2, 4), new("east", 3, 4, 6), new("west", 3, 0, 2), new("west", 2, 4, 6), new("west", 1, 7, 9)]);

    /// <summary>Pin holds Cut from 2 to 5. Cut then changes over until 6, and is idle until 7.</summary>
    public static Schedule Blocked => Schedule.FromOperations(
        new InstanceBuilder("Cut", "Weld").SetFlow(Flow.Blocking).SetChangeover("Cut", 1)
            .AddJob("gate", "Cut", [1, 4])
            .AddJob("pin", "Cut", [1, 1]).WithFamily("steel")
            .AddJob("shim", "Cut", [3]).WithFamily("brass").Build(),
        [new("gate", 1, 0, 1), new("gate", 2, 1, 5), new("pin", 1, 1, 2), new("pin", 2, 5, 6), new("shim", 1, 7, 10)]);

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

using System.Text;
using Gps.IO;

namespace Gps.Tests.CSharp;

public static class HostProcessTests
{
    private const string Jobs = "id,weight,M1,M2,M3,M4\na,2,70,25,,\nb,3,,,91,91\nc,2,,,38,38\nd,9,,99,99,\n";

    private static readonly Instance Line = InstanceFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(Jobs)), "jobs");
    private static readonly SolveOptions Exact = new() { Algorithm = Algorithm.Exact, Objective = Objective.TotalCompletion };

    // With CP-SAT's interleaved search, about one such run in seventeen aborts the process.
    public static void Exact_with_iterations_and_two_threads_leaves_the_process_alive()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            AssertProvedBySearch(Solver.Solve(Line, Exact with { Iterations = 100, Threads = 2, Seed = seed }));
        }
    }

    public static void Exact_takes_any_number_of_threads() =>
        AssertProvedBySearch(Solver.Solve(Line, Exact with { Threads = 20_000, TimeLimit = Timeout.InfiniteTimeSpan }));

    // The tool runs it on a thread where an exception would end the process.
    public static void The_rehearsal_goes_as_far_as_printing()
    {
        var (bytes, text) = (new MemoryStream(), new StringWriter());
        Cli.Rehearsal.Run(isJson: true, bytes, text);
        Cli.Rehearsal.Run(isJson: false, bytes, text);

        Assert.Contains("\"optimal\"", Encoding.UTF8.GetString(bytes.ToArray()));
        Assert.Matches("status +optimal", text.ToString());
    }

    private static void AssertProvedBySearch(Solution solution) =>
        Assert.Equal((SolveStatus.Optimal, BoundMethod.Search), (solution.Verified().Status, solution.Bottleneck.Method));
}

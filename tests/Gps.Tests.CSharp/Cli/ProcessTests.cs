using static Gps.Tests.CSharp.Samples;

namespace Gps.Tests.CSharp;

/// <summary>What only a process of its own can show.</summary>
public static class ProcessTests
{
    public static async Task A_pipe_gets_the_result_and_no_progress()
    {
        var run = await ToolRun.Spawned(AppContext.BaseDirectory, Figure11Csv, "solve", "-", "--json");

        Assert.Equal((7, ""), (run.Json.GetProperty("value").GetInt32(), run.Error));
    }

    public static async Task Without_native_OrTools_auto_answers_and_says_so_and_exact_refuses()
    {
        // The native libraries lie in a subfolder, which is left behind.
        using var scratch = new Scratch();
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory).Where(file => Path.GetExtension(file) is ".dll" or ".json"))
        {
            File.Copy(file, scratch.PathOf(Path.GetFileName(file)));
        }

        // Small enough for exact search, and out of reach of the bounds alone.
        var jobs = ToolRun.Of("generate", "flow-shop", "--jobs", "6", "--machines", "6").Output;
        Task<ToolRun> Solve(params string[] more) =>
            ToolRun.Spawned(scratch.PathOf(""), jobs, ["solve", "-", "--objective", "total-completion", "--threads", "1", .. more]);

        var auto = await Solve("--iterations", "200", "--output", scratch.PathOf("plan.csv"));

        Assert.Matches("note +.*OR-Tools could not be loaded", auto.Succeeded().Output);
        ToolRun.Piped(jobs, "verify", "-", scratch.PathOf("plan.csv")).Succeeded();
        (await Solve("--algorithm", "exact")).Refused("OR-Tools could not be loaded");
    }
}

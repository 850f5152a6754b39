using static Gps.Tests.CSharp.Samples;

namespace Gps.Tests.CSharp;

public static class OverwriteTests
{
    private static readonly string[][] Commands = [["solve"], ["throughput", "--deadline", "9"], ["segmented", "--milestone", "1@9"]];

    public static void No_path_leads_an_output_onto_what_is_read()
    {
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch.PathOf("real/inner"));
        var jobs = scratch.Write("real/jobs.csv", Figure11Csv);
        var stops = scratch.Write("real/stops.csv", "machine,from,to\n1,50,60\n");
        List<string> aliases = [jobs, scratch.PathOf("real/inner/../jobs.csv")];

        // Windows lets only some users make links.
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(scratch.PathOf("linked"), "real/");
            Directory.CreateSymbolicLink(scratch.PathOf("deep"), scratch.PathOf("linked/inner"));
            File.CreateSymbolicLink(scratch.PathOf("real/inner/up.csv"), "../jobs.csv");
            File.CreateSymbolicLink(scratch.PathOf("circle.csv"), "circle.csv");
            aliases.AddRange([scratch.PathOf("linked/jobs.csv"), scratch.PathOf("deep/up.csv")]);

            ToolRun.Of("solve", jobs, "--downtime", stops, "--output", scratch.PathOf("linked/stops.csv")).Refused("overwrite");
            ToolRun.Of("reduce", "1", "1", "1", "--schedule", jobs, "--output", aliases[^1]).Refused("two purposes");
            ToolRun.Of("solve", jobs, "--output", scratch.PathOf("circle.csv")).Refused("circle.csv");
        }

        foreach (var (command, alias) in Commands.SelectMany(_ => aliases, (command, alias) => (command, alias)))
        {
            ToolRun.Of([.. command, jobs, "--output", alias]).Refused("overwrite");
            ToolRun.Of([.. command, alias, "--output", jobs]).Refused("overwrite");
        }

        Assert.Equal(Figure11Csv, File.ReadAllText(jobs));
    }

    public static void The_file_that_standard_input_comes_from_is_refused_however_a_shell_recodes_it()
    {
        using var scratch = new Scratch();
        foreach (var text in new[] { Figure11Csv, ManyJobs() })
        {
            var jobs = scratch.Write("jobs.csv", "\uFEFF" + text);
            foreach (var command in Commands)
            {
                ToolRun.Piped(text.ReplaceLineEndings("\r\n"), [.. command, "-", "--output", jobs]).Refused(jobs, "overwrite");
            }
        }
    }

    public static void Settings_and_differences_spare_standard_input_too()
    {
        using var scratch = new Scratch();
        var (jobs, plan, other) = (scratch.Write("jobs.csv", Figure11Csv), scratch.PathOf("plan.csv"), scratch.PathOf("plan.json"));
        ToolRun.Of("solve", jobs, "-o", plan, "-o", other).Succeeded();

        ToolRun.Piped(Figure11Csv, "settings", "-", "-o", jobs).Refused("overwrite");
        ToolRun.Piped(File.ReadAllText(plan), "diff", jobs, "-", other, "-o", plan).Refused("overwrite");
        ToolRun.Piped(File.ReadAllText(plan), "diff", jobs, other, "-", "-o", plan).Refused("overwrite");
        ToolRun.Piped(File.ReadAllText(plan), "solve", jobs, "--warm-start", "-", "-o", plan).Succeeded();
    }

    public static void Other_files_are_replaced_and_standard_input_is_still_read_whole()
    {
        using var scratch = new Scratch();
        foreach (var text in new[] { Figure11Csv, ManyJobs() })
        {
            var (csv, json) = (scratch.Write("plan.csv", "old"), scratch.Write("plan.json", "old"));
            ToolRun.Piped(text, "solve", "-", "--algorithm", "furthest-to-go", "--output", csv, "--output", json).Succeeded();

            ToolRun.Piped(text, "verify", "-", csv).Succeeded();
            ToolRun.Piped(text, "verify", "-", json).Succeeded();
        }
    }

    private static string ManyJobs() => ToolRun.Of("generate", "uniform", "--jobs", "10000", "--machines", "2").Output;
}

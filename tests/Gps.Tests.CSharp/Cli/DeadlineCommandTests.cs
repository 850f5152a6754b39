using System.Text.Json;

namespace Gps.Tests.CSharp;

public static class DeadlineCommandTests
{
    public static void Throughput_prints_the_count_the_bound_and_the_jobs()
    {
        var json = Run("throughput", "--deadline", "5", "--json").Json;

        Assert.Equal(("optimal", 1, 1), (json.GetProperty("status").GetString(), json.GetProperty("count").GetInt32(), json.GetProperty("upperBound").GetInt32()));
        Assert.Equal(("j2", "j1"), (json.GetProperty("leftOut")[0].GetString(), json.GetProperty("jobs")[0].GetProperty("id").GetString()));
    }

    public static void Throughput_writes_the_chosen_jobs_alone()
    {
        using var scratch = new Scratch();
        var run = Run("throughput", "--deadline", "5", "--output", scratch.PathOf("plan.csv")).Succeeded();

        Assert.Contains("left out     j2", run.Output);
        var chosen = scratch.Write("chosen.csv", "id,first,last,time\nj1,1,3,1\n");
        ToolRun.Of("verify", chosen, scratch.PathOf("plan.csv")).Succeeded();
    }

    public static void The_approximation_reports_its_factor_and_refuses_release_times()
    {
        Assert.InRange(Run("throughput", "--deadline", "6", "--approximate", "--json").Json.GetProperty("stretchGuarantee").GetDouble(), 4.83, 4.84);
        ToolRun.Piped("id,first,last,time,release\na,1,2,1,5\n", "throughput", "-", "--deadline", "9", "--approximate").Refused("release times");
    }

    public static void Segmented_says_when_each_milestone_is_reached()
    {
        var json = Run("segmented", "--milestone", "1@6", "--milestone", "2@7", "--json").Json;

        Assert.Equal(("scheduled", 1.0), (json.GetProperty("status").GetString(), json.GetProperty("stretch").GetDouble()));
        Assert.Equal(7m, json.GetProperty("milestones")[1].GetProperty("reached").GetDecimal());
    }

    public static void Segmented_writes_no_file_without_a_schedule()
    {
        using var scratch = new Scratch();
        var run = Run("segmented", "--milestone", "1@3", "--milestone", "2@7", "--json", "--output", scratch.PathOf("plan.csv"));

        Assert.Equal(("infeasible", JsonValueKind.Null), (run.Json.GetProperty("status").GetString(), run.Json.GetProperty("jobs").ValueKind));
        Assert.Contains("is not written", run.Error);
        Assert.True(!File.Exists(scratch.PathOf("plan.csv")), "no file is written");
    }

    public static void Segmented_is_unknown_without_time() =>
        Assert.Contains("unknown.", Run("segmented", "--milestone", "2@7", "--no-shortcuts", "--time-limit", "0").Succeeded().Output);

    public static void Missing_and_malformed_deadlines_are_refused()
    {
        Run("throughput").Refused("--deadline");
        Run("throughput", "--deadline", "-1").Refused("--deadline", "0 or more");
        Run("segmented").Refused("--milestone");
        Run("segmented", "--milestone", "17:00").Refused("12@480", "'17:00'");
    }

    private static ToolRun Run(string command, params string[] options) =>
        ToolRun.Piped(Samples.Figure11Csv, [command, "-", .. options]);
}

using System.Text.Json;
using Gps.IO;

namespace Gps.Tests.CSharp;

public static class AttributeTests
{
    private static readonly Instance Orders = new InstanceBuilder("Saw")
        .SetUnit(TimeSpan.FromMinutes(1))
        .AddJob("a", 1, [2]).WithAttribute("Customer", "old").WithAttribute("Note", "=1, \"2\"").WithAttribute("Customer", "Ann")
        .AddJob("b", 1, [3])
        .Build();

    public static void Attributes_reach_the_result_and_survive_replanning()
    {
        var solution = Solver.Solve(Orders);
        var revised = Replanner.Keep(Orders, solution.Schedule.Operations, TimeSpan.FromSeconds(1));

        Assert.Equal(["Note", "Customer"], revised.AttributeNames);
        Assert.Equal(("Ann", 0), (revised.Job("a").Attributes["Customer"], revised.Job("b").Attributes.Count));

        using var json = new MemoryStream();
        ScheduleFile.Write(solution, json, FileFormat.Json);
        Assert.Equal("Ann", JsonSerializer.Deserialize<JsonElement>(json.ToArray()).GetProperty("jobs")[0].GetProperty("attributes").GetProperty("Customer").GetString());
        Assert.Empty(Verifier.Verify(Orders, ScheduleFile.Read(new MemoryStream(json.ToArray()), "plan", Orders)));
    }

    public static void Attributes_are_written_and_read_back()
    {
        using var file = new MemoryStream();
        InstanceFile.Write(Orders, file, FileFormat.Json);

        Assert.Equal(Orders.Job("a").Attributes, InstanceFile.Read(new MemoryStream(file.ToArray()), "jobs").Job("a").Attributes);
    }

    public static void An_objective_of_due_dates_is_refused_without_any()
    {
        var options = new SolveOptions { Objective = Objective.LateJobs };

        Assert.Equal("due", Assert.Throws<InvalidInputException>(() => Solver.Solve(Orders, options)).Problems.Single().Field);
        Assert.Equal(0, Solver.Solve(new InstanceBuilder(1).Build(), options).Value);
    }
}

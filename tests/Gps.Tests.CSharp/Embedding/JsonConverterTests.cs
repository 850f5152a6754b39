using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Gps.IO;

namespace Gps.Tests.CSharp;

public static class JsonConverterTests
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web) { Converters = { new GpsJsonConverter() } };
    private static readonly Instance Line = InstanceFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(Orders.Json())), "orders");

    public static void An_instance_is_its_file_and_reads_back_inside_other_objects()
    {
        foreach (var instance in Families.All.Keys.Select(family => Families.Generate(family, 6, 4)).Append(Line))
        {
            var file = Written(stream => InstanceFile.Write(instance, stream, FileFormat.Json));
            var text = JsonSerializer.Serialize(new Order("rush", instance, null), Options);
            var read = JsonSerializer.Deserialize<Order>(text, Options)!;

            Assert.DoesNotContain('\n', text);
            Assert.True(JsonNode.DeepEquals(file, JsonNode.Parse(text)!["line"]));
            Assert.True(JsonNode.DeepEquals(file, Written(stream => InstanceFile.Write(read.Line, stream, FileFormat.Json))));
            Assert.Equal(("rush", null), (read.Name, read.Plan));
        }
    }

    public static void A_solution_is_its_result_file_with_its_instance_and_reads_back()
    {
        var fractions = new InstanceBuilder().AddJob("a", 1, 2, 1.25m, weight: 0.5m).AddJob("b", 1, 3, 2, weight: 3).Build();
        Solution[] solutions =
        [
            .. Enum.GetValues<Objective>().Select(objective => Solve(Line, objective)),
            Solve(fractions, Objective.TotalCompletion),
            Solver.Solve(Samples.Hard, new() { Algorithm = Algorithm.FurthestToGo }).Verified(),
        ];
        foreach (var solution in solutions)
        {
            var json = JsonSerializer.SerializeToNode(solution, Options)!.AsObject();
            var read = json.Deserialize<Solution>(Options)!.Verified();
            var again = JsonSerializer.SerializeToNode(read, Options)!;
            again["notes"]!.AsArray().RemoveAt(solution.Notes.Count);

            Assert.Equal(json.ToJsonString(), again.ToJsonString());
            Assert.Contains("its bound is as it was saved", read.Notes[^1]);
            Assert.True(json.Remove("instance"));
            Assert.True(JsonNode.DeepEquals(Written(stream => ScheduleFile.Write(solution, stream, FileFormat.Json)), json));
        }
    }

    public static void A_result_without_its_instance_is_read_against_the_one_given()
    {
        var given = new JsonSerializerOptions { Converters = { new GpsJsonConverter { Instance = Line } } };
        var result = Orders.Solve("--json").Output;
        var schedule = JsonSerializer.Deserialize<Solution>(result, given)!.Verified().Schedule;
        var bare = JsonSerializer.Serialize(schedule, given);

        Assert.DoesNotContain("\"instance\"", bare);
        Assert.Equal(schedule.Operations, JsonSerializer.Deserialize<Schedule>(bare, given)!.Operations);
        Assert.Contains("no solver made", Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Solution>(bare, given)).Message);
        Assert.Contains("GpsJsonConverter.Instance", Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Schedule>(result, Options)).Message);
    }

    public static void A_revised_plan_is_written_with_what_changed()
    {
        var plan = Replanner.Replan(Line, Solve(Line, Objective.Makespan), new DateTime(2026, 3, 27, 9, 0, 0), new() { Iterations = 5 });
        var json = JsonSerializer.SerializeToNode(plan, Options)!;
        var given = new JsonSerializerOptions { Converters = { new GpsJsonConverter { Instance = Line } } };

        Assert.Equal(plan.Kept.Count, (int)json["replanning"]!["kept"]!);
        Assert.Equal(plan.Solution.Verified().Schedule.Operations, json.Deserialize<Schedule>(given)!.Operations);
        Assert.Throws<NotSupportedException>(() => json.Deserialize<RevisedPlan>(given));
    }

    public static void A_revised_plan_keeps_its_instance_and_with_it_the_meaning_of_its_bound()
    {
        var now = new DateTime(2026, 3, 27, 9, 0, 0);
        foreach (var flow in Enum.GetValues<Flow>())
        {
            var line = Line.WithFlow(flow);
            var old = Solve(line, Objective.Makespan).Schedule.Operations;
            var first = old.MinBy(operation => operation.Start);
            var reported = new Situation(now) { OldPlan = old, Progress = [new(first.JobId, first.Machine, now.AddHours(-9), Remaining: TimeSpan.FromMinutes(7))] };
            foreach (var situation in new[] { new(now) { OldPlan = old }, reported with { KeepOrder = true }, reported with { Freeze = TimeSpan.FromHours(1) } })
            {
                var solution = Replanner.Replan(line, situation, new() { Iterations = 2, Threads = 1 }).Solution.Verified();
                var (instance, result) = (JsonSerializer.Serialize(solution.Instance, Options), JsonSerializer.Serialize(solution, Options));
                var copy = JsonSerializer.Deserialize<Instance>(instance, Options)!;
                Assert.Equal(instance, JsonSerializer.Serialize(copy, Options));
                foreach (var given in new[] { null, Line, copy })
                {
                    var read = JsonSerializer.Deserialize<Solution>(result, new JsonSerializerOptions { Converters = { new GpsJsonConverter { Instance = given } } })!.Verified();

                    Assert.Equal((solution.Instance.Now, flow, solution.LowerBound), (read.Instance.Now, read.Instance.Flow, read.LowerBound));
                    Assert.Equal(solution.Schedule.Operations.Select(own => (own, own.State)), read.Schedule.Operations.Select(own => (own, own.State)));
                    Assert.Equal(Bounds.All(solution.Instance)[0].Value, Bounds.All(read.Instance)[0].Value);
                }
            }
        }
    }

    public static void A_revised_plan_of_the_last_release_keeps_its_now()
    {
        var plan = Replanner.Replan(Line, Solve(Line, Objective.Makespan), new DateTime(2026, 3, 27, 9, 0, 0), new() { Iterations = 2 });
        var json = JsonSerializer.SerializeToNode(plan, Options)!.AsObject();
        Assert.True(json.Remove("record"));

        Assert.Equal(plan.Now, json.Deserialize<Solution>(Options)!.Verified().Instance.Now);
    }

    public static void What_cannot_be_right_is_a_JsonException()
    {
        var solution = Solve(Samples.Figure11, Objective.Makespan);
        (string Message, Action<JsonNode> Spoil)[] cases =
        [
            ("\"value\"", json => json["value"] = 6),
            ("\"lowerBound\"", json => json["lowerBound"] = 8),
            ("\"objective\"", json => json["objective"] = "profit"),
            ("\"seconds\"", json => json["seconds"] = 1e300),
            ("\"counts\"", json => json["counts"] = 3),
            ("\"job\"", json => json["bottleneck"]!["job"] = "nobody"),
            ("\"lastMachine\"", json => json["bottleneck"]!["lastMachine"] = 4),
            ("j1", json => json["jobs"]![0]!["operations"]!.AsArray().RemoveAt(0)),
            ("j2", json => json["instance"]!["jobs"]![1]!["time"] = -3),
            ("JSON object", json => json["instance"] = Samples.Figure11Csv),
        ];
        foreach (var (message, spoil) in cases)
        {
            var json = JsonSerializer.SerializeToNode(solution, Options)!;
            spoil(json);

            Assert.Contains(message, Assert.Throws<JsonException>(() => json.Deserialize<Solution>(Options)).Message);
        }
    }

    private static Solution Solve(Instance instance, Objective objective) =>
        Solver.Solve(instance, new() { Objective = objective, Iterations = 5, Threads = 1 }).Verified();

    private static JsonNode? Written(Action<Stream> write)
    {
        using var file = new MemoryStream();
        write(file);
        return JsonNode.Parse(file.ToArray());
    }

    private sealed record Order(string Name, Instance Line, Solution? Plan);
}

// Goes once through what trimming could break, and prints what it sees, so that two builds can be compared.
// Its arguments are instance files.
using System.Text.Json;
using System.Text.Json.Serialization;
using Gps;
using Gps.IO;

var repeatable = new SolveOptions { Iterations = 3, Threads = 1 };
var json = new Saved(new JsonSerializerOptions { Converters = { new GpsJsonConverter() } });

// The quick bounds fall short of this optimum, so only CP-SAT proves it.
var small = InstanceFile.Read("jobs.csv");
var proved = Solver.Solve(small, new() { Algorithm = Algorithm.Exact, Objective = Objective.TotalCompletion, Threads = 1 });
Console.WriteLine($"{proved.Value} is {proved.Status} by {proved.Bottleneck.Method}");

// This route is "outline and LP" only once GLOP has answered.
var paths = Families.Generate("uniform", 200, 3);
var rounded = Solver.Solve(paths, new() { Algorithm = Algorithm.Ptas, Epsilon = 0.5, Shortcuts = false, Iterations = 50, Threads = 1 });
Console.WriteLine($"{rounded.Route}: {string.Join(", ", rounded.Counts)}");
Show(() => Deadlines.Throughput(paths, rounded.Value / 2, repeatable));
Show(() => Deadlines.ApproximateThroughput(paths, rounded.Value / 2, repeatable));
Show(() => Deadlines.Segmented(paths, [new(rounded.Value / 2, 10)], repeatable));
Show(() => Reduction.FromThreePartition([2, 2, 3, 2, 2, 3]).Instance);
Show(() => new InstanceBuilder().AddJob("backwards", 1, 2, -1).Build());

foreach (var line in Families.All.Keys.Select(family => Families.Generate(family, 8, 4)).Concat(args.Select(path => InstanceFile.Read(path))))
{
    foreach (var algorithm in Enum.GetValues<Algorithm>())
    {
        foreach (var objective in Enum.GetValues<Objective>())
        {
            Show(() => Solver.Solve(line, repeatable with { Algorithm = algorithm, Objective = objective }));
        }
    }

    var plan = Solver.Solve(line, repeatable);
    Show(() => Replanner.Replan(line, plan, plan.Value / 2, repeatable));
    Show(() => JsonSerializer.Deserialize(JsonSerializer.Serialize(plan, json.Solution), json.Solution)!.Bottleneck);
    Show(() => string.Join('\n', Verifier.Verify(line, plan.Schedule.Operations.Skip(1).Select(step => step with { Start = 0 }))));

    InstanceFile.Write(line, "line.json");
    foreach (var format in Enum.GetValues<FileFormat>())
    {
        var path = $"plan.{format}".ToLowerInvariant();
        ScheduleFile.Write(plan.Schedule, path);
        Show(() => format is FileFormat.Svg or FileFormat.Html
            ? File.ReadAllText(path).Length
            : Schedule.FromOperations(line, ScheduleFile.Read(path, InstanceFile.Read("line.json"))).TotalCompletion);
    }
}

static void Show(Func<object> call)
{
    try
    {
        Console.WriteLine(call());
    }
    catch (InvalidInputException refusal)
    {
        Console.WriteLine(refusal.Message);
    }
}

[JsonSerializable(typeof(Solution))]
internal sealed partial class Saved : JsonSerializerContext;

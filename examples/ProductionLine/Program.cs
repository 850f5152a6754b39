// A joinery plans its orders for the least tardiness. On Monday morning a rush order arrives, and it plans again:
// what has started stays where it is, and the rest makes room.
using Gps;
using static System.DayOfWeek;

var monday = new DateTime(2026, 3, 2);
var tuesday = monday.AddDays(1);

var line = new InstanceBuilder("Saw", "Drill", "Sand", "Paint", "Pack")
    .SetStart(monday.AddHours(6))
    .SetUnit(TimeSpan.FromMinutes(1))
    .AddWorkingHours([Monday, Tuesday, Wednesday, Thursday, Friday], new(6, 0), new(14, 0))
    .SetChangeover("Paint", 15)
    .SetChangeover("Paint", from: "black", to: "white", 45)
    .AddDowntime("Saw", monday.AddHours(11), monday.AddHours(12))
    // A time for each station from the first one on; zero skips a station.
    .AddJob("table", "Saw", [50, 30, 40, 70, 20], weight: 3).WithFamily("oak").WithDue(monday.AddHours(14))
    .AddJob("shelf", "Saw", [20, 40, 0, 30, 10]).WithFamily("white").WithDue(monday.AddHours(10))
    .AddJob("bench", "Saw", [60, 20, 30, 50, 20]).WithFamily("black").WithDue(tuesday.AddHours(8))
    .AddJob("cabinet", "Saw", [70, 60, 50, 80, 30], weight: 2).WithFamily("white").WithDue(tuesday.AddHours(11))
    // The same time on every station of a stretch.
    .AddJob("door", "Sand", "Pack", 35, release: monday.AddHours(9)).WithFamily("black").WithDue(monday.AddHours(14));

var options = new SolveOptions { Objective = Objective.TotalTardiness, TimeLimit = TimeSpan.FromSeconds(2) };
var plan = await Solver.SolveAsync(line.Build(), options);
Print("The plan", plan);

var now = monday.AddHours(8.5);
line.AddJob("rush", "Saw", [30, 20, 20, 60, 15], release: now, weight: 10).WithFamily("white").WithDue(monday.AddHours(12.5));
var revised = Replanner.Replan(line.Build(), plan, now, options);
Print($"With the rush order of {now:HH:mm}", revised.Solution);

Console.WriteLine(revised);
foreach (var (before, after) in revised.Moved)
{
    Console.WriteLine($"{after.JobId,-8} {after.MachineName,-6} {before.StartsAt:ddd HH:mm} -> {after.StartsAt:ddd HH:mm}");
}

static void Print(string title, Solution solution)
{
    var clock = solution.Instance.Clock;
    Console.WriteLine($"{title} ({solution.Status}), with a weighted tardiness of {clock.FormatDuration(solution.Value)}");
    Console.WriteLine("Order    Start      Ready      Due        Late by");
    foreach (var order in solution.Jobs.OrderBy(order => order.End))
    {
        var late = order.IsLate ? $"  {clock.FormatDuration(order.Tardiness)}" : "";
        Console.WriteLine($"{order.Id,-8} {order.StartsAt:ddd HH:mm}  {order.EndsAt:ddd HH:mm}  {order.Job.DueAt:ddd HH:mm}{late}");
    }

    Console.WriteLine();
}

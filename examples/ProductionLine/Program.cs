// A morning's orders on a production line. Material arrives at different times, and urgent orders weigh more.
// Minimising the weighted total completion time gets the urgent ones out first without starving the others.
using Gps;
using static System.TimeSpan;

var line = new InstanceBuilder("Saw", "Plane", "Drill", "Sand", "Paint", "Pack")
    // A time for each station from the first one on; zero skips a station.
    .AddJob("table", "Saw", Minutes(25, 30, 15, 20, 35, 10), weight: 3)
    .AddJob("bench", "Saw", Minutes(20, 25, 10, 15, 0, 10))
    .AddJob("shelf", "Saw", Minutes(10, 10, 20, 0, 15, 5))
    .AddJob("door", "Plane", Minutes(35, 10, 25, 30, 10), release: FromMinutes(10), weight: 2)
    .AddJob("cabinet", "Saw", Minutes(30, 20, 35, 25, 40, 15), release: FromMinutes(20), weight: 4)
    // The same time on every station of a stretch.
    .AddJob("repair", "Drill", "Paint", FromMinutes(12.5), release: FromMinutes(45), weight: 10)
    .AddJob("samples", "Saw", "Sand", FromMinutes(7), release: FromHours(1))
    .Build();

var options = new SolveOptions { Objective = Objective.TotalCompletion, TimeLimit = FromSeconds(2) };
var plan = await Solver.SolveAsync(line, options);

Console.WriteLine($"{plan.Status} plan, at most {plan.Gap:0.##%} above the best possible");
Console.WriteLine();
Console.WriteLine("Order     Priority  Start     Ready     Waits");
foreach (var order in plan.Jobs.OrderBy(order => order.End))
{
    Console.WriteLine($"{order.Id,-9} {order.Job.Weight,-9} {Clock(order.Start)}  {Clock(order.End)}  {order.WaitingTime.ToTimeSpan()}");
}

Console.WriteLine();
Console.WriteLine("Station   Busy  Sequence");
foreach (var station in plan.Machines)
{
    var sequence = string.Join(", ", station.Operations.Select(operation => operation.JobId));
    Console.WriteLine($"{station.Name,-9} {station.Utilisation,4:0%}  {sequence}");
}

static IEnumerable<TimeSpan> Minutes(params int[] minutes) => minutes.Select(count => FromMinutes(count));

// The results of an instance made from TimeSpans are in seconds. The shift starts at seven.
static TimeSpan Clock(decimal seconds) => FromHours(7) + seconds.ToTimeSpan();

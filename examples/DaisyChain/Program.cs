// Frames on a daisy-chained network. Nine devices are joined by eight links; link k leads from device k to k + 1.
// A device stores a frame whole before it forwards it, so links are machines and frames are jobs.
// How short can a cycle be in which every frame is delivered once?
using Gps;

(string Name, int From, int To, int Bytes)[] frames =
[
    ("camera-1", 1, 7, 1500),
    ("camera-2", 3, 9, 1500),
    ("lidar", 2, 8, 1100),
    ("log", 4, 7, 1500),
    ("firmware", 2, 5, 1400),
    ("gripper", 1, 4, 576),
    ("torque", 2, 6, 400),
    ("encoder-1", 1, 9, 128),
    ("encoder-2", 4, 9, 128),
    ("safety", 1, 9, 64),
];

var builder = new InstanceBuilder(machineCount: 8);
foreach (var frame in frames)
{
    builder.AddJob(frame.Name, first: frame.From, last: frame.To - 1, time: MicrosecondsOnLink(frame.Bytes));
}

var network = builder.Build();
var plan = Solver.Solve(network, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(2) });

// What devices do without a plan, if they favour short frames.
var shortFirst = Dispatcher.Dispatch(network, (job, link) => (double)job.TimeOn(link));

Console.WriteLine($"Short frames first: a cycle of {shortFirst.Makespan} us");
Console.WriteLine($"Planned:            a cycle of {plan.Value} us ({plan.Status}; none is under {plan.LowerBound} us)");
Console.WriteLine();

foreach (var link in plan.Machines)
{
    var gates = link.Operations.Select(operation => $"{operation.JobId} at {operation.Start}");
    Console.WriteLine($"Link {link.Number} ({link.Utilisation:0%} busy): {string.Join(", ", gates)}");
}

// At 100 Mbit/s a byte takes 0.08 us. The preamble and the gap between frames add 20 bytes.
static decimal MicrosecondsOnLink(int bytes) => (bytes + 20) * 0.08m;

// Frames on a daisy-chained network. Nine devices are joined by eight links; link k leads from device k to k + 1.
// A device receives a frame whole and sends it on after a fixed delay: it has no queue. So links are machines, frames are
// jobs that may not wait, and the delay is a lag. When must each frame be sent, for the shortest cycle that delivers all?
using Gps;

const decimal SwitchingDelay = 2;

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

var builder = new InstanceBuilder(machineCount: 8).SetFlow(Flow.NoWait);
foreach (var frame in frames)
{
    builder.AddJob(frame.Name, first: frame.From, last: frame.To - 1, time: MicrosecondsOnLink(frame.Bytes))
        .WithLags([0, .. Enumerable.Repeat(SwitchingDelay, frame.To - frame.From - 1)]);
}

var network = builder.Build();
var options = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(2) };
var plan = Solver.Solve(network, options);
var queued = Solver.Solve(network.WithFlow(Flow.Free), options);

Console.WriteLine($"Without queues: a cycle of {plan.Value} us ({plan.Status}; none is under {plan.LowerBound} us)");
Console.WriteLine($"With queues:    a cycle of {queued.Value} us ({queued.Status})");
Console.WriteLine();

foreach (var frame in plan.Jobs.OrderBy(frame => frame.Start))
{
    Console.WriteLine($"{frame.Id,-10} leaves device {frame.Job.First} at {frame.Start,7:0.00} us and arrives at {frame.End,7:0.00} us");

    // This is what the plan is for: a frame's latency is that of an empty network.
    if (frame.End - frame.Start != frame.Job.TotalTime + (SwitchingDelay * (frame.Operations.Count - 1)))
    {
        throw new InvalidOperationException($"{frame.Id} would have to queue.");
    }
}

// At 100 Mbit/s a byte takes 0.08 us. The preamble and the gap between frames add 20 bytes.
static decimal MicrosecondsOnLink(int bytes) => (bytes + 20) * 0.08m;

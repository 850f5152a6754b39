// A single-track railway. Each section between two stations is a machine that takes one train at a time, and trains
// pass each other at the stations. One train is delayed, and the dispatcher plans again: where should they meet now?
using Gps;

string[] stations = ["Harbour", "Mill", "Heath", "Ford", "Quarry", "Summit"];
string[] sections = [.. stations.Zip(stations.Skip(1), (one, next) => $"{one}-{next}")];
int[] minutes = [7, 9, 6, 11, 8];
const int Stop = 1;
const int Allowance = 8;

var morning = new DateTime(2026, 3, 2, 6, 0, 0);
(string Name, bool IsDown, int Leaves, int Weight)[] trains =
[
    ("up 1", false, 0, 2), ("down 2", true, 4, 2), ("up 3", false, 40, 1), ("down 4", true, 44, 3), ("up 5", false, 80, 2),
];

var options = new SolveOptions { Objective = Objective.TotalTardiness, TimeLimit = TimeSpan.FromSeconds(10) };
var timetable = Solver.Solve(Railway(delayOfDown2: 0), options);
Print("The timetable", timetable);
Require(timetable.Schedule.LateJobs.Count == 0, "the timetable can be kept");

// At 06:10 'down 2' reports a fault, and cannot leave Quarry until 20 minutes after it should have.
var now = morning.AddMinutes(10);
var delayed = Railway(delayOfDown2: 20);
var recovery = Replanner.Replan(delayed, timetable, now, options);
Print($"Planned again at {now:HH:mm}", recovery.Solution);
Console.WriteLine(recovery);

Require(Verifier.Verify(delayed, recovery.Schedule.Operations).Count == 0, "no two trains share a section");
Require(recovery.Kept.SequenceEqual(timetable.Schedule.Operations.Where(run => run.StartsAt?.DateTime < now)), "the past stays");
Require(!Meetings(recovery.Solution).SequenceEqual(Meetings(timetable)), "a meeting moves to another station");
Require(!recovery.Schedule.Job("up 5").IsLate, "the last train is on time again");

Instance Railway(int delayOfDown2)
{
    var railway = new InstanceBuilder(sections).SetStart(morning).SetUnit(TimeSpan.FromMinutes(1));
    foreach (var (name, isDown, leaves, weight) in trains)
    {
        // Times and lags are in line order, so a down train sets out at the end of each list.
        var departure = morning.AddMinutes(leaves);
        var origin = isDown ? sections.Length - 1 : 0;
        railway.AddJob(name, first: 1, minutes, departure, weight)
            .WithLags([.. minutes.Select((_, section) => section == origin ? 0 : Stop)])
            .WithDue(departure.AddMinutes(minutes.Sum() + (Stop * (sections.Length - 1)) + Allowance));
        if (isDown)
        {
            railway.InReverse();
        }

        if (name == "down 2")
        {
            railway.WithEarliest([0, 0, 0, departure.AddMinutes(minutes[^1] + Stop + delayOfDown2), 0]);
        }
    }

    return railway.Build();
}

// Two trains meet at the station that lies between the sections on which the one goes first and those on which the other does.
IEnumerable<string> Meetings(Solution plan) =>
    from up in plan.Jobs.Where(train => !train.Job.IsReverse)
    from down in plan.Jobs.Where(train => train.Job.IsReverse)
    let station = up.Operations.Zip(down.Operations.Reverse()).Count(runs => runs.First.Start < runs.Second.Start)
    where station > 0 && station < sections.Length
    select $"{up.Id} meets {down.Id} at {stations[station]}";

void Print(string title, Solution plan)
{
    Console.WriteLine($"{title} ({plan.Status})");
    foreach (var train in plan.Jobs)
    {
        var late = train.IsLate ? $", {train.Tardiness.ToTimeSpan().TotalMinutes} min late" : "";
        Console.WriteLine($"{train.Id,-7} {train.StartsAt:HH:mm} to {train.EndsAt:HH:mm}{late}");
    }

    Console.WriteLine($"{string.Join("; ", Meetings(plan))}{Environment.NewLine}");
}

static void Require(bool holds, string claim)
{
    if (!holds)
    {
        throw new InvalidOperationException($"It is not true that {claim}.");
    }
}

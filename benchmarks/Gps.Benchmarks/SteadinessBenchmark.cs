using System.Diagnostics;
using Gps.Core;

namespace Gps.Benchmarks;

/// <summary>What one new order without a due date does to a plan, and how long a kept order takes on a large one.</summary>
internal static class SteadinessBenchmark
{
    private const int Machines = 12;
    private const long FirstSeed = 201;
    private const int Seeds = 3;

    /// <summary>The part of the old makespan that has passed.</summary>
    private const decimal Passed = 0.2m;

    private static readonly Core.Objective Tardiness = Core.Objective.TotalTardiness;
    private static readonly Options Defaults = OptionsModule.withObjective(Tardiness, OptionsModule.defaults);

    public static void Run(TextWriter output)
    {
        output.WriteLine("| Family | Jobs | Seed | Order | Old tardiness | New | Reordered, of the open operations | Seconds |");
        output.WriteLine("|---|--:|--:|---|--:|--:|--:|--:|");
        foreach (var family in new[] { "factory", "plant" })
        {
            for (var seed = FirstSeed; seed < FirstSeed + Seeds; seed++)
            {
                output.WriteLine(Row(family, 200, seed, keepsOrder: false));
            }

            output.WriteLine(Row(family, 10_000, FirstSeed, keepsOrder: true));
        }
    }

    private static string Row(string family, int jobs, long seed, bool keepsOrder)
    {
        var before = Runs.Generate(family, jobs, Machines, seed);
        var old = Runs.OrThrow(Core.Solver.solve(Defaults, before));
        var now = decimal.Round(Passed * before.ToTime(ScheduleModule.makespan(old.Schedule)));
        var situation = SituationModule.withPlan(old.Schedule, SituationModule.at(now));

        var copied = before.Job(0);
        var added = JobModule.withFamilies(
            Enumerable.Range(copied.First, copied.Last - copied.First + 1).Select(copied.FamilyOn),
            JobModule.perMachine("new", copied.First, Enumerable.Range(copied.First, copied.Last - copied.First + 1).Select(copied.TimeOn)));
        var after = Runs.OrThrow(InstanceModule.onCalendar(before.Clock, InstanceModule.machines(before), InstanceModule.jobs(before).Append(added)));

        var watch = Stopwatch.StartNew();
        var revision = Runs.OrThrow(RevisionModule.solve(Defaults, keepsOrder ? SituationModule.keepingOrder(situation) : situation, after));
        var seconds = watch.Elapsed.TotalSeconds;
        var open = Timetable.ofSchedule(old.Schedule).Count(operation => operation.Start >= now);
        return FormattableString.Invariant(
            $"| `{family}` | {jobs:N0} | {seed} | {(keepsOrder ? "kept" : "free")} | {old.Value:N0} | {revision.Solution.Value:N0} | {(double)revision.Changes.Reordered.Length / open:0.0%} | {seconds:F2} |");
    }
}

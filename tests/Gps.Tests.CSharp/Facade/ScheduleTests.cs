using Gps.Interop;

namespace Gps.Tests.CSharp;

public static class ScheduleTests
{
    private static readonly Instance Line = new InstanceBuilder("cut", "weld", "paint", "spare")
        .AddJob("a", "cut", [2, 0, 3], release: 1, weight: 2)
        .AddJob("b", "cut", [0, 4, 1])
        .AddJob("idle", "cut", "weld", 0, release: 3)
        .Build();

    private static readonly Operation[] Plan = [new("a", 1, 2, 4), new("a", 3, 7, 10), new("b", 2, 1, 5), new("b", 3, 5, 6)];

    public static void Results_by_job()
    {
        var schedule = Schedule.FromOperations(Line, Plan);

        Assert.Equal(
            [("a", 2m, 10m, 4m), ("b", 1m, 6m, 1m), ("idle", 3m, 3m, 0m)],
            schedule.Jobs.Select(job => (job.Id, job.Start, job.End, job.WaitingTime)));
        Assert.Equal(Plan, schedule.Operations);
        Assert.Equal((10m, 29m), (schedule.Makespan, schedule.TotalCompletion));
        Assert.Equal(Line.Job("b"), schedule.Job("b").Job);
        Assert.Throws<ArgumentOutOfRangeException>(() => schedule.Jobs[3]);
    }

    public static void Results_by_machine()
    {
        var schedule = Schedule.FromOperations(Line, Plan);
        var paint = schedule.Machine("paint");

        Assert.Equal([Plan[3], Plan[1]], paint.Operations);
        Assert.Equal((3, 5m, 10m, 4m, 6m, 3m), (paint.Number, paint.Start, paint.End, paint.BusyTime, paint.IdleTime, paint.WaitingTime));
        Assert.Equal([0.2, 0.4, 0.4, 0], schedule.Machines.Select(machine => machine.Utilisation));
        Assert.Equal(schedule.Jobs.Sum(job => job.WaitingTime), schedule.Machines.Sum(machine => machine.WaitingTime));
    }

    public static void Machines_and_jobs_list_the_same_operations_on_a_long_line()
    {
        var schedule = Solver.Solve(Families.Generate("unrelated", 40, 256), new() { Algorithm = Algorithm.Insertion }).Verified().Schedule;

        Assert.Equal(
            schedule.Operations.OrderBy(operation => (operation.Machine, operation.Start)),
            schedule.Machines.SelectMany(machine => machine.Operations));
    }

    public static void Each_kind_of_violation_has_its_job_machine_and_time()
    {
        static (ViolationKind, string, int, decimal) Only(params Operation[] operations)
        {
            var violation = Assert.Single(Verifier.Verify(Line, operations));
            return (violation.Kind, violation.JobId, violation.Machine, violation.Time);
        }

        Assert.Equal((ViolationKind.Overlap, "b", 3, 8), Only([.. Plan[..3], new("b", 3, 8, 9)]));
        Assert.Equal((ViolationKind.Order, "b", 3, 4), Only([.. Plan[..3], new("b", 3, 4, 5)]));
        Assert.Equal((ViolationKind.Release, "a", 1, 0), Only([new("a", 1, 0, 2), .. Plan[1..]]));
        Assert.Equal((ViolationKind.Duration, "b", 3, 5), Only([.. Plan[..3], new("b", 3, 5, 6.5m)]));
        Assert.Equal((ViolationKind.Missing, "b", 3, 5), Only(Plan[..3]));
        Assert.Equal((ViolationKind.Unexpected, "c", 1, 0), Only([.. Plan, new("c", 1, 0, 1)]));
    }

    public static void Infeasible_operations_never_become_a_schedule()
    {
        var error = Assert.Throws<InvalidInputException>(() => Schedule.FromOperations(Line, Plan[..3]));

        Assert.Equal("job 'b': missing on machine 'paint', time 5: the operation is not scheduled", error.Message);
    }

    public static void Reading_one_result_does_not_list_them_all()
    {
        var instance = Families.Generate("uniform", 5000, 60);
        var core = Solver.Solve(instance, new() { Algorithm = Algorithm.FurthestToGo }).ToCore();

        var before = GC.GetAllocatedBytesForCurrentThread();
        var last = core.ToFacade().Jobs[^1].Operations[0];

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, instance.OperationCount);
        Assert.Equal("j5000", last.JobId);
    }

    public static void Core_objects_cross_over_without_copying_and_are_verified()
    {
        var solution = Solver.Solve(Line).Verified();
        var allAtZero = Core.ScheduleModule.ofStarts(Line.ToCore(), Microsoft.FSharp.Core.FuncConvert.FromFunc((int _, int _) => 0L));

        Assert.Same(Line.ToCore(), Line.ToCore().ToFacade().ToCore());
        Assert.Same(solution.Schedule.ToCore(), solution.ToCore().ToFacade().Schedule.ToCore().ToFacade().ToCore());
        Assert.Throws<InvalidInputException>(() => allAtZero.ToFacade());
    }
}

using System.Text.Json;
using Gps.IO;

namespace Gps.Tests.CSharp;

public static class PlantScheduleTests
{
    public static void A_job_runs_on_the_chosen_machines_and_ends_after_its_pauses()
    {
        var plan = Joinery.Plan;

        Assert.Equal(Joinery.Operations, plan.Operations);
        Assert.Equal([10, 0, 0, 0, 0], plan.Operations.Select(operation => operation.PausedTime));
        Assert.Equal(
            [(4, 32, 18, 4), (2, 7, 5, 2), (32, 40, 7, 1), (40, 40, 0, 0)],
            plan.Jobs.Select(job => (job.Start, job.End, job.WorkTime, job.WaitingTime)));
        Assert.Equal(12, plan.Job("door").Job.TimeOn(2));
    }

    public static void A_machine_is_busy_for_a_share_of_its_open_time()
    {
        var machines = Joinery.Plan.Machines;

        Assert.Equal(["Drill", "Drill", null], machines.Select(machine => machine.Station));
        Assert.Equal([(26, 11, 15), (28, 5, 23), (20, 14, 12)], machines.Select(machine => (machine.OpenTime, machine.BusyTime, machine.IdleTime)));
        Assert.Equal([42, 18, 40], machines.Select(machine => Math.Round(100 * machine.Utilisation)));
        Assert.Equal(["shelf"], machines[1].Operations.Select(operation => operation.JobId));
    }

    public static void Changeovers_start_from_the_set_up_and_pause() =>
        Assert.Equal([new("oak", "ash", 0, 4), new Changeover("ash", "oak", 22, 30)], Joinery.Plan.Machine("Drill 1").Changeovers);

    public static void A_breach_of_a_new_rule_has_its_own_kind()
    {
        IEnumerable<ViolationKind> KindsWith(int place, Operation other) => Verifier
            .Verify(Joinery.Instance, Joinery.Operations.Select((operation, index) => index == place ? other : operation))
            .Select(violation => violation.Kind);

        Assert.Equal([ViolationKind.Closed], KindsWith(4, new("frame", 3, 35, 39)));
        Assert.Equal([ViolationKind.After], KindsWith(3, new("frame", 1, 31, 34)));
        Assert.Equal([ViolationKind.Duration], KindsWith(0, new("door", 1, 4, 12)));
    }

    public static void A_serialised_plan_carries_its_instance_with_all_choices()
    {
        var options = new JsonSerializerOptions { Converters = { new GpsJsonConverter() } };
        var solution = Solver.Solve(Families.Generate("plant", 12, 12, 3), new() { Algorithm = Algorithm.Insertion });

        var plan = JsonSerializer.Deserialize<Schedule>(JsonSerializer.Serialize(Joinery.Plan, options), options)!;
        var read = JsonSerializer.Deserialize<Solution>(JsonSerializer.Serialize(solution, options), options)!;

        Assert.Equal(Joinery.Operations, plan.Operations);
        Assert.Equal(12, plan.Instance.Job("door").TimeOn(2));
        Assert.Equal(solution.Schedule.Operations.Select(step => (step, step.EndsAt)), read.Schedule.Operations.Select(step => (step, step.EndsAt)));
    }
}

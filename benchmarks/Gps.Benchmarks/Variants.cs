using Gps.Core;

namespace Gps.Benchmarks;

/// <summary>Changes that give a generated instance another rule.</summary>
internal static class Variants
{
    public static Core.Instance AsItIs(Core.Instance instance) => instance;

    /// <summary>Adds a job of weight 0 that crosses the whole line from right to left, in a tick on each machine.</summary>
    public static Core.Instance ReverseJob(Core.Instance instance) =>
        WithJobs(instance, jobs => jobs.Append(JobModule.reversed(JobModule.withWeight(0, JobModule.create("reverse", 1, instance.MachineCount, 1)))));

    /// <summary>Stops the first machine for a tick, after every plan has ended.</summary>
    public static Core.Instance LateStop(Core.Instance instance)
    {
        var line = InstanceModule.machines(instance).ToArray();
        var stops = instance.Downtime(1).Select(stop => Tuple.Create((decimal)stop.Item1, (decimal)stop.Item2));
        line[0] = MachineModule.withDowntime(stops.Append(Tuple.Create((decimal)instance.Horizon, instance.Horizon + 1m)), line[0]);
        return Runs.OrThrow(InstanceModule.onMachines(line, InstanceModule.jobs(instance)));
    }

    /// <summary>Gives each job one of five families, and each machine a changeover.</summary>
    public static Core.Instance Changeovers(Core.Instance instance) =>
        Runs.OrThrow(InstanceModule.onMachines(
            InstanceModule.machines(instance).Select(machine => MachineModule.withChangeover(40, machine)),
            InstanceModule.jobs(instance).Select((job, index) => JobModule.withFamily($"f{index % 5}", job))));

    /// <summary>Makes all jobs due when the busiest machine could have done half of its work.</summary>
    public static Core.Instance OneDueDate(Core.Instance instance)
    {
        var due = InstanceModule.loads(instance).Max() / 2;
        return WithJobs(instance, jobs => jobs.Select(job => JobModule.withDue(due, job)));
    }

    /// <summary>Groups the machines into stations of three.</summary>
    public static Core.Instance InThrees(Core.Instance instance) =>
        Runs.OrThrow(InstanceModule.onMachines(
            InstanceModule.machines(instance).Select((machine, index) => MachineModule.inStation($"s{index / 3}", machine)),
            InstanceModule.jobs(instance)));

    /// <summary>Makes the times too fine for the searches that count in 32 bits.</summary>
    public static Core.Instance FineTimes(Core.Instance instance) =>
        WithJobs(instance, jobs => jobs.Select((job, index) => JobModule.perMachine(
            job.Id, job.First, Enumerable.Range(job.First, job.Last - job.First + 1).Select(machine => (job.TimeOn(machine) * 1_000_003) + index))));

    /// <summary>What is left to plan if all jobs but every tenth keep the order of a first plan.</summary>
    public static Core.Instance KeptOrder(Core.Instance instance)
    {
        var old = Insertion.bySize(0.5, InstanceModule.restrict(Enumerable.Range(0, instance.JobCount).Where(job => job % 10 > 0), instance));
        var situation = SituationModule.keepingOrder(SituationModule.withPlan(old, SituationModule.at(0)));
        return Remainder.ofInstance(Runs.OrThrow(Replanning.apply(situation, instance)));
    }

    public static Func<Core.Instance, Core.Instance> Under(Core.Flow flow) => instance => Runs.OrThrow(InstanceModule.withFlow(flow, instance));

    private static Core.Instance WithJobs(Core.Instance instance, Func<IEnumerable<Core.Job>, IEnumerable<Core.Job>> change) =>
        Runs.OrThrow(InstanceModule.onMachines(InstanceModule.machines(instance), change(InstanceModule.jobs(instance))));
}

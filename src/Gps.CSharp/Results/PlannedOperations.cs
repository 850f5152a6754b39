using System.Collections;

namespace Gps;

/// <summary>A schedule's operations, which carry what its machines remember even if there are none.</summary>
internal sealed class PlannedOperations(Schedule schedule) : IEnumerable<Operation>, IRecordedPlan
{
    public Core.PlanRecord RecordFor(Core.Instance instance) =>
        Core.OldPlan.align(schedule.Inner.Instance, instance, Core.PlanRecordModule.ofSchedule(schedule.Inner)).OrThrow();

    public IEnumerator<Operation> GetEnumerator() => schedule.Jobs.SelectMany(job => job.Operations).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

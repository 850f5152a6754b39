using Gps.Interop;

namespace Gps.IO;

/// <summary>What is written or drawn: a schedule, the run that made it, and how it differs from an old plan.</summary>
internal sealed record Report(Schedule Schedule, Solution? Solution, RevisedPlan? Revision = null)
{
    /// <summary>The schedule in ticks.</summary>
    public Core.Schedule Times { get; } = Schedule.ToCore();

    /// <summary>The instance with its choices made: at each station, a job has a time on one machine.</summary>
    public Core.Instance Instance => Times.Assigned;

    /// <summary>How the schedule differs from an older one, if it is compared with one.</summary>
    public PlanChanges? Changes { get; private init; } = Revision?.Changes;

    /// <summary>The answer to a new order that the schedule belongs to, if any.</summary>
    public Offer? Offer { get; private init; }

    /// <summary>Whether jobs may hold machines after their operations have ended.</summary>
    public bool IsBlocking { get; } = Schedule.Instance.Flow == Flow.Blocking;

    /// <summary>What replanning has settled about an operation.</summary>
    public OperationState StateOf(int job, int machine) => Instance.Now is null ? OperationState.Open : (OperationState)Core.Past.stateOf(job, machine, Times.Instance);

    /// <summary>The work that an operation has left, if it is running.</summary>
    public decimal? Remaining(int job, int machine) =>
        StateOf(job, machine) == OperationState.Running ? RecordJson.RemainingOf(Times.Instance, Operation.Of(Times, job, machine)) : null;

    public static Report Of(Schedule schedule) => new(schedule, null);

    public static Report Of(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return new(solution.Schedule, solution);
    }

    public static Report Of(PlanChanges changes)
    {
        ArgumentNullException.ThrowIfNull(changes);
        return new(changes.Schedule, null) { Changes = changes };
    }

    public static Report Of(Offer offer)
    {
        ArgumentNullException.ThrowIfNull(offer);
        return Of(offer.Changes) with { Offer = offer };
    }

    public static Report Of(RevisedPlan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return new(plan.Schedule, plan.Solution, plan);
    }
}

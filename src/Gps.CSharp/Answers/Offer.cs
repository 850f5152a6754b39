namespace Gps;

/// <summary>One way to take on a new order. It is immutable.</summary>
public sealed class Offer
{
    private readonly OldPlan old;

    internal Offer(Promise promise, Instance instance, IEnumerable<int> jobs, Core.Offer inner, OldPlan old)
    {
        (Promise, this.old, IsProved) = (promise, old, inner.IsProved);
        Schedule = new(instance, inner.Schedule);
        Jobs = [.. jobs.Select(job => Schedule.Jobs[job])];
        Delayed = [.. inner.Delayed.Select(finish => new FinishChange(Schedule, finish))];
    }

    /// <summary>The promise that it is part of.</summary>
    public Promise Promise { get; }

    /// <summary>The whole plan.</summary>
    public Schedule Schedule { get; }

    /// <summary>The order's jobs, with their finishes in that plan.</summary>
    public IReadOnlyList<ScheduledJob> Jobs { get; }

    /// <summary>Whether the run has proved that no plan of this kind finishes the order sooner.</summary>
    public bool IsProved { get; }

    /// <summary>
    /// The other jobs that finish later for it. Here a job's old finish is the one that it has without the order, and its shift
    /// counts as the instance does.
    /// </summary>
    public IReadOnlyList<FinishChange> Delayed { get; }

    /// <summary>Those of them that would then be late, and otherwise are not.</summary>
    public IReadOnlyList<FinishChange> NewlyLate => field ??= [.. Delayed.Where(finish => finish.Job.IsLate && !finish.WasLate)];

    /// <summary>How the plan differs from the old one, for whatever reason.</summary>
    public PlanChanges Changes => field ??= old.ChangesIn(Schedule);

    /// <summary>The order's finishes, and how many other jobs it delays.</summary>
    public override string ToString() => $"{string.Join(", ", Jobs)}; {Delayed.Count} delayed, {NewlyLate.Count} newly late";
}

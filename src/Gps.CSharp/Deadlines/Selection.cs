namespace Gps;

/// <summary>Some of an instance's jobs with a verified schedule, and the jobs left out. It is immutable.</summary>
public sealed class Selection
{
    private readonly Core.PartialSchedule inner;

    internal Selection(Instance instance, Core.PartialSchedule inner)
    {
        this.inner = inner;
        Schedule = new Schedule(new Instance(inner.Schedule.Instance), inner.Schedule);
        LeftOut = [.. inner.LeftOut.Select(job => instance.Jobs[job])];
    }

    /// <summary>The number of chosen jobs.</summary>
    public int Count => inner.Count;

    /// <summary>The schedule. Its instance has the same machines and the chosen jobs alone, in input order.</summary>
    public Schedule Schedule { get; }

    /// <summary>The jobs that were not chosen, in input order.</summary>
    public IReadOnlyList<Job> LeftOut { get; }

    /// <summary>When so many of the chosen jobs are complete.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative or above <see cref="Count"/>.</exception>
    public decimal TimeOfCount(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Count);
        return inner.Whole.ToTime(inner.TimeOfCount(count));
    }
}

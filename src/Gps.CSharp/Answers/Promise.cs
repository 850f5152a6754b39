namespace Gps;

/// <summary>When a new order can be finished. It is immutable.</summary>
public sealed class Promise
{
    internal Promise(Core.Promise inner, SituationReading situation)
    {
        var (instance, old) = (situation.WithDates(inner.Earliest.Schedule.Instance), situation.Old);
        WithoutDelay = new(this, instance, inner.Jobs, inner.WithoutDelay, old);
        Earliest = new(this, instance, inner.Jobs, inner.Earliest, old);
    }

    /// <summary>The earliest finish found that makes no other job finish later.</summary>
    public Offer WithoutDelay { get; }

    /// <summary>The earliest finish found at all, in the plan that then has the least total tardiness found.</summary>
    public Offer Earliest { get; }
}

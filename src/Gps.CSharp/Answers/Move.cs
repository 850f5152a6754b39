namespace Gps;

/// <summary>An operation that two plans have, and that the new one has moved or reordered.</summary>
/// <param name="Before">The operation in the old plan. In <see cref="RevisedPlan.Moved"/>, it counts time as the new instance does.</param>
/// <param name="After">The operation in the new plan.</param>
public readonly record struct Move(Operation Before, Operation After)
{
    /// <summary>How much later it starts; negative if earlier. Between dates it is in seconds of real time.</summary>
    public decimal Shift => (Before.StartsAt, After.StartsAt) is ({ } before, { } after)
        ? Core.Seconds.ofTicks((Before.Source?.Clock.HasOffsets == After.Source?.Clock.HasOffsets ? after - before : after.DateTime - before.DateTime).Ticks)
        : After.Start - Before.Start;
}

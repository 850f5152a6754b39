namespace Gps;

/// <summary>
/// Where a job's time goes from its release to its finish. Of causes that hold at once, closed hours count first, then
/// downtime, then what the machine is busy with. It is immutable.
/// </summary>
public sealed class Explanation
{
    private readonly Core.Explanation inner;
    private readonly Core.Instance instance;

    internal Explanation(Schedule schedule, Core.Explanation inner)
    {
        (this.inner, instance) = (inner, schedule.Inner.Instance);
        Job = schedule.Jobs[inner.Job];
    }

    /// <summary>The job.</summary>
    public ScheduledJob Job { get; }

    /// <summary>Its release, or its first start if it really started sooner.</summary>
    public decimal From => instance.ToTime(inner.From);

    /// <summary>The time from then to its finish.</summary>
    public decimal TotalTime => instance.ToTime(inner.Until - inner.From);

    /// <summary>That time in order, without gaps or overlaps.</summary>
    public IReadOnlyList<Spell> Spells => field ??=
    [
        .. inner.Spells.Select(spell => new Spell(
            (SpellCause)spell.Cause,
            instance.ToTime(spell.From),
            instance.ToTime(spell.Until),
            spell.Machine.ToNullable(),
            spell.Other is { } other ? instance.Id(other.Value) : null)),
    ];

    /// <summary>The jobs that it queues behind, and for how long, the longest first.</summary>
    public IReadOnlyList<(string JobId, decimal Time)> Behind => field ??= LongestBehind(int.MaxValue).Longest;

    internal long OperationsAhead => inner.OperationsAhead;

    internal string? AwaitedId => inner.Awaited is { } other ? instance.Id(other.Value) : null;

    /// <summary>The time that goes to a cause. Over all causes, these add up to <see cref="TotalTime"/>.</summary>
    public decimal TimeOf(SpellCause cause) => instance.ToTime(inner.Total((Core.SpellCause)cause));

    /// <summary>The id, and the causes that take time.</summary>
    public override string ToString() => $"{Job.Id}: " + string.Join(
        ", ", Enum.GetValues<SpellCause>().Where(cause => TimeOf(cause) > 0).Select(cause => FormattableString.Invariant($"{cause} {TimeOf(cause)}")));

    internal ((string JobId, decimal Time)[] Longest, int Count) LongestBehind(int most)
    {
        var (longest, count) = inner.LongestBehind(most);
        return ([.. longest.Select(other => (instance.Id(other.Item1), instance.ToTime(other.Item2)))], count);
    }

    internal IEnumerable<(int Machine, decimal Time)> Places(SpellCause cause) =>
        inner.Places((Core.SpellCause)cause).Select(place => (place.Item1, instance.ToTime(place.Item2)));
}

namespace Gps;

/// <summary>What replanning starts from. Whatever has not started by <paramref name="Now"/> starts then or later.</summary>
/// <param name="Now">The time of replanning.</param>
public sealed record Situation(TimeValue Now)
{
    /// <summary>
    /// The plan that is under way: a schedule's operations, which may belong to another instance, or those read from a
    /// file, whose flow then counts unless the instance was given one. Without <see cref="Progress"/>, it is taken to have happened until now.
    /// </summary>
    public IEnumerable<Operation>? OldPlan { get; init; }

    /// <summary>What has really happened. Nothing else has started, whatever the old plan says.</summary>
    public IEnumerable<Booking>? Progress { get; init; }

    /// <summary>Whether every open operation of the old plan keeps its machine and its order. New jobs go in where they do best.</summary>
    public bool KeepOrder { get; init; }

    /// <summary>What the old plan starts before so long after now keeps its machine and its order, and nothing goes before it.</summary>
    public TimeValue? Freeze { get; init; }

    internal Core.Situation ToCore(Core.Instance instance, OldPlan? old)
    {
        if (Freeze is { IsDate: true } || (KeepOrder && Freeze is not null))
        {
            throw new InvalidInputException("freeze", KeepOrder ? "keep the whole order or freeze a part, not both" : "the time to freeze is a length, not a date");
        }

        var situation = Core.SituationModule.atGiven(Now.ToCore());
        situation = old is null ? situation : Core.SituationModule.withRecord(old.Record, situation);
        situation = Progress is null
            ? situation
            : Core.SituationModule.withProgress(Progress.Select((booking, index) => booking.ToCore(instance, index)), situation);
        return Freeze is { } length ? Core.SituationModule.freezing(Core.ClockModule.timeOf(length.ToCore(), instance.Clock).OrThrow(), situation)
            : KeepOrder ? Core.SituationModule.keepingOrder(situation)
            : situation;
    }
}

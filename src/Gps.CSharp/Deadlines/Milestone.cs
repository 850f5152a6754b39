namespace Gps;

/// <summary>A demand that so many jobs, whichever they are, be complete by a deadline.</summary>
public readonly record struct Milestone
{
    /// <summary>At least <paramref name="count"/> jobs by <paramref name="deadline"/>, in the instance's unit.</summary>
    /// <exception cref="InvalidInputException">The deadline is a date, which <see cref="Clock.TimeOf"/> must convert first.</exception>
    public Milestone(TimeValue deadline, int count)
    {
        Deadline = deadline.IsDate
            ? throw new InvalidInputException("deadline", "a milestone counts from the plan's start; convert its date with the instance's Clock.TimeOf")
            : deadline.Amount;
        Count = count;
    }

    /// <summary>The deadline, in seconds if it was a <see cref="TimeSpan"/>.</summary>
    public decimal Deadline { get; }

    /// <summary>The number of jobs, those of earlier milestones included.</summary>
    public int Count { get; }

    /// <summary>The count and the deadline.</summary>
    public override string ToString() => FormattableString.Invariant($"{Count} by {Deadline}");
}

namespace Gps;

/// <summary>One rule that a list of operations breaks.</summary>
public sealed class Violation
{
    private readonly Core.Violation inner;
    private readonly Clock clock;

    internal Violation(Core.Violation inner, Clock clock) => (this.inner, this.clock) = (inner, clock);

    /// <summary>The rule.</summary>
    public ViolationKind Kind => (ViolationKind)inner.Kind.Tag;

    /// <summary>The job that breaks it.</summary>
    public string JobId => inner.JobId;

    /// <summary>The machine on which it does.</summary>
    public int Machine => inner.Machine;

    /// <summary>The operation's start, or for a missing one the time from which the job was ready for it.</summary>
    public decimal Time => inner.Time;

    /// <summary>The job that it overlaps, or follows too soon.</summary>
    public string? OtherJobId => inner.OtherJobId?.Value;

    /// <summary>One line with the rule, job, machine and time.</summary>
    public override string ToString() => CoreMessages.InForm(inner.ToString(), clock);

    // A problem names its job itself.
    internal Problem ToProblem() => new(ToString().Replace($": job '{JobId}', machine", " on machine", StringComparison.Ordinal))
    {
        JobId = JobId,
        Machine = Machine,
        Field = "operations",
    };
}

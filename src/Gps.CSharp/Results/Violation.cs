namespace Gps;

/// <summary>One rule that a list of operations breaks.</summary>
public sealed class Violation
{
    private readonly Core.Violation inner;

    internal Violation(Core.Violation inner) => this.inner = inner;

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

    /// <summary>One line with the rule, job, machine and time, in the instance's own names and form of time.</summary>
    public override string ToString() => inner.ToString();
}

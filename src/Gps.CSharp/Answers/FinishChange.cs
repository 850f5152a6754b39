namespace Gps;

/// <summary>When a job finishes in two plans.</summary>
public sealed class FinishChange
{
    private readonly Core.FinishChange inner;

    internal FinishChange(Schedule schedule, Core.FinishChange inner) => (Job, this.inner) = (schedule.Jobs[inner.Job], inner);

    /// <summary>The job in the new plan, with its finish there.</summary>
    public ScheduledJob Job { get; }

    /// <summary>Its finish in the old plan, as that plan counts time.</summary>
    public decimal OldEnd => inner.Before;

    /// <summary>The date and time of that finish, if the plans have dates.</summary>
    public DateTimeOffset? OldEndsAt => inner.BeforeAt.ToNullable();

    /// <summary>How much later it finishes; negative if earlier. Between two plans' dates it is in seconds of real time.</summary>
    public decimal Shift => inner.Shift;

    /// <summary>Whether it was late: by the old plan's due date if that plan's instance is known, and else by the new one.</summary>
    public bool WasLate => inner.WasLate;

    /// <summary>The id and the two finishes.</summary>
    public override string ToString() => FormattableString.Invariant($"{Job.Id}: {OldEnd} becomes {Job.End}");
}

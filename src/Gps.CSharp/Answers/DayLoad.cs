namespace Gps;

/// <summary>How a machine's time is used in one day. Work, changeovers and holds count only in its open time.</summary>
public sealed class DayLoad
{
    private readonly Core.Instance instance;
    private readonly Core.DayLoad inner;

    internal DayLoad(Core.Instance instance, Core.DayLoad inner) => (this.instance, this.inner) = (instance, inner);

    /// <summary>The machine's number, from 1.</summary>
    public int Machine => inner.Machine;

    /// <summary>The machine's name, or its number if it has none.</summary>
    public string MachineName => instance.MachineName(Machine);

    /// <summary>The date on the line's clock, if the days are those of a calendar.</summary>
    public DateOnly? Date => inner.Date.ToNullable();

    /// <summary>When the day begins, or the plan if that is later.</summary>
    public decimal From => instance.ToTime(inner.From);

    /// <summary>When the day ends.</summary>
    public decimal Until => instance.ToTime(inner.Until);

    /// <summary>The time in which the machine is neither closed nor down.</summary>
    public decimal OpenTime => instance.ToTime(inner.Open);

    /// <summary>The part of that in which it works.</summary>
    public decimal WorkTime => instance.ToTime(inner.Work);

    /// <summary>The part in which it changes over.</summary>
    public decimal ChangeoverTime => instance.ToTime(inner.Changeover);

    /// <summary>The part in which a job that has ended blocks it.</summary>
    public decimal HeldTime => instance.ToTime(inner.Held);

    /// <summary>The rest of its open time.</summary>
    public decimal IdleTime => instance.ToTime(inner.Idle);

    /// <summary>The time in which it would be open, but is down.</summary>
    public decimal Downtime => instance.ToTime(inner.Downtime);

    /// <summary>The share of its open time in which it is not idle, from 0 to 1; 0 if it is never open.</summary>
    public double Load => inner.Open == 0 ? 0 : (double)(inner.Open - inner.Idle) / inner.Open;

    /// <summary>The machine, the day and the load.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{MachineName}, {(Date is { } date ? date.ToString("O") : (object)From)}: {Load:0.#%} loaded");
}

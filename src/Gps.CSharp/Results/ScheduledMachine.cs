namespace Gps;

/// <summary>One machine's work in a <see cref="Schedule"/>.</summary>
public sealed class ScheduledMachine
{
    private readonly Schedule schedule;

    internal ScheduledMachine(Schedule schedule, int number)
    {
        this.schedule = schedule;
        Number = number;
    }

    /// <summary>The machine's number, from 1.</summary>
    public int Number { get; }

    /// <summary>The machine's name, or its number if it has none.</summary>
    public string Name => Instance.MachineName(Number);

    /// <summary>When its first operation starts, or 0 if it has none.</summary>
    public decimal Start => Operations is [var first, ..] ? first.Start : 0;

    /// <summary>When its last operation ends, or 0 if it has none.</summary>
    public decimal End => Operations is [.., var last] ? last.End : 0;

    /// <summary>The total time of its operations.</summary>
    public decimal BusyTime => Instance.ToTime(schedule.LoadOf(Number));

    /// <summary>The time for which jobs that it has finished still hold it: 0 unless the flow is <see cref="Flow.Blocking"/>.</summary>
    public decimal HeldTime => schedule.Instance.Flow == Flow.Blocking
        ? Instance.ToTime(Order.Sum(job => schedule.Inner.HeldUntil(job, Number) - schedule.Inner.End(job, Number)))
        : 0;

    /// <summary>The time from 0 to the makespan in which it is neither busy nor held.</summary>
    public decimal IdleTime => schedule.Makespan - BusyTime - HeldTime;

    /// <summary>The total time that jobs spend queueing for it.</summary>
    public decimal WaitingTime => Core.Waiting.among(Order, Number, schedule.Inner);

    /// <summary>The share of the makespan in which it is busy, from 0 to 1.</summary>
    public double Utilisation => BusyTime == 0 ? 0 : (double)(BusyTime / schedule.Makespan);

    /// <summary>Its operations in the order in which they run.</summary>
    public IReadOnlyList<Operation> Operations =>
        field ??= new ListView<Operation>(Order.Length, place => Operation.Of(schedule.Inner, Order[place], Number));

    /// <summary>Its changeovers that take time, in order.</summary>
    public IReadOnlyList<Changeover> Changeovers => field ??= [.. ListChangeovers()];

    private Core.Instance Instance => schedule.Inner.Instance;

    private int[] Order => field ??= schedule.OrderOn(Number);

    /// <summary>The name and the utilisation.</summary>
    public override string ToString() => FormattableString.Invariant($"{Name}: {Utilisation:0.#%} busy");

    private IEnumerable<Changeover> ListChangeovers()
    {
        foreach (var (before, after) in Order.Zip(Order.Skip(1)))
        {
            if (Instance.Changeover(Number, before, after) is > 0 and var time)
            {
                var start = schedule.Inner.HeldUntil(before, Number);
                yield return new(Instance.Family(before).Value, Instance.Family(after).Value, Instance.ToTime(start), Instance.ToTime(start + time));
            }
        }
    }
}

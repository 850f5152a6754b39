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

    /// <summary>The name of its station, if it is in one.</summary>
    public string? Station => Instance.Machine(Number).Station?.Value;

    /// <summary>When its first operation starts, or 0 if it has none.</summary>
    public decimal Start => Operations is [var first, ..] ? first.Start : 0;

    /// <summary>When its last operation ends, or 0 if it has none.</summary>
    public decimal End => Operations is [.., var last] ? last.End : 0;

    /// <summary>The time from 0 to the makespan in which it is not closed. Downtime is part of it.</summary>
    public decimal OpenTime => Instance.ToTime(Instance.OpenTime(Number, 0, Instance.ToTicks(schedule.Makespan)));

    /// <summary>The total time of its operations, without their pauses.</summary>
    public decimal BusyTime => Instance.ToTime(schedule.LoadOf(Number));

    /// <summary>The open time for which jobs that it has finished still hold it: 0 unless the flow is <see cref="Flow.Blocking"/>.</summary>
    public decimal HeldTime => schedule.Instance.Flow == Flow.Blocking
        ? OpenTimeOfAll(schedule.Inner.End, schedule.Inner.HeldUntil)
        : 0;

    /// <summary>The part of <see cref="OpenTime"/> in which it is neither busy nor held.</summary>
    public decimal IdleTime => OpenTime - BusyWhileOpen - HeldTime;

    /// <summary>The total time that jobs spend queueing for it.</summary>
    public decimal WaitingTime => Core.Waiting.among(Order, Number, schedule.Inner);

    /// <summary>
    /// The share of <see cref="OpenTime"/> in which it is busy, from 0 to 1. What an unattended machine does while it is
    /// closed does not count.
    /// </summary>
    public double Utilisation => BusyTime == 0 ? 0 : (double)(BusyWhileOpen / OpenTime);

    /// <summary>Its operations in the order in which they run.</summary>
    public IReadOnlyList<Operation> Operations =>
        field ??= new ListView<Operation>(Order.Length, place => Operation.Of(schedule.Inner, Order[place], Number));

    /// <summary>Its changeovers that take time, in order.</summary>
    public IReadOnlyList<Changeover> Changeovers => field ??= [.. ListChangeovers()];

    private Core.Instance Instance => schedule.Inner.Instance;

    private decimal BusyWhileOpen => Instance.RulesOn(Number).IsUnattended ? OpenTimeOfAll(schedule.Inner.Start, schedule.Inner.End) : BusyTime;

    private int[] Order => field ??= schedule.OrderOn(Number);

    /// <summary>The name and the utilisation.</summary>
    public override string ToString() => FormattableString.Invariant($"{Name}: {Utilisation:0.#%} busy");

    private decimal OpenTimeOfAll(Func<int, int, long> from, Func<int, int, long> until) =>
        Instance.ToTime(Order.Sum(job => Instance.OpenTime(Number, from(job, Number), until(job, Number))));

    private IEnumerable<Changeover> ListChangeovers()
    {
        var before = -1;
        foreach (var job in Order)
        {
            if (schedule.Inner.ChangeoverBefore(job, Number, before) is var (from, until) && from < until)
            {
                var isNext = !Core.Past.hasStarted(job, Number, Instance) && (before < 0 || Core.Past.hasStarted(before, Number, Instance));
                var family = isNext ? Core.Past.lastFamily(Number, Instance) : before < 0 ? Instance.Machine(Number).SetUpFor : Instance.FamilyOn(before, Number);
                var start = Math.Min(Instance.RulesOn(Number).After(from, 1) - 1, until);
                yield return new(family.Value, Instance.FamilyOn(job, Number).Value, Instance.ToTime(start), Instance.ToTime(until));
            }

            before = job;
        }
    }
}

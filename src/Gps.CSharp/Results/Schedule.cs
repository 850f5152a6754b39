namespace Gps;

/// <summary>
/// A schedule that has passed the verifier. It is immutable and safe to share between threads. Its jobs, machines and
/// operations are views that are made as they are read, so a large schedule costs no more memory than its starts.
/// </summary>
public sealed class Schedule
{
    private readonly Lazy<long> makespan;
    private readonly Lazy<long[]> loads;
    private readonly Lazy<JobsByMachine> occupants;
    private readonly Lazy<Microsoft.FSharp.Core.FSharpFunc<int, Core.Explanation>> explainer;

    internal Schedule(Instance instance, Core.Schedule inner)
    {
        Instance = instance;
        Inner = inner;
        Jobs = new ListView<ScheduledJob>(instance.Jobs.Count, index => new ScheduledJob(inner, index));
        Machines = new ListView<ScheduledMachine>(instance.MachineCount, index => new ScheduledMachine(this, index + 1));
        makespan = new(() => Core.ScheduleModule.makespan(inner));
        loads = new(() => Core.InstanceModule.loads(inner.Assigned));
        occupants = new(() => new JobsByMachine(inner.Assigned));
        explainer = new(() => Core.ExplanationModule.ofSchedule(inner));
    }

    /// <summary>The instance that is scheduled.</summary>
    public Instance Instance { get; }

    /// <summary>The schedule by job, in input order.</summary>
    public IReadOnlyList<ScheduledJob> Jobs { get; }

    /// <summary>The schedule by machine, in line order. Machine 1 is at index 0.</summary>
    public IReadOnlyList<ScheduledMachine> Machines { get; }

    /// <summary>Every operation that takes time, job by job.</summary>
    public IEnumerable<Operation> Operations => new PlannedOperations(this);

    /// <summary>The latest completion, or 0 without jobs.</summary>
    public decimal Makespan => Inner.Instance.ToTime(makespan.Value);

    /// <summary>The sum over jobs of weight × completion time.</summary>
    /// <exception cref="OverflowException">The sum outgrows 64-bit ticks. It never does where it was minimised.</exception>
    public decimal TotalCompletion => ValueOf(Objective.TotalCompletion);

    /// <summary>The jobs that end after their due dates, in input order.</summary>
    public IReadOnlyList<ScheduledJob> LateJobs => field ??= [.. Jobs.Where(job => job.IsLate)];

    internal Core.Schedule Inner { get; }

    /// <summary>
    /// The schedule of a caller's own operations, to use as a warm start or to draw. A start with more decimal places
    /// than the instance has is rounded down, which keeps the schedule feasible and completes no job later.
    /// </summary>
    /// <exception cref="InvalidInputException">The operations are not feasible. Each violation is one problem.</exception>
    public static Schedule FromOperations(Instance instance, IEnumerable<Operation> operations)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(operations);
        var result = Core.Timetable.toSchedule(instance.Inner, operations.Select(operation => operation.ToCore()));
        return result.IsOk ? new Schedule(instance, result.ResultValue) : throw Infeasible(result.ErrorValue);
    }

    /// <summary>The schedule's value under any objective, whichever was minimised.</summary>
    /// <exception cref="OverflowException">A sum outgrows 64-bit ticks. It never does where it was minimised.</exception>
    public decimal ValueOf(Objective objective) =>
        Inner.Instance.ToValue(objective.ToCore(), Core.ScheduleModule.value(objective.ToCore(), Inner));

    /// <summary>The schedule of the job with this id.</summary>
    /// <exception cref="KeyNotFoundException">There is no such job.</exception>
    public ScheduledJob Job(string id) => Jobs[Instance.Job(id).Index];

    /// <summary>The schedule of the machine with this number or name.</summary>
    /// <exception cref="KeyNotFoundException">There is no such machine.</exception>
    public ScheduledMachine Machine(MachineId machine) => Machines[Instance.MachineNumber(machine) - 1];

    /// <summary>Why the job with this id finishes when it does.</summary>
    /// <exception cref="KeyNotFoundException">There is no such job.</exception>
    public Explanation Explain(string id) => new(this, explainer.Value.Invoke(Instance.Job(id).Index));

    /// <summary>How this plan differs from an older one, which may belong to another instance.</summary>
    /// <exception cref="InvalidInputException">Only one of the plans has dates, or only one has plain numbers.</exception>
    public PlanChanges ChangesSince(Schedule old)
    {
        ArgumentNullException.ThrowIfNull(old);
        return ChangesSince(old.Instance, old.Operations);
    }

    /// <summary>The same for an older plan's operations, such as a file's, which need not be feasible.</summary>
    /// <param name="instance">The instance whose machines and clock they count in, and whose due dates they were to meet.</param>
    /// <param name="operations">The older plan.</param>
    /// <inheritdoc cref="ChangesSince(Schedule)" path="/exception"/>
    public PlanChanges ChangesSince(Instance instance, IEnumerable<Operation> operations)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(operations);
        return PlanChanges.Since(instance.Inner, operations, this);
    }

    /// <summary>
    /// Each machine's load on each day from the first with work, or that of replanning, to the last. With dates, those are
    /// the days of the line's clock, closed ones too; without, 24 hours each. A plan in plain numbers is one day.
    /// </summary>
    public IEnumerable<DayLoad> LoadByDay() => Core.Load.byDay(Inner).Select(load => new DayLoad(Inner.Instance, load));

    /// <summary>The same in days of a given length, from time 0 and as the instance counts.</summary>
    /// <exception cref="InvalidInputException">The length is not positive, or has more decimal places than the instance's times.</exception>
    public IEnumerable<DayLoad> LoadByDay(decimal length) =>
        Inner.Instance.ToTicks(length) is > 0 and var ticks && Inner.Instance.ToTime(ticks) == length
            ? Core.Load.every(ticks, Inner).Select(load => new DayLoad(Inner.Instance, load))
            : throw new InvalidInputException("time", "a day's length must be positive, with no more decimal places than the instance's times");

    /// <inheritdoc cref="Equals"/>
    public static bool operator ==(Schedule? left, Schedule? right) => Equals(left, right);

    /// <summary>Whether they differ.</summary>
    public static bool operator !=(Schedule? left, Schedule? right) => !Equals(left, right);

    /// <summary>Whether the other runs every operation of an equal instance on the same machine at the same time.</summary>
    public override bool Equals(object? obj) => obj is Schedule other && Inner.Equals(other.Inner);

    /// <inheritdoc/>
    public override int GetHashCode() => Inner.GetHashCode();

    /// <summary>The makespan and, for a small schedule, what each machine runs when, in the input's form of time.</summary>
    public override string ToString() => Inner.ToString();

    /// <summary>Wraps a schedule that no solver has verified yet.</summary>
    internal static Schedule Verified(Instance instance, Core.Schedule inner) =>
        Core.Verifier.check(inner) is { IsEmpty: false } violations
            ? throw Infeasible(violations)
            : new Schedule(instance, inner);

    internal long LoadOf(int machine) => loads.Value[machine];

    internal int[] OrderOn(int machine)
    {
        var jobs = occupants.Value.On(machine);
        Array.Sort(Array.ConvertAll(jobs, job => Inner.Start(job, machine)), jobs);
        return jobs;
    }

    private static InvalidInputException Infeasible(IEnumerable<Core.Violation> violations) =>
        new(violations.Select(violation => Problem.From(violation.ToProblem())));
}

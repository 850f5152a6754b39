namespace Gps;

/// <summary>
/// A scheduling instance that has a schedule within a threshold exactly when some numbers can be split into triples of
/// equal sum (3-Partition): the thesis's Theorem 3 for makespan, and Theorem 4 for total completion time.
/// </summary>
public sealed class Reduction
{
    private readonly Core.Reduction inner;

    private Reduction(Core.Reduction inner)
    {
        this.inner = inner;
        Instance = new Instance(inner.Instance);
    }

    /// <summary>The scheduling instance. The job at index k stands for the number at index k.</summary>
    public Instance Instance { get; }

    /// <summary>The objective that <see cref="Threshold"/> limits.</summary>
    public Objective Objective => inner.Objective.ToFacade();

    /// <summary>The value that a schedule must not exceed.</summary>
    public decimal Threshold => inner.Threshold;

    /// <summary>The sum of each triple.</summary>
    public long TripleSum => inner.Source.Target;

    /// <summary>Reduces 3t numbers, each strictly between a quarter and a half of their sum over t.</summary>
    /// <exception cref="InvalidInputException">The numbers are not such, or the instance would be too large.</exception>
    public static Reduction FromThreePartition(IEnumerable<long> numbers, Objective objective = Objective.Makespan) =>
        new(Core.ReductionModule.create(objective.ToCore(), Source(numbers)).OrThrow());

    /// <summary>How large the instance would be. For total completion time, only a few small numbers fit.</summary>
    /// <exception cref="InvalidInputException">The numbers are no instance of 3-Partition, or the objective has no reduction.</exception>
    public static ReductionSize SizeOf(IEnumerable<long> numbers, Objective objective = Objective.Makespan)
    {
        var source = Source(numbers);
        try
        {
            return new(Core.ReductionModule.size(objective.ToCore(), source));
        }
        catch (ArgumentException refusal) when (refusal.ParamName == nameof(objective))
        {
            throw new InvalidInputException([new Problem(refusal.Message.Split(" (")[0]) { Kind = ProblemKind.NotCovered, Field = "objective" }]);
        }
    }

    /// <summary>A schedule within the threshold, from triples of indices into the numbers.</summary>
    /// <exception cref="InvalidInputException">The triples are not a partition with equal sums.</exception>
    public Schedule ScheduleOf(IEnumerable<(int First, int Second, int Third)> triples)
    {
        ArgumentNullException.ThrowIfNull(triples);
        return Schedule.Verified(Instance, Core.ReductionModule.scheduleOf(triples.Select(triple => triple.ToTuple()), inner).OrThrow());
    }

    /// <summary>The partition that a schedule within the threshold holds, as triples of indices into the numbers.</summary>
    /// <exception cref="InvalidInputException">The schedule exceeds the threshold, or is of another instance.</exception>
    public IReadOnlyList<(int First, int Second, int Third)> PartitionOf(Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        return [.. Core.ReductionModule.partitionOf(schedule.Inner, inner).OrThrow().Select(triple => triple.ToValueTuple())];
    }

    private static Core.ThreePartition Source(IEnumerable<long> numbers)
    {
        ArgumentNullException.ThrowIfNull(numbers);
        return Core.ThreePartitionModule.create(numbers).OrThrow();
    }
}

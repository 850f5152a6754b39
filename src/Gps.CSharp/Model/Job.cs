namespace Gps;

/// <summary>A job of an <see cref="Instance"/>. Two are equal if they have the same id, path, times and rules.</summary>
public sealed record Job
{
    private readonly Core.Instance instance;

    internal Job(Core.Instance instance, int index)
    {
        this.instance = instance;
        Index = index;
    }

    /// <summary>The job's position in the instance, from 0.</summary>
    public int Index { get; }

    /// <summary>The name that identifies the job within its instance.</summary>
    public string Id => instance.Id(Index);

    /// <summary>The first machine of the path in line order, from 1. A reverse job ends there.</summary>
    public int First => instance.First(Index);

    /// <summary>The last machine of the path, inclusive.</summary>
    public int Last => instance.Last(Index);

    /// <summary>Whether the job runs from its last machine to its first.</summary>
    public bool IsReverse => instance.IsReverse(Index);

    /// <summary>The earliest time at which the job may start.</summary>
    public decimal Release => instance.ToTime(instance.Release(Index));

    /// <summary>The job's factor in the objectives that are sums.</summary>
    public decimal Weight => instance.Weight(Index) / (decimal)Math.Pow(10, instance.WeightDecimals);

    /// <summary>The time by which the job should be complete, if there is one. It is negative if it was overdue at the start.</summary>
    public decimal? Due => instance.Due(Index) is { } due ? instance.ToTime(due.Value) : null;

    /// <summary>The due date as it was given, even outside the working hours, if the job has one and the plan has dates.</summary>
    public DateTimeOffset? DueAt => instance.DueAt(Index).ToNullable();

    /// <summary>The family that decides the changeovers before and after the job, if it has one for all its machines.</summary>
    public string? Family => instance.Family(Index)?.Value;

    /// <summary>The jobs that must be complete before it starts, in input order.</summary>
    public IReadOnlyList<Job> After => [.. instance.After(Index).Select(index => new Job(instance, index))];

    /// <summary>The texts that are shown with the job, by name, such as the columns of its order that planning does not use.</summary>
    public IReadOnlyDictionary<string, string> Attributes => instance.Attributes(Index).ToDictionary(pair => pair.Item1, pair => pair.Item2);

    /// <summary>The sum of the job's times on all machines, with the least at each station.</summary>
    public decimal TotalTime => instance.ToTime(instance.Length(Index));

    /// <summary>The time on a machine: 0 where the job passes without occupying it, and off its path.</summary>
    public decimal TimeOn(int machine) => instance.ToTime(instance.Time(Index, machine));

    /// <summary>The family that the job has on a machine of its path, if it has one there.</summary>
    public string? FamilyOn(int machine) => machine >= First && machine <= Last ? instance.FamilyOn(Index, machine)?.Value : null;

    /// <summary>The least time from the end of the job's previous operation to its start on a machine, or 0.</summary>
    public decimal LagOn(int machine) => TimeOn(machine) > 0 ? instance.ToTime(instance.Lag(Index, machine)) : 0;

    /// <summary>The time before which the job may not start on a machine, or 0.</summary>
    public decimal EarliestOn(int machine) => TimeOn(machine) > 0 ? instance.ToTime(instance.Earliest(Index, machine)) : 0;

    /// <summary>Whether the other has the same id, path, times and rules, wherever it stands in whichever instance.</summary>
    public bool Equals(Job? other) => other is not null && (ReferenceEquals(instance, other.instance)
        ? Index == other.Index
        : instance.Job(Index).Equals(other.instance.Job(other.Index)) && DueAt == other.DueAt);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Id, First, Last);

    /// <summary>The id and the path, in the direction in which the job runs.</summary>
    public override string ToString() => IsReverse ? $"{Id} ({Last}..{First})" : $"{Id} ({First}..{Last})";
}

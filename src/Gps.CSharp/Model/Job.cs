namespace Gps;

/// <summary>A job of an <see cref="Instance"/>. Two are equal if they are the same job of the same instance.</summary>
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

    /// <summary>The first machine of the path, from 1.</summary>
    public int First => instance.First(Index);

    /// <summary>The last machine of the path, inclusive.</summary>
    public int Last => instance.Last(Index);

    /// <summary>The earliest time at which the job may start.</summary>
    public decimal Release => instance.ToTime(instance.Release(Index));

    /// <summary>The job's factor in the total completion time.</summary>
    public decimal Weight => instance.Weight(Index) / (decimal)Math.Pow(10, instance.WeightDecimals);

    /// <summary>The sum of the job's times on all machines.</summary>
    public decimal TotalTime => instance.ToTime(instance.Length(Index));

    /// <summary>The time on a machine: 0 where the job passes without occupying it, and off its path.</summary>
    public decimal TimeOn(int machine) => instance.ToTime(instance.Time(Index, machine));

    /// <summary>The id and the path.</summary>
    public override string ToString() => $"{Id} ({First}..{Last})";
}

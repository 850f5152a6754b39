namespace Gps;

/// <summary>A value that no schedule can beat, and where it comes from: the bottleneck.</summary>
public sealed class Bound
{
    internal Bound(Core.Instance instance, Core.Objective objective, Core.LowerBound bound)
    {
        Value = instance.ToValue(objective, bound.Value);
        Method = (BoundMethod)bound.Method;
        FirstMachine = bound.Machines?.Value.Item1;
        LastMachine = bound.Machines?.Value.Item2;
        JobId = bound.Job is { } job ? instance.Id(job.Value) : null;
        Explanation = Core.LowerBoundModule.explain(instance, bound.Under(objective));
    }

    /// <summary>The bound.</summary>
    public decimal Value { get; }

    /// <summary>The argument that proves it.</summary>
    public BoundMethod Method { get; }

    /// <summary>The first machine of the bottleneck, if the argument has one.</summary>
    public int? FirstMachine { get; }

    /// <summary>The last machine of the bottleneck, if the argument has one.</summary>
    public int? LastMachine { get; }

    /// <summary>The job that the argument turns on, if there is one.</summary>
    public string? JobId { get; }

    /// <summary>One sentence that says where the bound comes from, with the instance's own names and form of time.</summary>
    public string Explanation { get; }

    private (decimal, BoundMethod, int?, int?, string?, string) Traits => (Value, Method, FirstMachine, LastMachine, JobId, Explanation);

    /// <inheritdoc cref="Equals"/>
    public static bool operator ==(Bound? left, Bound? right) => Equals(left, right);

    /// <summary>Whether they differ.</summary>
    public static bool operator !=(Bound? left, Bound? right) => !Equals(left, right);

    /// <summary>Whether the other says the same.</summary>
    public override bool Equals(object? obj) => obj is Bound other && Traits == other.Traits;

    /// <inheritdoc/>
    public override int GetHashCode() => Traits.GetHashCode();

    /// <summary>The value and the explanation.</summary>
    public override string ToString() => FormattableString.Invariant($"{Value}: {Explanation}");
}

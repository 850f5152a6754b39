using System.Numerics;

namespace Gps;

/// <summary>How large the instance of a <see cref="Reduction"/> is, known without building it.</summary>
public sealed class ReductionSize
{
    private readonly Core.ReductionSize inner;

    internal ReductionSize(Core.ReductionSize inner) => this.inner = inner;

    /// <summary>The number of jobs.</summary>
    public BigInteger Jobs => inner.Jobs;

    /// <summary>The number of machines.</summary>
    public BigInteger Machines => inner.Machines;

    /// <summary>The number of machines on each job's path, summed over the jobs.</summary>
    public BigInteger Operations => inner.Operations;
}

namespace Gps;

/// <summary>What is minimised.</summary>
public enum Objective
{
    /// <summary>The time at which the last job completes.</summary>
    Makespan,

    /// <summary>The sum over jobs of weight × completion time.</summary>
    TotalCompletion,
}

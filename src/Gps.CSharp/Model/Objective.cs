namespace Gps;

/// <summary>What is minimised.</summary>
public enum Objective
{
    /// <summary>The time at which the last job completes.</summary>
    Makespan,

    /// <summary>The sum over jobs of weight × completion time.</summary>
    TotalCompletion,

    /// <summary>The sum over jobs of weight × (completion − release).</summary>
    TotalFlow,

    /// <summary>The sum over jobs of weight × tardiness, which is the time by which completion passes the due date.</summary>
    TotalTardiness,

    /// <summary>The greatest tardiness, whatever the weights.</summary>
    MaxTardiness,

    /// <summary>The total weight of the jobs that complete after their due dates.</summary>
    LateJobs,
}

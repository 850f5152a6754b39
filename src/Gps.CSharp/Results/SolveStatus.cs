namespace Gps;

/// <summary>What is known about a schedule's value.</summary>
public enum SolveStatus
{
    /// <summary>The schedule is feasible, and a better one may exist.</summary>
    Feasible,

    /// <summary>The value equals the lower bound.</summary>
    Optimal,
}

namespace Gps;

/// <summary>Why a run ended. Later releases may add to it.</summary>
public enum StopReason
{
    /// <summary>The value met the bound.</summary>
    Proved,

    /// <summary>The algorithm ran to its end.</summary>
    Finished,

    /// <summary>The time limit passed.</summary>
    TimeLimit,

    /// <summary>The iteration budget was used.</summary>
    IterationLimit,

    /// <summary>The target gap was reached.</summary>
    GapReached,

    /// <summary>The caller cancelled.</summary>
    Cancelled,
}

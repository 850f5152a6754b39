namespace Gps;

/// <summary>How jobs may move from one machine to the next.</summary>
public enum Flow
{
    /// <summary>Jobs may wait between machines, and each machine has its own order.</summary>
    Free,

    /// <summary>Every machine follows one order of all jobs, so none overtakes another. It takes no reverse jobs.</summary>
    SameOrder,

    /// <summary>Each operation after a job's first starts exactly when the one before it ends, plus its lag.</summary>
    NoWait,

    /// <summary>A job holds a machine until it starts on its next one. It takes no reverse jobs.</summary>
    Blocking,
}

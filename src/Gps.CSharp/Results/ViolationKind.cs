namespace Gps;

/// <summary>The rule that a schedule breaks. Later releases may add to it.</summary>
public enum ViolationKind
{
    /// <summary>Two jobs occupy one machine at once.</summary>
    Overlap,

    /// <summary>A job starts on a machine before it has ended on the one before.</summary>
    Order,

    /// <summary>A job starts before its release time.</summary>
    Release,

    /// <summary>An operation does not last as long as the instance says.</summary>
    Duration,

    /// <summary>An operation is not in the schedule.</summary>
    Missing,

    /// <summary>The schedule has an operation that the instance has not, or has one twice.</summary>
    Unexpected,

    /// <summary>A job starts too soon after the one before it for the machine's changeover.</summary>
    Changeover,

    /// <summary>An operation overlaps its machine's downtime.</summary>
    Downtime,

    /// <summary>An operation that replanning keeps has moved, or another one starts before the time of replanning.</summary>
    Kept,

    /// <summary>An operation starts before its lag has passed.</summary>
    Lag,

    /// <summary>An operation starts before its own earliest time.</summary>
    Earliest,

    /// <summary>The machines' orders fit no single order of all jobs, which the flow asks for.</summary>
    SameOrder,

    /// <summary>A job waits between two operations, which the flow forbids.</summary>
    NoWait,

    /// <summary>A job starts on a machine that the job before it still holds.</summary>
    Blocking,

    /// <summary>An operation starts while its machine is closed.</summary>
    Closed,

    /// <summary>A job starts before one that it follows is complete.</summary>
    After,
}

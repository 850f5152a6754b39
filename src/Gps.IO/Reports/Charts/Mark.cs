namespace Gps.IO;

/// <summary>Something that a chart draws and its legend explains. The page's style has a class for each.</summary>
internal enum Mark
{
    /// <summary>An outline around a job.</summary>
    Job,

    /// <summary>A tinted row.</summary>
    Machine,

    /// <summary>A bracket beside several rows.</summary>
    Machines,

    /// <summary>A dashed line at a time.</summary>
    Bound,

    /// <summary>A pointer above the rows, at a due date that is met.</summary>
    Due,

    /// <summary>A red one, at a due date that is not.</summary>
    Missed,

    /// <summary>A red edge under a late job's operations.</summary>
    Late,

    /// <summary>A thin dark bar.</summary>
    Changeover,

    /// <summary>Hatching.</summary>
    Downtime,

    /// <summary>A grey background, where a machine is closed.</summary>
    Closed,

    /// <summary>A thin line in a job's colour, between the parts of an operation.</summary>
    Paused,

    /// <summary>Upright stripes, where a job that has ended still holds its machine.</summary>
    Held,

    /// <summary>A dark edge on top of a reverse job's operations.</summary>
    Reverse,

    /// <summary>A blue line above an operation that has another place in the work lists than in the old plan.</summary>
    Reordered,

    /// <summary>A dotted one, above an operation that has only shifted in time.</summary>
    Shifted,

    /// <summary>A pale veil over the work that had started.</summary>
    Kept,

    /// <summary>A line at the time of replanning.</summary>
    Now,

    /// <summary>A dotted line where less than a day is cut out of the axis.</summary>
    Night,

    /// <summary>A heavy line where a day or more is.</summary>
    Weekend,

    /// <summary>A line where the clocks change while the line works.</summary>
    ClockChange,
}

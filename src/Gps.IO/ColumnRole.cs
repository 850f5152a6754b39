namespace Gps.IO;

/// <summary>What a column of a table holds.</summary>
public enum ColumnRole
{
    /// <summary>Nothing that is to be read.</summary>
    Ignored,

    /// <summary>The job's id.</summary>
    Id,

    /// <summary>The job's time on the machine that the heading names. In a table of rules, the row's machine.</summary>
    Machine,

    /// <summary>The first machine of the job's path.</summary>
    First,

    /// <summary>The last machine of the job's path.</summary>
    Last,

    /// <summary>The time on each machine of the job's path, or the time of the row's operation.</summary>
    Time,

    /// <summary>The job's release time.</summary>
    Release,

    /// <summary>The job's factor in the objectives that are sums.</summary>
    Weight,

    /// <summary>The job's due date.</summary>
    Due,

    /// <summary>The job's family, which decides its changeovers.</summary>
    Family,

    /// <summary>In a table with a row for each operation, the name or number of its machine.</summary>
    MachineName,

    /// <summary>In a table with a row for each operation, a number that rises along the job's route.</summary>
    Step,

    /// <summary>Whether the job runs forward or in reverse.</summary>
    Direction,

    /// <summary>The lag before the row's operation, or before each of the job's operations but its first.</summary>
    Lag,

    /// <summary>In a table with a row for each operation, the time before which it may not start.</summary>
    Earliest,

    /// <summary>The ids of the jobs that must be complete before the job starts, between commas or semicolons.</summary>
    After,

    /// <summary>In a table with a row for each operation, those machines of its station that can take it.</summary>
    OnlyOn,

    /// <summary>Text that is shown beside the job and changes no schedule. In a table of rules, a label.</summary>
    Text,

    /// <summary>The product, by which an order finds its routing.</summary>
    Product,

    /// <summary>The number of pieces. It multiplies a time per piece; if there is none, and this role is given, all times are for one piece.</summary>
    Quantity,

    /// <summary>In a table with a row for each operation, a set-up time that is added to it.</summary>
    Setup,

    /// <summary>Likewise, the time for one piece.</summary>
    PerPiece,

    /// <summary>Likewise, the pieces made in the unit of time that the heading or the other times have.</summary>
    Rate,

    /// <summary>Likewise, the pieces made in an hour.</summary>
    PerHour,

    /// <summary>Likewise, the lag from the row's operation to the job's next.</summary>
    LagAfter,

    /// <summary>Likewise, the family of the row's own operation.</summary>
    OperationFamily,

    /// <summary>A leg's departure.</summary>
    Start,

    /// <summary>A leg's arrival.</summary>
    End,

    /// <summary>Where a leg begins, the family before a changeover, or when a downtime or a shift starts.</summary>
    From,

    /// <summary>Where a leg ends, or the family after a changeover.</summary>
    To,

    /// <summary>When a downtime, a shift or the holidays end.</summary>
    Until,

    /// <summary>The date of a downtime, a shift or a holiday.</summary>
    Date,

    /// <summary>The date of a downtime's end, beside its time of day.</summary>
    EndDate,

    /// <summary>A shift's days of the week.</summary>
    Days,

    /// <summary>Whether a row of the working hours is a shift or a break.</summary>
    Kind,

    /// <summary>A station.</summary>
    Station,

    /// <summary>How many equal machines a row of the stations stands for.</summary>
    Count,

    /// <summary>What a machine's times are divided by.</summary>
    Speed,

    /// <summary>How many jobs a machine takes at once.</summary>
    Holds,

    /// <summary>Whether work runs on while a machine is closed.</summary>
    Unattended,

    /// <summary>The family that a machine has at the plan's start.</summary>
    SetUpFor,

    /// <summary>The work that a running operation has left.</summary>
    Remaining,
}

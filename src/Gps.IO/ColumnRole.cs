namespace Gps.IO;

/// <summary>What a column of a table holds.</summary>
public enum ColumnRole
{
    /// <summary>Nothing that is to be read.</summary>
    Ignored,

    /// <summary>The job's id.</summary>
    Id,

    /// <summary>The job's time on the machine that the heading names.</summary>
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
}

namespace Gps.IO;

/// <summary>What each row of a table or of a flow shop file's matrix stands for.</summary>
public enum MatrixRows
{
    /// <summary>A row has one job's time on each machine.</summary>
    Jobs,

    /// <summary>A row has each job's time on one machine, as in Taillard's files.</summary>
    Machines,
}

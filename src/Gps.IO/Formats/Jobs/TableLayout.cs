namespace Gps.IO;

/// <summary>How a table gives its jobs' machines.</summary>
internal enum TableLayout
{
    /// <summary>A column for each machine.</summary>
    Matrix,

    /// <summary>The first and the last machine of each job.</summary>
    Paths,

    /// <summary>A row for each operation.</summary>
    Operations,
}

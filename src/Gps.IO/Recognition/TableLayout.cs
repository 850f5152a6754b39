namespace Gps.IO;

/// <summary>What a table's rows and columns are.</summary>
internal enum TableLayout
{
    /// <summary>A row for each job, and a column for each machine; or for each family, in a table of changeovers.</summary>
    Matrix,

    /// <summary>The first and the last machine of each job.</summary>
    Paths,

    /// <summary>A row for each operation.</summary>
    Operations,

    /// <summary>A column for each job. It is read once it has been turned.</summary>
    Turned,

    /// <summary>A row for each order, product or rule, without times on machines.</summary>
    List,
}

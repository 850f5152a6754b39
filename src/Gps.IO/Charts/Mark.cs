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
}

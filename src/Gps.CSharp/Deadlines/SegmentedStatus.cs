namespace Gps;

/// <summary>What became of some milestones.</summary>
public enum SegmentedStatus
{
    /// <summary>Neither a schedule nor a proof was found. It says nothing about whether a schedule exists.</summary>
    Unknown,

    /// <summary>A schedule meets them, with the deadlines stretched by <see cref="SegmentedSolution.Stretch"/>.</summary>
    Scheduled,

    /// <summary>It is proved that no schedule meets them as they stand.</summary>
    Infeasible,
}

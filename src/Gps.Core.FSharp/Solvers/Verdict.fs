namespace Gps.Core

/// A solution of `MilestoneModel`.
[<NoEquality; NoComparison>]
type internal Choice =
    {
        /// The chosen big jobs, each with its interval, from 0, on every machine of its path.
        Big: (int * int64[])[]
        /// The chosen small jobs.
        Small: int[]
        /// The small jobs' work by machine and interval, from 0. It is empty for a machine that they do not use.
        SmallWork: int64[][]
    }

[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Verdict =
    | Found of Choice
    | Refuted
    /// The budget or the work limit ran out.
    | Undecided
    | Unusable of reason: string

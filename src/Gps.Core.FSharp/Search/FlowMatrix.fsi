namespace Gps.Core

/// An instance as a full table of 32-bit times, for the searches over permutations. Times and weights are scaled down
/// if they must be, and a skipped machine counts as an empty operation, so its values only guide: a permutation's
/// true value comes from `Dispatch.inOrder`.
[<Sealed>]
type internal FlowMatrix =

    new: instance: Instance * objective: PlainObjective -> FlowMatrix

    /// Whether nearly every job uses nearly every machine, so that one order for all machines is a good schedule.
    static member Suits: instance: Instance -> bool

    /// Runs a job after the machines' ends at `before`, writes the new ends at `after`, and returns its completion.
    member Append: job: int * ends: int[] * before: int * after: int -> int

    member Jobs: int

    member Machines: int

    /// Job by job: the time of job j on machine i, both from 0, is at j × Machines + i.
    member Times: int[]

    member Releases: int[]

    member Weights: int[]

    member Value: order: int[] -> int

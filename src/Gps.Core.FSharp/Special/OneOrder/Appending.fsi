namespace Gps.Core

/// Branching that appends jobs, for the makespan or total completion time. Nodes are ranked by the machine time that
/// they have lost to idling, blocking and changeovers, and for a sum more and more by their completion times.
[<Sealed>]
type internal Appending =
    interface IBranching

    /// `slope` is how much more the first machine's time is worth than the last one's.
    new: matrix: FlowMatrix * slope: float -> Appending

    /// A beam uses up the jobs that fit anywhere, and is left with the awkward ones. This gives those that came late
    /// in an order a bonus for being taken, of up to `step` mean operations on each machine, and the others a fine.
    member Learn: order: int[] * step: float -> unit

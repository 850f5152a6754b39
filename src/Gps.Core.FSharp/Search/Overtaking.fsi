namespace Gps.Core

/// Moves of whole jobs, for the flows under which one job cannot pass another on a single machine.
[<Sealed>]
type internal Overtaking =

    new: state: WorkingPlan -> Overtaking

    /// Moves an operation to a place, and the rest of its job as little as it takes to be on the same side of every
    /// job that it has passed anywhere. If all machines followed one order of the jobs, they still do.
    member Move: operation: int * target: int -> unit

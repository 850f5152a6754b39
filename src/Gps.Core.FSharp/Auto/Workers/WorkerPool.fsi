namespace Gps.Core

/// Shares the threads among the workers of all open parts, in proportion to the parts' sizes. Against the clock, each
/// thread takes the next worker as soon as it is free. Under an iteration budget the threads go in rounds, and findings
/// are taken in a fixed order between rounds, so that timing changes nothing.
[<Sealed>]
type internal WorkerPool =

    new: run: Run * budget: Budget * parts: PartIncumbents * plan: (Worker -> Stage) -> WorkerPool

    /// Works until the gap or a limit is reached.
    member Run: unit -> unit

namespace Gps.Core

/// Shares the threads among the lanes of all open parts, in proportion to the parts' sizes. Against the clock, each
/// thread takes the next lane as soon as it is free. Under an iteration budget the threads go in rounds, and findings
/// are taken in a fixed order between rounds, so that timing changes nothing.
[<Sealed>]
type internal Scheduler =

    new: run: Run * budget: Budget * board: Board * plan: (int -> Desk -> Stage) -> Scheduler

    /// Works until the board is content or a limit is reached, and says which limit that would be.
    member Run: unit -> StopReason

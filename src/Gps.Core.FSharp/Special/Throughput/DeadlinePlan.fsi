namespace Gps.Core

/// A search's working copy: an order on each machine for the jobs placed so far, each of which meets its own due
/// time. It keeps every operation's earliest end and latest start, so a new job can use all the slack that there is.
[<Sealed>]
type internal DeadlinePlan =
    new: instance: Instance -> DeadlinePlan

    /// Replaces the contents with a schedule's orders. Each job must meet `due job` in it.
    member Load: partial: PartialSchedule * due: (int -> int64) -> unit

    /// Places a job without making any job late, if it finds a way. On its first machine it goes no earlier in the
    /// order than a start at `notBefore` would put it; from there on it takes the first place that fits.
    member TryInsert: job: int * due: int64 * notBefore: int64 -> bool

    /// Takes a placed job out.
    member Remove: job: int -> unit

    /// Makes the changes so far final.
    member Commit: unit -> unit

    /// Takes back all changes since the last `Commit` or `Load`.
    member Undo: unit -> unit

    /// The number of placed jobs that occupy a machine.
    member CountOn: machine: int -> int

    /// The job at a place in a machine's order.
    member JobAt: machine: int * place: int -> int

    /// The earliest schedule of the placed jobs, which are given.
    member ToSchedule: placed: int seq -> PartialSchedule

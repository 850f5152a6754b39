namespace Gps.Core

/// An operation that takes time, linked to its job's neighbouring ones.
[<Struct>]
type internal Operation =
    {
        mutable End: int64
        Time: int64
        Weight: int64

        /// The job's previous operation, or a marker whose `End` is the job's release.
        Previous: int

        /// The job's next operation, or 0.
        mutable Next: int

        /// Its index in `Sequencing.Order`.
        mutable Place: int
        Machine: int
    }

/// The working copy of a schedule for local search: one order per machine, kept timed as early as possible.
/// A change re-times only the operations that it reaches, and can be undone. Nothing is allocated after construction.
/// The cost is the sum over jobs of weight × the time by which completion exceeds `Due`.
[<Sealed>]
type internal Sequencing =

    new: instance: Instance * objective: Objective -> Sequencing

    /// Operations are numbered 1..Count, job by job.
    member Count: int

    member Operations: Operation[]

    /// All machines' orders, each between two entries of 0.
    member Order: int[]

    member Job: operation: int -> int

    /// The places of a machine's operations are Origin + 1 .. Origin + CountOn.
    member Origin: machine: int -> int

    member CountOn: machine: int -> int

    /// The place of the first operation on a machine that ends after a time, or else the place after its last.
    member PlaceAt: machine: int * time: int64 -> int

    /// A job's last operation, or its release marker if it has none.
    member Final: job: int -> int

    member Cost: int64

    /// What the pending change adds to the cost, once it is settled.
    member Delta: int64

    /// The work done since the last call.
    member TakeSteps: unit -> int64

    member Makespan: int64

    member SetDue: time: int64 -> unit

    member Load: schedule: Schedule -> unit

    /// Goes back to a copy of `Order`.
    member Restore: saved: int[] -> unit

    /// The schedule that a copy of `Order` stands for.
    member ToSchedule: saved: int[] -> Schedule

    /// Moves an operation to another place on its machine, which must not be settled yet.
    member Move: operation: int * target: int -> unit

    /// Re-times the machines before `stop`. Returns false, leaving only `Undo` to call, once the change has outgrown
    /// its room or its cost so far, counting the delay of unfinished jobs as final, has passed `hopeless`.
    member Settle: stop: int * hopeless: int64 -> bool

    /// Re-times everything that the pending change reaches.
    member SettleAll: hopeless: int64 -> bool

    /// Keeps a settled change.
    member Commit: unit -> unit

    member Undo: unit -> unit

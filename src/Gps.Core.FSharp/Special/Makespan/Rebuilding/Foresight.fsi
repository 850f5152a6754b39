namespace Gps.Core

/// The longest chains through each operation of some jobs, with what the jobs that are out will add to them.
///
/// A job that is out lengthens, by its size at least, every chain that stays within its path. Of the jobs that are at
/// least as wide as a chain, those are the ones that have joined the line where the chain starts, less the ones that
/// have left it where the chain ends. So each of several widths has a lane in a vector, in which a chain gains the one
/// sum at its start and loses the other at its end. A lane is exact for chains of its width and of one machine more, and
/// too low for the others.
///
/// Times are whole units of `Unit` ticks, rounded down.
[<Sealed>]
type internal Foresight =

    new: instance: Instance * orders: PartialOrders -> Foresight

    member Unit: int64
    member TakeSteps: unit -> int64

    /// Takes out all jobs. The lanes' widths are evenly spaced, and `shift` moves them by a share of that space.
    member Clear: shift: float -> unit

    member Load: schedule: Schedule -> unit

    /// Goes back to an earlier order of the jobs that are in.
    member Restore: saved: int[] -> unit

    member TakeOut: jobs: int[] -> unit

    /// Gives a job the places at which the longest chain is shortest. If it `isSparing`, any chain up to the target
    /// will do, and it takes the places that leave the most slack in all lanes together.
    member PutBack: job: int * target: int * isSparing: bool -> unit

    /// The longest chain. With no job out, that is the makespan.
    member Value: unit -> int

    /// Walks a longest chain backwards, and gives the machine and the first and last place of each run on one machine.
    member Walk: onRun: (int -> int -> int -> unit) -> unit

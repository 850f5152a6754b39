namespace Gps.Core

/// A job as the next one on a group of machines, counting from the start of time (side 0) or from its end (side 1).
type internal Pick = { Side: int; Group: int; Job: int }

/// The first and last few jobs of each machine, and what they imply for a target makespan below 2^27: heads and tails,
/// raised by edge finding and by the rule of which job cannot be next (Carlier and Pinson, 1989). Jobs may pass.
[<Sealed>]
type internal EndOrders =

    new: instance: Instance -> EndOrders

    member Save: unit -> int[]

    /// Goes back to a state that was saved after `Propagate`.
    member Restore: saved: int[] -> unit

    /// Sets the target, and has the next `Propagate` look at all machines.
    member Aim: makespan: int -> unit

    member TakeSteps: unit -> int64

    /// The likeliest job at the end that has the fewest candidates and the least slack, or None once all have a place.
    member Choose: rng: Rng -> Pick option

    member Take: pick: Pick -> unit

    member Refuse: pick: Pick -> unit

    /// Draws every conclusion. False if the target cannot be met.
    member Propagate: unit -> bool

    /// Once all jobs have their places: the schedule.
    member Schedule: unit -> Schedule

namespace Gps.Core

/// A partial order of a few core jobs on each machine, and what its `CoreChains` imply for a target makespan.
[<Sealed>]
type internal CoreGraph =

    /// `doorways` has each corridor's entrance and exit, for the jobs outside the core.
    new: coarse: Coarse * core: int[] * corridors: Corridor[] * doorways: (Doorway * Doorway)[] -> CoreGraph

    member TakeSteps: unit -> int64

    /// The pair that fitted in neither order at the last dead end, as 64 × first + second, or -1.
    member Culprit: int

    /// A point that `Undo` can go back to.
    member Mark: int

    member Undo: mark: int -> unit

    /// Forgets all orders and aims at a makespan, in coarse units.
    member Aim: target: int * weights: float32[] -> unit

    member Order: machine: int * first: int * second: int -> unit

    /// Draws every conclusion, sweeping the line to and fro. False if the target cannot be met.
    member Propagate: unit -> bool

    /// The unordered pair with the least room: its machine, and its jobs in the roomier order. Machine 0 if none is left.
    member Tightest: struct (int * int * int)

    /// Once all pairs are ordered: the core's jobs that occupy a machine, as indices into the core, in their order.
    member OrderOn: machine: int -> int[]

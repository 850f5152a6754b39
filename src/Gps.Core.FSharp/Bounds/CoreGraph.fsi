namespace Gps.Core

/// Machines first..last, and the work of the jobs that cross all of them.
[<Struct>]
type internal Corridor = { First: int; Last: int; Work: int }

/// A partial order of a few core jobs on each machine, and what it implies for a target makespan.
///
/// A chain of operations, each after the last on its job or its machine, traces a staircase through the schedule.
/// If it stays within a corridor, every job that crosses the corridor must cross the staircase, and spends at least its
/// `size` there. So the makespan is at least the corridor's work plus the chain's length, where a crossing job that the
/// chain steps onto is counted less its size, which the work holds already. This is the corridor bound, with a chain
/// in place of one job. Each vector lane holds the longest chains of one corridor; lane 0 is the plain longest path.
[<Sealed>]
type internal CoreGraph =

    new: instance: Instance * core: int[] * corridors: Corridor[] * divisor: int64 * size: (int -> int) -> CoreGraph

    member TakeSteps: unit -> int64

    /// The pair that fitted in neither order at the last dead end, as 64 × first + second, or -1.
    member Culprit: int

    /// A point that `Undo` can go back to.
    member Mark: int

    member Undo: mark: int -> unit

    /// Forgets all orders and aims at a makespan, in units of `divisor`.
    member Aim: target: int * weights: float32[] -> unit

    member Order: machine: int * first: int * second: int -> unit

    /// Draws every conclusion, sweeping the line to and fro. False if the target cannot be met.
    member Propagate: unit -> bool

    /// The unordered pair with the least room: its machine, and its jobs in the roomier order. Machine 0 if none is left.
    member Tightest: struct (int * int * int)

    /// Once all pairs are ordered: the core's jobs that occupy a machine, as indices into the core, in their order.
    member OrderOn: machine: int -> int[]

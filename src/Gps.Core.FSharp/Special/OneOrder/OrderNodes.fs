namespace Gps.Core

open System

/// The jobs or operations that a node of `OrderTree` has still to try, each with its bound. The best is last.
[<Sealed>]
type internal Picks(capacity: int) =
    let picks, bounds = Array.zeroCreate<int> capacity, Array.zeroCreate<int64> capacity
    let mutable count = 0

    /// The least bound, which is beyond any value if none is left.
    member _.Least: int64 = if count = 0 then Int64.MaxValue else bounds[count - 1]

    member _.Clear() : unit = count <- 0

    member _.Add(pick: int, bound: int64) : unit =
        let mutable place = count
        count <- count + 1

        while place > 0 && bounds[place - 1] <= bound do
            picks[place] <- picks[place - 1]
            bounds[place] <- bounds[place - 1]
            place <- place - 1

        picks[place] <- pick
        bounds[place] <- bound

    member _.Take() : int =
        count <- count - 1
        picks[count]

/// The nodes on `OrderTree`'s path, one for each depth. The node at depth 0 has nothing fixed.
type internal IOrderNodes =
    /// How many picks make a schedule.
    abstract Depth: int

    /// Adds a node's picks that could lead to a value below the ceiling, and counts the work.
    abstract Branch: depth: int * ceiling: int64 * picks: Picks * slice: Slice -> unit

    /// Makes the node below one.
    abstract Fix: depth: int * pick: int -> unit

    /// The value of a path that is complete.
    abstract Value: int64

    abstract Orders: Start

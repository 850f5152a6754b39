namespace Gps.Core

/// Depth-first branch and bound for the least makespan of one job order, branching as `BothEnds` does.
[<Sealed>]
type internal OrderTree =

    new: matrix: FlowMatrix -> OrderTree

    /// Begins again, looking for orders with a makespan below the ceiling. Each one that is found lowers it.
    member Start: ceiling: int -> unit

    member Lower: value: int -> unit

    /// Returns the best order that it has found in this slice.
    member Search: slice: Slice -> int[] option

    member IsExhausted: bool

    /// No order has a smaller makespan.
    member Bound: int

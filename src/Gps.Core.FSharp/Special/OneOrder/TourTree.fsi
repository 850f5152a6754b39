namespace Gps.Core

/// The makespan of a no-wait flow shop without release times is the length of a tour through its jobs. This is
/// depth-first branch and bound on the cheapest assignment of successors, whose subtours are patched into tours.
[<Sealed>]
type internal TourTree =

    new: matrix: FlowMatrix -> TourTree

    /// Whether the times leave room for its sums.
    static member Suits: matrix: FlowMatrix -> bool

    /// Only tours shorter than this are wanted.
    member Lower: value: int64 -> unit

    /// Returns the best order that it has found in this slice.
    member Search: slice: Slice -> int[] option

    member IsExhausted: bool

    /// No order has a smaller makespan.
    member Bound: int64

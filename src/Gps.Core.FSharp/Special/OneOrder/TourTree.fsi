namespace Gps.Core

/// The shortest tour from the empty line through all jobs and back. This is depth-first branch and bound on the
/// cheapest assignment of successors, whose subtours are patched into tours.
[<Sealed>]
type internal TourTree =

    /// The lengths have a row for each job, and a last one for the empty line. None is negative.
    new: jobCount: int * lengths: int[] -> TourTree

    /// The tour whose length is the makespan of a no-wait flow shop without release times.
    new: matrix: FlowMatrix -> TourTree

    /// Its sums have room for arcs and wanted tours up to this length.
    static member Longest: int

    /// Only tours shorter than this are wanted.
    member Lower: value: int64 -> unit

    /// Works only on the first assignment, and returns each node's successor once it has that.
    member Assign: slice: Slice -> int[] option

    /// Returns the best order that it has found in this slice.
    member Search: slice: Slice -> int[] option

    /// The first assignment's dual price of entering each node.
    member Prices: int[]

    member IsExhausted: bool

    /// No tour is shorter.
    member Bound: int64

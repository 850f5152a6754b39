namespace Gps.Core

open System

/// Branching for the makespan on a prefix and a suffix of the order, for `OrderTree` and `Beam`. A node's bound is the
/// greatest, over machines, of the prefix's end, the work left and the suffix's length. It branches at the end where
/// fewer children stay under the ceiling (Gmys). A beam ranks them by their bound and by the machines' idle shares
/// (Libralesso, Focke, Secardin and Jost).
[<Sealed>]
type internal BothEnds =
    interface IBranching

    new: matrix: FlowMatrix -> BothEnds

    /// Only orders with a makespan below this are wanted.
    member Ceiling: int with get, set

    /// The mean operations of bound that one wholly idle machine weighs in a beam.
    member Blend: float with get, set

    member Root: int[]

    /// Bounds the children at both ends, and returns whether to branch at the back.
    member Branch: state: ReadOnlySpan<int> * free: ReadOnlySpan<uint64> -> bool

    /// The bounds from the last `Branch`, by free job.
    member Bounds: isAtBack: bool -> int[]

    member Fix: state: Span<int> * job: int * isAtBack: bool -> unit

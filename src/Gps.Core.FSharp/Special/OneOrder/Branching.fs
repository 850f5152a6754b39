namespace Gps.Core

open System

/// How a beam search grows an order. A node is a state of whole numbers, and its free jobs as bits.
type internal IBranching =
    /// The state in which no job is fixed.
    abstract Root: int[]

    /// Scores fixing each of the `left` free jobs next; the lowest is best, and any from `cutoff` on will do for one
    /// that is no better. Returns whether they would go to the back of the order.
    abstract Score:
        state: ReadOnlySpan<int> * free: ReadOnlySpan<uint64> * left: int * cutoff: float32 * scores: float32[] -> bool

    abstract Fix: state: Span<int> * job: int * isAtBack: bool -> unit

    /// What a node takes.
    abstract Steps: int64

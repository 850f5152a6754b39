namespace Gps.Core

/// One beam search of a fixed width for an order of all jobs. It can pause between nodes.
[<Sealed>]
type internal Beam =

    new: matrix: FlowMatrix * branching: IBranching * width: int -> Beam

    /// The width that takes about a hundred megabytes.
    static member Widest: matrix: FlowMatrix -> int

    member Search: slice: Slice -> unit

    member IsDone: bool

    /// Once it is done: the best order, unless the branching has ruled all out.
    member Best: int[] option

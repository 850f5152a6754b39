namespace Gps.Core

/// Finds where jobs of a permutation are best moved to.
type internal IBestInsertion =

    /// For each of the first `asked` entries of `sources`, a place among the first `count` of `order`: the best place
    /// to move that job to, and the value then. Returns the steps taken.
    abstract Find: order: int[] * count: int * sources: int[] * asked: int * targets: int[] * values: int[] -> int64

    /// How many jobs one call may ask about at no extra cost.
    abstract Batch: int

/// Makespan, by Taillard's heads and tails in O(nm). Each vector lane takes another job out.
[<Sealed>]
type internal MakespanInsertion =
    interface IBestInsertion

    new: matrix: FlowMatrix -> MakespanInsertion

/// Total completion, in O(n²m). Each vector lane tries another place for the same job.
[<Sealed>]
type internal CompletionInsertion =
    interface IBestInsertion

    new: matrix: FlowMatrix -> CompletionInsertion

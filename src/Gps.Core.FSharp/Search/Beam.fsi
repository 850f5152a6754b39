namespace Gps.Core

/// One beam search of a fixed width over permutations, for total completion with equal weights. Following Libralesso,
/// Focke, Secardin and Jost (2022), nodes are ranked by idle time early on, and by their completion times later.
/// It can pause between nodes.
[<Sealed>]
type internal Beam =

    new: matrix: FlowMatrix * width: int -> Beam

    /// Returns the best permutation once the search is complete.
    member Search: slice: Slice -> int[] option

namespace Gps.Core

/// Iterated greedy over permutations (Ruiz and Stützle): take a few jobs out, put each back at its best place, improve
/// by single moves, and accept the result by the Metropolis rule. With all jobs taken out, the first round is NEH.
/// It works one insertion at a time, so that it can pause anywhere.
[<Sealed>]
type internal IteratedGreedy =

    new: matrix: FlowMatrix * objective: PlainObjective * rng: Rng -> IteratedGreedy

    /// The matrix's value of `Best`, or Int32.MaxValue until there is a whole permutation.
    member BestValue: int

    member Best: int[]

    /// Goes on from another permutation if that beats the best so far.
    member Offer: other: int[] -> unit

    member Search: slice: Slice -> unit

namespace Gps.Core

/// Iterated greedy for the makespan of one job order (Ruiz and Stützle): take a few jobs out, put each back at its
/// best place, and accept the result by the Metropolis rule. Single moves improve the order both without those jobs
/// (Dubois-Lacoste, Pagnozzi and Stützle) and with them. With all jobs taken out, the first round is NEH.
/// It works one insertion at a time, so that it can pause anywhere.
[<Sealed>]
type internal IteratedGreedy =

    new: matrix: FlowMatrix * rng: Rng -> IteratedGreedy

    /// The matrix's value of `Best`, or Int32.MaxValue until there is a whole permutation.
    member BestValue: int

    member Best: int[]

    /// Goes on from another permutation if that beats the best so far.
    member Offer: other: int[] -> unit

    member Search: slice: Slice -> unit

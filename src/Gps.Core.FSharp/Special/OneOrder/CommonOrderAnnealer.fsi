namespace Gps.Core

/// Simulated annealing on one job order, for any objective. Each vector lane tries another insertion or swap.
[<Sealed>]
type internal CommonOrderAnnealer =

    new: matrix: FlowMatrix * start: int[] * rng: Rng -> CommonOrderAnnealer

    /// The matrix's value of `Best`.
    member BestValue: int

    member Best: int[]

    /// The heat is in mean operations, for each root of the number of jobs that pay for a delay.
    member Anneal: slice: Slice * heat: float -> unit

    /// What the search would pay for moving the job at a place to each lane's target, or for swapping the two.
    /// The targets rise, and lie on one side of it.
    member Price: isSwap: bool * source: int * targets: System.Numerics.Vector<int> -> System.Numerics.Vector<float32>

    /// The search's price of the order in hand.
    member Total: float

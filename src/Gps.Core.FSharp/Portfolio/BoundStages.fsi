/// The stages that raise the bound.
module internal Gps.Core.BoundStages

/// Weight splitting, which also publishes target completion times for dispatching.
val splitWeights: desk: Desk -> rounds: int -> seconds: float -> Stage

/// The pricing bound, on ever finer grids, each starting from the prices of the last. Only the finest is a bound.
/// `next` goes on from its ascent.
val price: desk: Desk -> plan: Pricing.Plan -> next: (PriceAscent -> Stage) -> Stage

/// Branch and bound on the pricing bound, until the time or its memory is used up.
val branchOnPrices: desk: Desk -> seconds: float -> ascent: PriceAscent -> Stage

/// The makespan bound from a core of the jobs, which join it in the given order. `next` goes on from it.
val searchCore: desk: Desk -> byImportance: int[] -> seconds: float -> next: (CoreSearch -> Stage) -> Stage

/// Whether CP-SAT can take the part and has a chance of closing it.
val suitsCpSat: desk: Desk -> mostOperations: int -> bool

/// CP-SAT on the whole part.
val searchExactly: desk: Desk -> seconds: float -> Stage

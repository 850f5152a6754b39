/// The stages that raise the bound.
module internal Gps.Core.BoundStages

/// The bounds that need no search.
val quickBounds: worker: Worker -> seconds: float -> Stage

/// Weight splitting, which also publishes target completion times for dispatching.
val splitWeights: worker: Worker -> rounds: int -> seconds: float -> Stage

/// The bound from smooth prices, after so many rounds or seconds. It too publishes targets.
val priceSmoothly: worker: Worker -> fluid: FluidAscent -> rounds: int -> seconds: float -> Stage

/// The pricing bound, on ever finer grids, each starting from the prices of the last, and the first from any smooth
/// ones. Only the finest is a bound. `next` goes on from its ascent.
val price: worker: Worker -> plan: PricePlan -> fluid: FluidAscent option -> next: (PriceAscent -> Stage) -> Stage

/// The pricing bound of the part under free flow, if the seconds are enough for it.
val priceFreed: worker: Worker -> seconds: float -> Stage

/// Branch and bound on the pricing bound, until the time or its memory is used up.
val branchOnPrices: worker: Worker -> seconds: float -> ascent: PriceAscent -> Stage

/// The makespan bound from a core of the jobs. It names the culprit, which is the first of them.
val searchCore: worker: Worker -> seconds: float -> search: CoreSearch -> culprit: int -> Stage

/// The `EndTree` below a ceiling, until it ends or the time is up.
val searchEnds: worker: Worker -> ceiling: int64 -> seconds: float -> Stage

/// Bounds and schedules from the opening of a makespan.
val searchOpening: worker: Worker -> seconds: float -> search: OpeningSearch -> Stage

/// Whether CP-SAT can take the part and has a chance of closing it.
val suitsCpSat: worker: Worker -> mostOperations: int -> bool

/// CP-SAT on the whole part.
val searchExactly: worker: Worker -> seconds: float -> Stage

/// For a greatest cost: CP-SAT on so many of the jobs around the worst one, in the part's `Changeovers.relax`.
val searchCritical: worker: Worker -> seconds: float -> relaxed: Instance -> size: int -> Stage

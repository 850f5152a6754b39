/// The stages that raise the bound by closed forms and by prices, most of them for a sum.
module internal Gps.Core.SumBoundStages

/// The bounds that need no search.
val quickBounds: kit: Toolkit -> seconds: float -> Stage

/// Weight splitting, which also publishes target completion times for dispatching.
val splitWeights: kit: Toolkit -> seconds: float -> Stage

/// Smooth prices are a start for `price`, which then leaves them a fifth of these seconds, and the main bound where
/// that is out of reach. Where they do not suit, or too few rounds would fit, that is weight splitting.
val priceSmoothly: kit: Toolkit -> seconds: float -> Stage

/// The pricing bound of the part under free flow, if the seconds are enough for it.
val price: kit: Toolkit -> seconds: float -> Stage

/// Whether the part has rules that `price` does not cover.
val needsRoutes: kit: Toolkit -> bool

/// The pricing bound under all rules, with the flow freed. For a sum it also publishes target completion times, and
/// for a greatest cost it takes only the jobs around the worst one.
val priceRoutes: kit: Toolkit -> seconds: float -> Stage

val canBranch: kit: Toolkit -> bool

/// Branch and bound from where `price` has ended, until the time or its memory is used up.
val branch: kit: Toolkit -> seconds: float -> Stage

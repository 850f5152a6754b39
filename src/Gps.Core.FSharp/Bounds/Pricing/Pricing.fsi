/// The pricing bound for a sum: which grids to use in the time there is.
module internal Gps.Core.Pricing

/// A plan that takes about so many seconds, or None if its slots would be too long for a good bound.
val plan: cost: Cost -> schedule: Schedule -> seconds: float -> PricePlan option

val ascent:
    cost: Cost -> instance: Instance -> plan: PricePlan -> level: int -> coarser: PriceAscent option -> PriceAscent

/// The step, in mean weights, which shrinks steadily over the whole plan.
val step: plan: PricePlan -> level: int -> progress: float -> float

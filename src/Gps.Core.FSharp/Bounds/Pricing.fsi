/// The pricing bound for total completion: which grids to use in the time there is.
module internal Gps.Core.Pricing

/// A grid, which is left after so many rounds or seconds, whichever come first.
type Level =
    {
        Slot: int64
        Rounds: int
        Seconds: float
    }

/// Grids from coarse to fine, which price the time up to `Horizon`.
type Plan =
    {
        Horizon: int64
        Levels: Level[]
        HasCuts: bool
    }

/// A plan that takes about so many seconds, or None if its slots would be too long for a good bound.
val plan: schedule: Schedule -> seconds: float -> Plan option

val ascent: instance: Instance -> plan: Plan -> level: int -> coarser: PriceAscent option -> PriceAscent

/// The step, in mean weights, which shrinks steadily over the whole plan.
val step: plan: Plan -> level: int -> progress: float -> float

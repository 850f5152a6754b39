namespace Gps.Core

/// The pricing bound under stations, hours and links, on ever finer grids. Only the last gives bounds.
[<Sealed>]
type internal RoutePricing =
    /// It plans for so many seconds, going by a schedule's value and makespan. `floor` is a known bound. The flow is
    /// free, no work is kept, and some is left.
    new: shop: Shop * cost: Cost * floor: int64 * value: int64 * makespan: int64 * seconds: float -> RoutePricing

    /// Whether the seconds allow enough rounds, the part fits in memory, and no slot's time can overflow.
    static member Suits: instance: Instance * seconds: float -> bool

    /// Whether more rounds would gain little.
    member IsDone: bool

    member Bound: LowerBound

    /// A job's completion time in the relaxation, averaged over recent rounds.
    member Completion: job: int -> float

    /// Makes one round. `progress` is the share of the seconds that has passed.
    member Round: slice: Slice * progress: float -> unit

namespace Gps.Core

/// A bound on the makespan of one job order. The order is the same on all machines, so any weighted mean of their
/// `MachineTours` is one tour, which `TourTree` bounds. Weight moves to the machines on which the cheapest assignment
/// is longest, and the tree then searches under the best weights. The bound is worked out in whole numbers.
[<Sealed>]
type internal MeanTour =

    /// `upper` is the makespan of some schedule.
    new: shop: Shop * upper: int64 -> MeanTour

    /// Whether it is right for the shop, and has room for it.
    static member Suits: shop: Shop -> bool

    member Search: slice: Slice -> unit

    member IsDone: bool

    /// The mean that gave the bound.
    member Best: WeightedTour option

    /// No schedule has a smaller makespan.
    member Bound: int64

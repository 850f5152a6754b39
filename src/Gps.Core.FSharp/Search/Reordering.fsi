namespace Gps.Core

/// Large neighbourhood search on the machine orders, under any flow but same-order. Each step frees a few jobs or a
/// window of time, and lets a `ConflictTree` order them anew. A step takes time in proportion to all the operations.
[<Sealed>]
type internal Reordering =

    new: shop: Shop * objective: Objective * rng: Rng -> Reordering

    static member Suits: instance: Instance -> bool

    /// Goes on from this schedule.
    member Load: schedule: Schedule -> unit

    /// The heat is a multiple of the typical cost of delaying one job by one operation.
    member Search: slice: Slice * heat: float -> unit

    member BestValue: int64

    member Best: unit -> Schedule

namespace Gps.Core

/// Simulated annealing on the machines' orders.
[<Sealed>]
type internal MachineOrderAnnealer =

    new: shop: Shop * objective: Objective * rng: Rng -> MachineOrderAnnealer

    member Load: schedule: Schedule -> unit

    member BestValue: int64

    member Best: unit -> Schedule

    /// Anneals at a temperature, given as a multiple of the typical cost.
    member Anneal: slice: Slice * heat: float -> unit

    /// Tells it what share of a cooling has passed.
    member Reach: progress: float -> unit

namespace Gps.Core

/// Simulated annealing on the machines' orders, for every objective and rule. A move lets a job pass others on some of
/// its machines, joins runs of a family, or reinserts a job; under stations, hours or links it may also take an
/// operation to another machine. On a large instance it works in one window of time after another, so that a move costs
/// the same at any size.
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

    /// Puts a `Fence` round a stretch of time. It must be released before another schedule is loaded.
    member Confine: from: int64 * until: int64 -> unit

    /// Where the operations within the fence are now. Without one, that is all of them.
    member Placings: unit -> Placing[]

    /// Takes any fence away.
    member Release: unit -> unit

namespace Gps.Core

/// One cooling of a plan by `SoftSweep`, in which the softness and the temperature both fall.
[<Sealed>]
type internal SoftAnnealer =

    /// It changes the plan in place. `warmth` is 1 to melt it, and 0 for the last touches only.
    new: line: StationLine * plan: StationPlan * warmth: float * rng: Rng -> SoftAnnealer

    /// The least makespan that the plan has had.
    member BestValue: int64

    member Best: unit -> Schedule

    /// `progress` runs from 0 to 1 over the cooling.
    member Anneal: slice: Slice * progress: float -> unit

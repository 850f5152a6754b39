namespace Gps.Core

/// Chooses the jobs that go first and last, by annealing, so that the busiest stations lose little time while the line
/// fills and empties. Between them, jobs whose work lies late on the line go first, which builds up queues.
[<Sealed>]
type internal OpeningAndClosing =

    new: line: StationLine * rng: Rng -> OpeningAndClosing

    /// The share of the jobs that it chooses.
    member Share: float

    /// `progress` runs from 0 to 1 over a cooling.
    member Anneal: slice: Slice * progress: float -> unit

    /// The best order so far, dispatched.
    member Plan: unit -> StationPlan

namespace Gps.Core

/// Simulated annealing, for total completion, on the order in which whole jobs are inserted into idle gaps. One move can reroute many jobs,
/// which finds the broad shape of a good schedule on a long line. A cursor runs along the order, and moves change
/// only what lies from the cursor on, so the jobs before it are booked once for many moves.
[<Sealed>]
type internal OrderAnnealer =

    new: instance: Instance * start: int[] * rng: Rng -> OrderAnnealer

    member BestCost: int64

    member Best: int[]

    /// Anneals at a temperature, given as a multiple of the typical cost of delaying one job by one operation.
    member Anneal: slice: Slice * heat: float -> unit

namespace Gps.Core

/// Large-neighbourhood search for makespan. It takes some jobs out of the machines' orders and puts each back where the
/// longest path through it is short, choosing a place on each machine, so that the job may pass and be passed.
[<Sealed>]
type internal Reinsertion =

    new: instance: Instance * rng: Rng -> Reinsertion

    /// The makespan of `Best`.
    member BestValue: int64

    member Best: unit -> Schedule

    member Load: schedule: Schedule -> unit

    /// The jobs, first those that have weighed most on the longest paths that the search has seen.
    member ByBlame: unit -> int[]

    member Search: slice: Slice * target: int64 -> unit

    /// As `Load`, but the `loose` jobs are taken out, and the search begins by putting them back.
    member Rebuild: schedule: Schedule * loose: int[] -> unit

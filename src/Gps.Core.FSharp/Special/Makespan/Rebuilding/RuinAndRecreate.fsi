namespace Gps.Core

/// Large-neighbourhood search for makespan. It takes some jobs out of the machines' orders and puts each back where the
/// longest path through it is short, choosing a place on each machine, so that the job may pass and be passed.
[<Sealed>]
type internal RuinAndRecreate =

    new: instance: Instance * rng: Rng -> RuinAndRecreate

    /// The makespan of `Best`, or the greatest number while there is none.
    member BestValue: int64

    member Best: unit -> Schedule

    member Load: schedule: Schedule -> unit

    /// The jobs, first those that have weighed most on the longest paths that the search has seen.
    member ByBlame: unit -> int[]

    /// Improves on the schedule that was loaded.
    member Search: slice: Slice * target: int64 -> unit

    /// Builds schedules from nothing, one after the other. It admits a few jobs at a time, the longest first, and searches
    /// until `Foresight` sees no more than the target, or patience runs out. So the large jobs find their order while they
    /// are few. A growth that cannot end below `ceiling` is given up, and `Best` is of the current one.
    member Grow: slice: Slice * target: int64 * ceiling: int64 -> unit

    /// The steps that it takes to put all jobs in once.
    static member GrowthSteps: instance: Instance -> float

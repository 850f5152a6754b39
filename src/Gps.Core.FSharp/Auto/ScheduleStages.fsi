/// The stages that look for better schedules.
module internal Gps.Core.ScheduleStages

/// Whether the part is small enough, and the time long enough, for a local search.
val canSearch: worker: Worker -> bool

/// The same for reinsertion, which takes more memory.
val canReinsert: worker: Worker -> bool

/// Solves a special case outright, or else tries the constructions that the first schedule did not come from.
val construct: worker: Worker -> Stage

/// Tunes lookahead dispatching to the instance, one setting at a time, following the bound's latest targets.
val dispatchByTargets: worker: Worker -> seconds: float -> Stage

/// Tunes dispatching by urgency and changeover to the instance, one setting at a time.
val dispatchInBatches: worker: Worker -> seconds: float -> Stage

/// Takes jobs out of a makespan schedule and puts them back, from the best schedule if that beats its own.
val reinsert: worker: Worker -> search: RuinAndRecreate -> seconds: float -> Stage

/// Builds schedules from nothing. It gets out of local optima in which the large jobs are in the wrong order.
val grow: worker: Worker -> search: RuinAndRecreate -> seconds: float -> Stage

/// One cooling of the order of whole-job insertion, from where the annealer stands.
val coolInsertion:
    worker: Worker -> annealer: InsertionOrderAnnealer -> heatAt: (float -> float) -> seconds: float -> Stage

/// One cooling of the machine orders, from `start` at `heat` down to nearly none.
val anneal:
    worker: Worker -> annealer: MachineOrderAnnealer -> heat: float -> seconds: float -> start: Schedule -> Stage

/// One cooling of the search that orders a few jobs or a window anew.
val reorder: worker: Worker -> search: Reordering -> heat: float -> seconds: float -> start: Schedule -> Stage

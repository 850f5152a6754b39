/// The single searches for one order of all jobs, which `JobOrderStages` combines.
module internal Gps.Core.JobOrderSearches

/// The order that all machines of the best schedule follow, or else that of its completions.
val bestOrder: worker: Worker -> int[]

/// Beam searches that take so many seconds each, with a branching from `next`. Narrow ones first measure the speed.
val beams: worker: Worker -> matrix: FlowMatrix -> next: (unit -> IBranching) -> count: int -> seconds: float -> Stage

/// Narrow beam searches, from each of which the branching learns.
val learn: worker: Worker -> matrix: FlowMatrix -> branching: Appending -> seconds: float -> Stage

/// Iterated greedy for the makespan, from the best schedule's order whenever that beats its own.
val iterateGreedily: worker: Worker -> search: IteratedGreedy -> matrix: FlowMatrix -> seconds: float -> Stage

/// One cooling of the order, from that of the best schedule.
val anneal: worker: Worker -> matrix: FlowMatrix -> heat: float -> seconds: float -> Stage

/// Looks for any order with a value below the ceiling, and proves that there is no better one than it finds.
val searchBelow: worker: Worker -> nodes: (unit -> IOrderNodes) -> ceiling: int64 -> seconds: float -> Stage

/// Finds and proves the best order of a no-wait flow shop without release times.
val searchTours: worker: Worker -> matrix: FlowMatrix -> seconds: float -> Stage

/// The stages that build schedules.
module internal Gps.Core.ScheduleStages

/// Solves a special case outright, or else tries the constructions that the first schedule did not come from.
val construct: kit: Toolkit -> seconds: float -> Stage

/// Tunes lookahead dispatching to the instance, one setting at a time, following the bound's latest targets.
val dispatchByTargets: kit: Toolkit -> seconds: float -> Stage

/// Tunes dispatching by urgency and changeover to the instance, one setting at a time.
val dispatchInBatches: kit: Toolkit -> seconds: float -> Stage

/// Takes jobs out of a makespan schedule and puts them back, from the best schedule if that beats its own.
val reinsert: kit: Toolkit -> seconds: float -> Stage

/// Builds schedules from nothing. It gets out of local optima in which the large jobs are in the wrong order.
val grow: kit: Toolkit -> seconds: float -> Stage

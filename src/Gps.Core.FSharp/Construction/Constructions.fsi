/// The quick ways to a first schedule. No one of them wins everywhere, so several are tried.
module internal Gps.Core.Constructions

/// Named constructions, the quickest and most often best first.
val candidates: objective: Objective -> instance: Instance -> (Route * (unit -> Schedule)) list

/// The best construction. The first always runs; the rest only while there is time and `bound` is not met.
val best: budget: Budget -> bound: int64 -> objective: Objective -> instance: Instance -> Route * Schedule

/// Lemma 27: total completion time through throughput.
[<RequireQualifiedAccess>]
module Gps.Core.Doubling

/// The bounds B, in ticks: the shortest job length, doubled until it reaches the horizon.
val bounds: instance: Instance -> int64 list

/// Asks `throughput` about each bound until every job has been chosen or it gives up with None.
val rounds: throughput: (int64 -> PartialSchedule option) -> instance: Instance -> PartialSchedule list

/// A bound on the sum of the completion times, from the first rounds of a `throughput` that never chooses fewer jobs than
/// can be complete by B. The lemma's 4α holds against this bound too.
val internal lowerBound: rounds: PartialSchedule list -> instance: Instance -> int64

/// Runs the rounds one after another and keeps each job's first copy; None if `throughput` gave up.
/// If it always completes within α·B as many jobs as any schedule completes within B, the k-th completion is less than
/// 4α times that of any schedule, for every k. So is the total completion time, without weights or release times.
val reduce: throughput: (int64 -> PartialSchedule option) -> instance: Instance -> Schedule option

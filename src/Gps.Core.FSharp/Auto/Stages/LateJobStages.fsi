/// Late jobs on a plain line, by the methods of throughput.
module internal Gps.Core.LateJobStages

/// The LP's bound on the number of jobs that are on time.
val bound: kit: Toolkit -> seconds: float -> Stage

/// Whether the jobs that have a due date all have the same, and the same weight.
val isThroughput: kit: Toolkit -> bool

/// Chooses the jobs that are on time. The others follow them.
val search: kit: Toolkit -> seconds: float -> Stage

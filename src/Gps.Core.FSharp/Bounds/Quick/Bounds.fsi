/// Lower bounds. Each says where it comes from, which is where the bottleneck is.
[<RequireQualifiedAccess>]
module Gps.Core.Bounds

/// Makespan: the greatest load of a machine, C.
val congestion: instance: Instance -> LowerBound

/// Makespan: the greatest release plus length of a job, D.
val dilation: instance: Instance -> LowerBound

/// Makespan: the bound of Koch et al. For machines k ≤ l, the total size of the jobs that pass both, plus l - k times
/// the largest of them. A job with a time per machine counts with its shortest.
val corridor: instance: Instance -> LowerBound

/// Makespan: the best single machine, scheduled with preemption, with the work before and after it as heads and tails.
val oneMachine: instance: Instance -> LowerBound

/// Total completion: the weighted sum of release plus length.
val jobLengths: instance: Instance -> LowerBound

/// Total completion: each job's weight is split over its machines, and the split improved for so many rounds.
val weightSplitting: rounds: int -> instance: Instance -> LowerBound

/// Every bound that needs no search, for any objective and under all rules, in near-linear time. The single bounds
/// above raise ArgumentException for any rule but times per machine, releases, weights and due dates.
val all: objective: Objective -> instance: Instance -> LowerBound list

/// The strongest of `all`.
val best: objective: Objective -> instance: Instance -> LowerBound

/// The value if each job had the line to itself. It leaves out kept work.
val internal alone: objective: Objective -> instance: Instance -> LowerBound

/// As `best`, but leaves out the slower bounds once the budget is spent.
val internal bestWithin: budget: Budget -> objective: Objective -> instance: Instance -> LowerBound

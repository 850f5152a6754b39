/// The constant-factor approximations of docs/convoys.md, for identical machines without release times. An ε above 1
/// counts as 1, and one that is not positive raises ArgumentException. An error says why there is no schedule, as for
/// `SlowProgram`.
[<RequireQualifiedAccess>]
module Gps.Core.ConstantFactor

/// 7 + 9ε, the ratio for makespan.
val makespanRatio: epsilon: float -> float

/// α = 13 + 9ε, the factor of `throughput`. Through `Doubling.reduce`, the ratio for total completion time is 4α.
val throughputFactor: epsilon: float -> float

/// The jobs that the dynamic program gets: those whose time exceeds T / S, where T is max(C, D).
val slowJobs: epsilon: float -> instance: Instance -> int list

/// A schedule, and a lower bound that its makespan exceeds by at most the factor `makespanRatio`.
val makespan: budget: Budget -> epsilon: float -> instance: Instance -> Result<Schedule * LowerBound, string>

/// A schedule that completes, within α times the deadline, at least as many jobs as any schedule completes by the deadline.
val throughput:
    budget: Budget -> epsilon: float -> instance: Instance -> deadline: int64 -> Result<PartialSchedule, string>

/// Why the construction cannot take an instance that it covers, if its times could overflow.
val internal overflow: instance: Instance -> string option

/// Lemma C for an instance of slow jobs: a schedule, and a lower bound that its makespan exceeds by at most the factor 1 + ε.
/// It is not compacted.
val internal slowSchedule: budget: Budget -> split: JobSplit -> slow: Instance -> Result<Schedule * int64, string>

/// The same for throughput: within 1 + ε times the deadline, at least as many jobs as any schedule completes by it.
val internal slowChoice:
    budget: Budget -> split: JobSplit -> slow: Instance -> deadline: int64 -> Result<PartialSchedule, string>

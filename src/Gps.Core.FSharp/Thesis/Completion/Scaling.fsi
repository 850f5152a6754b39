/// Lemma 20, repaired: jobs below ε·pmax / (n(n + m)) run first, which delays all jobs together by at most ε·pmax.
/// The times of the rest differ by a factor polynomial in n, m and 1/ε.
[<RequireQualifiedAccess>]
module Gps.Core.Scaling

/// The jobs that are not tiny, rising. None of them has a time of 0.
val kept: epsilon: float -> instance: Instance -> int list

/// Runs the jobs that a schedule leaves out first, shortest first, and compacts.
val restore: rest: PartialSchedule -> Schedule

/// Turns a ρ-approximation for the `kept` jobs into a (ρ + ε)-approximation for all of them, on identical machines
/// without weights or release times.
val reduce: epsilon: float -> solve: (Instance -> Schedule) -> instance: Instance -> Schedule

/// The shortest positive job length, or 1 if there is none. It stands for the thesis's time 1.
val internal timeUnit: instance: Instance -> int64

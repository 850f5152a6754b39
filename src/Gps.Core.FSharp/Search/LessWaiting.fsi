/// Chooses among equally good schedules.
module internal Gps.Core.LessWaiting

/// A schedule whose value is no worse, after a descent on the sum of the jobs' waiting times.
val descend: slice: Slice -> rng: Rng -> objective: Objective -> schedule: Schedule -> Schedule

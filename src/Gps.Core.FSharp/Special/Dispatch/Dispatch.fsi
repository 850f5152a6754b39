/// Schedules from priorities.
[<RequireQualifiedAccess>]
module Gps.Core.Dispatch

/// Never idles while a job waits: a free machine takes the waiting job of highest priority.
val greedy: rule: Rule -> instance: Instance -> Schedule

/// Each machine follows the priorities strictly, and idles until the next job in that order arrives.
val strict: rule: Rule -> instance: Instance -> Schedule

/// Every machine follows this order of all the jobs: a permutation schedule.
val inOrder: order: int seq -> instance: Instance -> Schedule

/// As `greedy`, around each machine's booked jobs and their starts, in order. A machine idles if its next job would not
/// end before a booking. A booked job must be booked on its earlier machines too, in time.
val internal around: booked: (int -> struct (int * int64)[]) -> rule: Rule -> instance: Instance -> Schedule

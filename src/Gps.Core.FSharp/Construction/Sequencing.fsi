/// Schedules from a caller's own priorities under all rules. Without any that `Dispatch` refuses, they are those of
/// `Dispatch`. What replanning has kept or frozen stays as it is, and no job goes before one that it follows.
[<RequireQualifiedAccess>]
module Gps.Core.Sequencing

/// A free machine takes the waiting job of highest priority, and at a station hands it to another that ends it sooner.
/// Under a flow other than free, or a kept order, whole jobs go into the earliest gaps by their priority on their first machines.
val greedy: rule: Rule -> instance: Instance -> Schedule

/// Each machine follows the priorities strictly, and idles until the next job in that order arrives. Priorities that
/// differ between machines may deadlock or break the flow, which is the problem.
val strict: rule: Rule -> instance: Instance -> Result<Schedule, Problem list>

/// `strict`, in the order of these ids. It may leave out the jobs that have nothing left to start.
val internal ofOrder: ids: string seq -> instance: Instance -> Result<Schedule, Problem list>

/// Each machine runs its jobs in its own order, as early as it can. The orders also choose the machines of stations.
val internal ofOrders: orders: string seq seq -> instance: Instance -> Result<Schedule, Problem list>

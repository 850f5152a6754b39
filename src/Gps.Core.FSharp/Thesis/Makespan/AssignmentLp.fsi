/// The LP of Figures 3.1 and 3.4, which assigns the operations of an outline's small jobs to intervals.
/// Floating point decides nothing alone: rounding checks the allotments again in whole ticks, and "infeasible" is a
/// Farkas certificate that is checked apart from GLOP, with a margin for rounding.
[<RequireQualifiedAccess>]
module Gps.Core.AssignmentLp

/// The LP as printed, with a variable for every small job and every rising choice of intervals along its path.
/// Raises ArgumentException beyond a million variables; `solve` has no such limit.
val model: demand: Demand -> outline: Outline -> LinearProgram<AssignmentRow, int * int list>

/// A vertex of `model`, found by GLOP with column generation. A vertex of the restricted LP is one of the whole, so
/// at most mκ jobs are fractional, and one more for each quota.
val solve: budget: Budget -> demand: Demand -> outline: Outline -> AssignmentOutcome

/// Pays for the work around one LP, on an outline of so many machines. Returns whether the budget still lasts.
val internal affords: budget: Budget -> grid: Grid -> machines: int -> instance: Instance -> bool

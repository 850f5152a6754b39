/// Optima in ticks, by exhaustive search that shares no code with the library's solvers or bounds. Ticks are the input's
/// unit only if all times and weights are whole: a makespan of 3.5 is 35. `optimumInInputUnit` converts.
///
/// The search takes milliseconds for six jobs on four machines and grows factorially. All but `scheduleWithin` raise
/// ArgumentException for more than 12 jobs on one machine, and after a fixed amount of work that takes several seconds.
[<RequireQualifiedAccess>]
module Gps.FsCheck.Oracle

open Gps.Core

/// An optimal schedule.
[<CompiledName "Schedule">]
val schedule: objective: Objective -> instance: Instance -> Schedule

/// An optimal schedule of an instance of any size, or None if the budget is spent first.
[<CompiledName "ScheduleWithin">]
val scheduleWithin: budget: Budget -> objective: Objective -> instance: Instance -> Schedule option

/// The optimal value in the input's unit, as `gps solve` and the C# facade give it.
[<CompiledName "OptimumInInputUnit">]
val optimumInInputUnit: objective: Objective -> instance: Instance -> decimal

/// The optimal value, in ticks like `Solution.Value`. See `optimumInInputUnit`.
[<CompiledName "Optimum">]
val optimum: objective: Objective -> instance: Instance -> int64

/// The least makespan, in ticks: 35 for 3.5. See `optimumInInputUnit`.
[<CompiledName "Makespan">]
val makespan: instance: Instance -> int64

/// The least sum of weight × completion, in ticks: 95 for 9.5. See `optimumInInputUnit`.
[<CompiledName "TotalCompletion">]
val totalCompletion: instance: Instance -> int64

/// The optimum and its schedule, refused after so many steps.
val internal searchFor: steps: int64 -> objective: Objective -> instance: Instance -> int64 * Schedule

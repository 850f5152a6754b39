/// Optima by exhaustive search, sharing no code with the library's solvers or bounds. It takes milliseconds for six
/// jobs on four machines and grows factorially. More than 12 jobs on one machine raise ArgumentException.
[<RequireQualifiedAccess>]
module Gps.FsCheck.Oracle

open Gps.Core

/// An optimal schedule.
[<CompiledName "Schedule">]
val schedule: objective: Objective -> instance: Instance -> Schedule

/// The optimal value, in ticks.
[<CompiledName "Optimum">]
val optimum: objective: Objective -> instance: Instance -> int64

/// The least makespan, in ticks.
[<CompiledName "Makespan">]
val makespan: instance: Instance -> int64

/// The least sum of weight × completion, in ticks.
[<CompiledName "TotalCompletion">]
val totalCompletion: instance: Instance -> int64

/// The entry point: from an instance to a verified schedule with a true lower bound.
[<RequireQualifiedAccess>]
module Gps.Core.Solver

/// What `solve` refuses whatever the algorithm: options out of range, a bad warm start, or values that could overflow.
val problems: options: Options -> instance: Instance -> Problem list

/// Runs the algorithm that the options name. The error lists options out of range, or says why the algorithm
/// cannot take this instance. Running out of time is no error. Concurrent calls are safe.
val solve: options: Options -> instance: Instance -> Result<Solution, Problem list>

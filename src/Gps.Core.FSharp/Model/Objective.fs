namespace Gps.Core

/// What is minimised.
[<RequireQualifiedAccess>]
type Objective =
    /// The time at which the last job completes.
    | Makespan
    /// The sum over jobs of weight × completion time.
    | TotalCompletion

/// Checks schedules against the rules alone. It shares no code with the algorithms, not even their sorting.
[<RequireQualifiedAccess>]
module Gps.Core.Verifier

/// Every violation in a schedule; none if it is feasible.
val check: schedule: Schedule -> Violation list

/// Every violation in a list of operations from outside. An empty operation where a job passes is allowed.
val checkOperations: instance: Instance -> operations: TimedOperation seq -> Violation list

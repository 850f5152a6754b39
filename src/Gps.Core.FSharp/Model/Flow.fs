namespace Gps.Core

/// How jobs move from one machine to the next.
[<RequireQualifiedAccess>]
type Flow =
    /// Any number of jobs may wait between machines, and each machine has its own order.
    | Free
    /// Every machine follows one order of all jobs: the permutation flow shop, for partial paths too.
    | SameOrder
    /// Each operation after a job's first starts exactly when the previous one ends, plus its lag.
    | NoWait
    /// A job holds a machine until it starts on its next one.
    | Blocking

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Flow =
    /// The argument that stands for the flow, as `Objective.pick` does for objectives.
    let pick (free: 'T) (sameOrder: 'T) (noWait: 'T) (blocking: 'T) (flow: Flow) : 'T =
        match flow with
        | Flow.Free -> free
        | Flow.SameOrder -> sameOrder
        | Flow.NoWait -> noWait
        | Flow.Blocking -> blocking

    let name (flow: Flow) : string =
        pick "free" "same-order" "no-wait" "blocking" flow

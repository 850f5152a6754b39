namespace Gps.Core

/// Why a run ended. It is an enumeration so that later releases can add to it.
type StopReason =
    /// The value met the bound.
    | Proved = 0
    /// The algorithm ran to its end.
    | Finished = 1
    /// The time limit passed.
    | TimeLimit = 2
    /// The iteration budget was used.
    | IterationLimit = 3
    /// The target gap was reached.
    | GapReached = 4
    /// The caller cancelled.
    | Cancelled = 5

/// How an algorithm came to its end, as far as it knows.
[<RequireQualifiedAccess>]
type internal Ending =
    | Completed
    | WithinGap
    /// A step could not be taken.
    | Abandoned
    /// A search has used its iterations, or has nothing left to try.
    | OutOfWork
    /// Nothing more fits in the time that is left.
    | OutOfTime

    /// The ending of a stage that had this budget and did not take all its steps.
    static member CutShort(budget: Budget) : Ending =
        if budget.IsOutOfSteps then OutOfWork else Abandoned

    /// The reason that a result gives.
    member ending.Reason(options: Options, budget: Budget, isProved: bool) : StopReason =
        match ending with
        | _ when isProved -> StopReason.Proved
        | Completed -> StopReason.Finished
        | WithinGap -> StopReason.GapReached
        | _ when budget.Token.IsCancellationRequested -> StopReason.Cancelled
        | OutOfTime -> StopReason.TimeLimit
        | _ when budget.IsSpent -> StopReason.TimeLimit
        | OutOfWork when options.Iterations.IsSome -> StopReason.IterationLimit
        | OutOfWork
        | Abandoned -> StopReason.Finished

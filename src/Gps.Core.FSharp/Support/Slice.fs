namespace Gps.Core

/// A share of computing, counted in steps of about ten nanoseconds each. Counting steps, not time, is what makes a run
/// with an iteration budget repeatable; the clock can only cut a slice short.
[<Sealed>]
type internal Slice(budget: Budget, quota: int64) =
    let mutable spent = 0L
    let mutable nextLook = 0L
    let mutable expired = false

    member _.Budget: Budget = budget
    member _.Spent: int64 = spent

    member _.Spend(steps: int64) : unit = spent <- spent + steps

    member _.IsOver: bool =
        if spent >= nextLook then
            nextLook <- spent + 50_000L
            expired <- budget.IsSpent

        expired || spent >= quota

    /// What a step counts as in plans, and in a run with an iteration budget.
    static member StepSeconds: float = 1e-8

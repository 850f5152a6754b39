namespace Gps.Core

/// Fits the other jobs around a plan. With γ their longest time, a planned operation on machine i is released (i - 1)γ
/// after its planned start and then has top priority; the others go by greedy furthest-to-go. On identical machines, a
/// plan that passes the staircase test at T gives a makespan of at most T + (4m - 3)γ. That is tested as
/// "Dispatch lemma"; no guarantee rests on it.
[<Sealed>]
type internal PlanDispatch =

    new: space: PlanSpace -> PlanDispatch

    /// The longest time of a job that is not planned.
    member Gamma: int64

    /// About how many steps `Run` takes.
    member Effort: int64

    /// The schedule, compacted.
    member Run: plan: int64[] -> Schedule

/// The O(log* m) algorithm for makespan of docs/convoys.md, for identical machines without release times.
module internal Gps.Core.Convoys

/// Each step runs the heads of its jobs, then the steps after it, then its tails; both go by `heads`. In the middle,
/// `inner` runs the jobs that no step has, in their order. Only the machines' orders count, and the result is compacted.
/// Once the budget is spent it gives up, and the starts mean nothing.
val inStages:
    budget: Budget ->
    heads: (Instance -> Schedule) ->
    steps: int[] list ->
    middle: int[] * inner: (Instance -> Schedule) ->
        instance: Instance ->
            Schedule

/// The plan's steps by Lemma A, around strict furthest-to-go.
val schedule: plan: ConvoyPlan -> instance: Instance -> Schedule

/// Follows the plan with the least ratio, which may be strict furthest-to-go alone.
val leastRatio: run: Run -> Outcome

/// As `leastRatio` with shortcuts. Without, it always forms convoys.
val solve: run: Run -> Outcome

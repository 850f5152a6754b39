/// The O(log* m) algorithm for makespan of docs/convoys.md, for identical machines without release times.
module internal Gps.Core.Convoys

/// Each step runs the heads of its jobs, then the steps after it, then its tails. The result is compacted.
val schedule: plan: ConvoyPlan -> instance: Instance -> Schedule

/// With shortcuts it takes the plan with the least ratio, which may be strict furthest-to-go alone.
val solve: run: Run -> Outcome

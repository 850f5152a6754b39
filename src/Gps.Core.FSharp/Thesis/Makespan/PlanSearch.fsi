namespace Gps.Core

/// Looks for a plan that ends by the incumbent's target and leaves room for the other jobs. Each one found goes to
/// `realise`, which may lower the target or add a cut. If none is left, no schedule meets the target.
[<Sealed>]
type internal PlanSearch =

    new:
        budget: Budget * goal: RatioGoal * space: PlanSpace * cuts: System.Collections.Generic.List<PriceCut> ->
            PlanSearch

    /// Goes on for about so many more steps. `realise plan` returns the steps that it took. A node that was closed
    /// stays closed, because the target only falls. Returns whether to call again: not once the goal is reached, nor
    /// once a plan passes every test and yet gives no better schedule, which takes planning more jobs.
    member Continue: steps: int64 * realise: (int64[] -> int64) -> bool

    member Nodes: int64

    /// About how many steps one node takes.
    member NodeEffort: int64

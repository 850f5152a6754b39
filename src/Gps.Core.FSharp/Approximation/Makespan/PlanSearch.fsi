namespace Gps.Core

/// How a search over the plans of some jobs ended.
[<RequireQualifiedAccess>]
type internal SearchEnd =

    /// The incumbent is within the ratio.
    | Certified

    /// A plan passes every test and yet gave no better schedule, so more jobs must be planned.
    | TooFewJobs

    /// The effort or the time is used up.
    | Unfinished

/// Looks for a plan that ends by the incumbent's target and leaves room for the other jobs. Each one found goes to
/// `realise`, which may lower the target or add a cut. If none is left, no schedule meets the target.
[<Sealed>]
type internal PlanSearch =

    new:
        budget: Budget * incumbent: Incumbent * space: PlanSpace * cuts: System.Collections.Generic.List<PriceCut> ->
            PlanSearch

    /// Goes on for about so many more steps. `realise plan` returns the steps that it took. A node that was closed
    /// stays closed, because the target only falls.
    member Continue: steps: int64 * realise: (int64[] -> int64) -> SearchEnd

    member Nodes: int64

    /// About how many steps one node takes.
    member NodeEffort: int64

namespace Gps.Core

/// Turns timings of the big jobs into schedules by the outline scheme, and counts what that took.
[<Sealed>]
type internal OutlineRoute =

    new: budget: Budget * instance: Instance * grid: Grid * margin: int64 -> OutlineRoute

    /// The thesis's route to 1 + ε, if its grid fits. A quarter of ε × bound lengthens the horizon, so that a plan
    /// near a good one has a feasible LP too, and the rest is Theorem 11's error.
    static member TryCreate: budget: Budget * epsilon: float * bound: int64 * schedule: Schedule -> OutlineRoute option

    /// The schedule of the outline that has the big jobs at `start job machine` and the small ones by a target, with
    /// the route and the counts that describe it. None if the LP has no solution.
    member Around: target: int64 * start: (int -> int -> int64) -> (Route * (string * int64) list * Schedule) option

    /// The schedule of an outline that has the big jobs as in a proposal: with the small ones by the target if they
    /// fit, and else by the proposal's end.
    member Following: target: int64 * proposal: Schedule -> (Route * (string * int64) list * Schedule) option

    member BigCount: int

    member Cuts: System.Collections.Generic.List<PriceCut>

    member Outlines: int64

    member Columns: int64

    /// Why the last LP that had no answer had none.
    member Failure: string option

    /// About how many steps `Around` takes.
    member Effort: int64

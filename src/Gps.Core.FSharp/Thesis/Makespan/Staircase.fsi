namespace Gps.Core

/// The staircase test. Take machines k ≤ l and times 0 ≤ τ_k ≤ ... ≤ τ_l = T, and watch machine i from τ_(i-1) to τ_i.
/// A job that passes k and l begins on one side of this staircase and ends on the other, so it is watched for at least
/// its shortest time on k..l. The planned jobs must leave that much of the staircase free for the others.
[<Sealed>]
type internal Staircase =

    new: space: PlanSpace -> Staircase

    /// About how many steps `Passes` takes.
    member Effort: int64

    /// False only if no schedule that ends by the horizon has its planned operations in these windows.
    member Passes: horizon: int64 * windows: Windows -> bool

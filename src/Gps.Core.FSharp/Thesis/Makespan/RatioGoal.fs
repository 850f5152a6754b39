namespace Gps.Core

/// The incumbent of an approximation scheme for makespan, and what it still takes to prove a ratio.
[<Sealed>]
type internal RatioGoal(run: Run, best: Incumbent, ratio: float) =
    /// A float from 1 up is a whole number of 2^-52.
    let scaled = bigint (System.Math.ScaleB(ratio, 52))

    member _.Best: Incumbent = best
    member _.Ratio: float = ratio

    /// The greatest T with ratio × T < value, exactly. The ratio is proved once no schedule can end by this time.
    member _.Target: int64 = int64 (((bigint best.Value <<< 52) - 1I) / scaled)

    member this.IsCertified: bool = best.Value = 0L || this.Target < best.Bound

    /// Whether the ratio is proved, or the caller's gap is reached.
    member this.IsEnough: bool = this.IsCertified || run.IsWithinGap best

    /// The counts that describe the best schedule.
    member val Counts: (string * int64) list = [] with get, set

    member this.Offer(route: Route, counts: (string * int64) list, schedule: Schedule) : unit =
        if Schedule.makespan schedule < best.Value then
            this.Counts <- counts
            best.Offer(route, schedule)

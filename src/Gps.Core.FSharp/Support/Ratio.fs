/// Ratios that may be reported as guarantees.
module internal Gps.Core.Ratio

open System

/// The least float that is at least value / bound, for a positive bound.
let up (value: int64) (bound: int64) : float =
    let mutable ratio = if value = bound then 1.0 else float value / float bound

    while bigint (Math.ScaleB(ratio, 120)) * bigint bound < (bigint value <<< 120) do
        ratio <- Math.BitIncrement ratio

    ratio

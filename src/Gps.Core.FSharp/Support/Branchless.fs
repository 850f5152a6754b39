/// Maxima for inner loops, where the JIT would emit branches that scheduling data makes unpredictable.
/// The two numbers must differ by less than half their type's range.
module internal Gps.Core.Branchless

let inline max64 (left: int64) (right: int64) : int64 =
    let difference = left - right
    left - (difference &&& (difference >>> 63))

let inline max32 (left: int) (right: int) : int =
    let difference = left - right
    left - (difference &&& (difference >>> 31))

/// 1 if the number is not 0, and else 0.
let inline isNonZero (number: int64) : int =
    int (uint64 (number ||| -number) >>> 63)

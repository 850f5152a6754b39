/// Positive numbers of any size, each in 64 bits: a float's exponent, widened to 32 bits, and 32 bits of its fraction.
/// They order as the numbers do, and the level of 1 is 0. Sums and products are made in floats, relative to a *scale*: the
/// level of a power of two.
module internal Gps.Core.Level

open System

[<Literal>]
let Two = 0x1_0000_0000L

/// The level of a float's zero exponent.
[<Literal>]
let Bias = 0x3FF_0000_0000L

/// A float stays within 2^±300 of its scale, so that a product of a few can neither overflow nor vanish.
[<Literal>]
let Reach = 0x12C_0000_0000L

/// As good as 0 on any scale.
[<Literal>]
let Nothing = -0x2000_0000_0000_0000L

/// The greatest scale that is not above a level.
let inline scaleOf (level: int64) : int64 = level &&& -Two

let inline toFloat (scale: int64) (level: int64) : float =
    let above = level - scale

    let kept =
        if uint64 (above + Reach) <= uint64 (2L * Reach) then above
        elif above < 0L then -Reach
        else Reach

    BitConverter.Int64BitsToDouble((kept + Bias) <<< 20)

let inline ofFloat (scale: int64) (number: float) : int64 =
    (BitConverter.DoubleToInt64Bits number >>> 20) - Bias + scale

/// The sum of two levels' numbers, times a factor.
let inline extend (one: int64) (other: int64) (factor: float) : int64 =
    let scale = scaleOf (Branchless.max64 one other)
    ofFloat scale (factor * (toFloat scale one + toFloat scale other))

/// The level of e to a power.
let exp (power: float) : int64 =
    let twos = power / Math.Log 2.0
    ofFloat (int64 (floor twos) * Two) (2.0 ** (twos - floor twos))

/// The natural logarithm of a float on a scale.
let log (scale: int64) (number: float) : float =
    Math.Log number + float (scale / Two) * Math.Log 2.0

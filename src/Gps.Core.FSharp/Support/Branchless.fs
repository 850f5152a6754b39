/// Comparisons for inner loops, where the JIT would emit branches that scheduling data makes unpredictable.
/// The two numbers must differ by less than half their type's range.
module internal Gps.Core.Branchless

open System
open System.Numerics
open System.Runtime.Intrinsics

let inline max64 (left: int64) (right: int64) : int64 =
    let difference = left - right
    left - (difference &&& (difference >>> 63))

let inline max32 (left: int) (right: int) : int =
    let difference = left - right
    left - (difference &&& (difference >>> 31))

let inline min32 (left: int) (right: int) : int =
    let difference = left - right
    right + (difference &&& (difference >>> 31))

/// The greater of two floats, at least one of which is not negative. Their bits then order as they do.
let inline maxFloat (left: float32) (right: float32) : float32 =
    BitConverter.Int32BitsToSingle(Math.Max(BitConverter.SingleToInt32Bits left, BitConverter.SingleToInt32Bits right))

/// Each lane's number.
let laneNumbers: Vector<int> = Vector<int>(Array.init Vector<int>.Count id)

/// 1 if the number is not 0, and else 0.
let inline isNonZero (number: int64) : int =
    int (uint64 (number ||| -number) >>> 63)

let mostOfFour (numbers: Vector128<int>) : int =
    let most =
        Vector128.Max(numbers, Vector128.Shuffle(numbers, Vector128.Create(2, 3, 2, 3)))

    Vector128.Max(most, Vector128.Shuffle(most, Vector128.Create 1)).ToScalar()

/// The greatest element of a vector.
let mostLane (numbers: Vector<int>) : int =
    let mutable most = numbers.AsVector128()

    if Vector<int>.Count = 8 then
        most <- Vector128.Max(most, numbers.AsVector256().GetUpper())
    else
        for lane in 4 .. Vector<int>.Count - 1 do
            most <- Vector128.Max(most, Vector128.Create numbers[lane])

    mostOfFour most

[<RequireQualifiedAccess>]
module Gps.Core.Guarantees

open System

let harmonic (machines: int) : float =
    let addUp (sum: float) (count: int) =
        if count = 2 then
            1.5
        else
            Math.BitIncrement(sum + 1.0 / float count)

    Seq.fold addUp 1.0 (seq { 2..machines })

let terminals (segments: int) (machines: int) : float =
    ArgumentOutOfRangeException.ThrowIfLessThan(segments, 2, nameof segments)
    let mutable levels = 0.0
    let mutable reach = 1L

    while reach < int64 machines do
        reach <- reach * int64 segments
        levels <- levels + 1.0

    match min segments machines with
    | few when few <= 2 -> 2.0 * levels + 1.0
    | 3
    | 4 -> 3.0 * levels + 1.0
    | many -> (levels * (3.0 + harmonic (many - 2)) + 1.0) * (1.0 + 1e-15)

/// The ratios to the least makespan that are proved for identical machines without release times, rounded up.
[<RequireQualifiedAccess>]
module Gps.Core.Guarantees

open System

/// Strict furthest-to-go on m machines: H_m = 1 + 1/2 + ... + 1/m.
let harmonic (machines: int) : float =
    let addUp (sum: float) (count: int) =
        if count = 2 then
            1.5
        else
            Math.BitIncrement(sum + 1.0 / float count)

    Seq.fold addUp 1.0 (seq { 2..machines })

/// `Terminals` with h segments on m machines: ⌈log_h m⌉ levels of heads, middles and tails, and the jobs on one machine.
/// A level costs 2 for h = 2, 3 for h = 3 or 4, and 3 + H_(h-2) beyond. Raises ArgumentException if h < 2.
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

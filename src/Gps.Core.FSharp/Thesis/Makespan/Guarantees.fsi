/// The ratios to the least makespan that are proved for identical machines without release times, rounded up.
[<RequireQualifiedAccess>]
module Gps.Core.Guarantees

/// Strict furthest-to-go on m machines: H_m = 1 + 1/2 + ... + 1/m.
val harmonic: machines: int -> float

/// `Terminals` with h segments on m machines: ⌈log_h m⌉ levels of heads, middles and tails, and the jobs on one machine.
/// A level costs 2 for h = 2, 3 for h = 3 or 4, and 3 + H_(h-2) beyond. Raises ArgumentException if h < 2.
val terminals: segments: int -> machines: int -> float

namespace Gps.Core

open System
open System.Numerics

/// The parameters of docs/convoys.md for an ε and a time T, which divide jobs into slow and fast ones.
[<Sealed>]
type internal JobSplit(epsilon: float, machines: int, bound: int64) =
    /// At this ε every job is slow and no time is rounded, so a smaller one would only overflow.
    [<Literal>]
    let LeastEpsilon = 1e-9

    let error = Math.Clamp(epsilon, LeastEpsilon, 1.0)
    let classes = ceil (1.0 / error)

    let levels =
        max 1 (BitOperations.Log2(BitOperations.RoundUpToPowerOf2(uint machines)))

    let low = ceil (Math.Log2(classes * float levels / error))

    let share =
        int64 (min (float Limits.maxHorizon) (ceil (classes * (low + 1.0) / error)))

    /// r, the classes of a level. With one for each machine, every span has its own.
    member _.Classes: int = int (min classes (float (max 1 machines)))

    /// k, the highest level of a low head.
    member _.LowLevel: int = int low

    /// S. A machine has fewer slow jobs than this, and each spans fewer machines.
    member _.Share: int64 = share

    /// δ, the unit to which slow times are rounded up.
    member _.Unit: int64 = max 1L (int64 (error * float bound / float share))

    /// The most δ that are within 1 + ε of a time.
    member this.UnitsWithin(time: int64) : int64 =
        (time + int64 (bigint time * bigint (Math.ScaleB(min epsilon error, 62)) >>> 62))
        / this.Unit

    member _.IsSlow(time: int64) : bool = time > bound / share

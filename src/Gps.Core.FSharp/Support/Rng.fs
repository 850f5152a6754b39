namespace Gps.Core

open System

/// A SplitMix64 stream. System.Random's seeded form is slower and its sequence is not promised across runtimes.
[<Sealed>]
type internal Rng(seed: int64) =
    let mutable state = uint64 seed * 0xD1342543DE82EF95UL + 1UL

    member _.Bits() : uint64 =
        state <- state + 0x9E3779B97F4A7C15UL
        let once = (state ^^^ (state >>> 30)) * 0xBF58476D1CE4E5B9UL
        let twice = (once ^^^ (once >>> 27)) * 0x94D049BB133111EBUL
        twice ^^^ (twice >>> 31)

    /// Uniform in 0..bound-1.
    member this.Below(bound: int) : int =
        int (((this.Bits() >>> 32) * uint64 bound) >>> 32)

    /// Uniform in (0, 1].
    member this.Unit() : float =
        float (int64 (this.Bits() >>> 11) + 1L) / 9007199254740992.0

    /// How much worse a move may be and still be accepted at a temperature, by the Metropolis rule.
    member this.Allowance(temperature: float) : float = -temperature * Math.Log(this.Unit())

    member this.Shuffle(items: int[], count: int) : unit =
        for last in count - 1 .. -1 .. 1 do
            let other = this.Below(last + 1)
            let item = items[last]
            items[last] <- items[other]
            items[other] <- item

    member this.Fork() : Rng = Rng(int64 (this.Bits()))

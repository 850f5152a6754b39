namespace Gps.Core

open System

/// The best-scored children of a beam's level. It keeps twice the width, and halves itself when full.
/// Children to which `twinOf` gives the same hash are so alike that only the best is kept.
[<Sealed>]
type internal Shortlist(width: int, twinOf: int -> uint64) =
    /// A score's bits, above the child's number.
    let entries = Array.zeroCreate<int64>(2 * width)

    let seen =
        Array.zeroCreate<uint64>(int (Numerics.BitOperations.RoundUpToPowerOf2(uint (3 * width))))

    let mutable count = 0
    let mutable cutoff = Single.PositiveInfinity

    let isFirst (twin: uint64) =
        let mutable slot = int twin &&& (seen.Length - 1)

        while seen[slot] <> 0UL && seen[slot] <> twin do
            slot <- (slot + 1) &&& (seen.Length - 1)

        let isNew = seen[slot] = 0UL
        seen[slot] <- twin
        isNew

    /// Turns a float's bits into a number that orders as the float does, and back.
    let ordered (bits: int) =
        bits ^^^ ((bits >>> 31) &&& Int32.MaxValue)

    /// A child that scores this or more need not be added.
    member _.Cutoff: float32 = cutoff
    member _.Child(rank: int) : int = int entries[rank]

    /// Sorts by score, and drops all beyond the width and the worse of twins. Returns how many are left.
    member _.Trim() : int =
        Array.Sort(entries, 0, count)
        Array.Clear seen
        let all = count
        count <- 0

        for rank in 0 .. all - 1 do
            if count < width && isFirst (twinOf (int entries[rank])) then
                entries[count] <- entries[rank]
                count <- count + 1

        if count = width then
            cutoff <- BitConverter.Int32BitsToSingle(ordered (int (entries[width - 1] >>> 32)))

        count

    member this.Add(score: float32, child: int) : unit =
        entries[count] <- (int64 (ordered (BitConverter.SingleToInt32Bits score)) <<< 32) ||| int64 child
        count <- count + 1

        if count = entries.Length then
            this.Trim() |> ignore

    member _.Clear() : unit =
        count <- 0
        cutoff <- Single.PositiveInfinity

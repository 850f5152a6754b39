namespace Gps.Core

open System.Numerics

/// A set of ranks below a capacity with a constant-time minimum: three levels of bits, the top one scanned.
[<Sealed>]
type internal RankQueue(capacity: int) =
    let leaves = Array.zeroCreate<uint64>((capacity >>> 6) + 1)
    let middles = Array.zeroCreate<uint64>((capacity >>> 12) + 1)
    let tops = Array.zeroCreate<uint64>((capacity >>> 18) + 1)
    let mutable count = 0

    member _.IsEmpty: bool = count = 0

    member _.Add(rank: int) : unit =
        leaves[rank >>> 6] <- leaves[rank >>> 6] ||| (1UL <<< rank)
        middles[rank >>> 12] <- middles[rank >>> 12] ||| (1UL <<< (rank >>> 6))
        tops[rank >>> 18] <- tops[rank >>> 18] ||| (1UL <<< (rank >>> 12))
        count <- count + 1

    member _.Min: int =
        let mutable top = 0

        while tops[top] = 0UL do
            top <- top + 1

        let middle = (top <<< 6) + BitOperations.TrailingZeroCount tops[top]
        let leaf = (middle <<< 6) + BitOperations.TrailingZeroCount middles[middle]
        (leaf <<< 6) + BitOperations.TrailingZeroCount leaves[leaf]

    /// The least rank above this one, or -1 if there is none among the next few hundred.
    member _.After(rank: int) : int =
        let mutable leaf = rank >>> 6
        let mutable bits = leaves[leaf] &&& (~~~1UL <<< rank)

        while bits = 0UL && leaf < min (leaves.Length - 1) ((rank >>> 6) + 8) do
            leaf <- leaf + 1
            bits <- leaves[leaf]

        if bits = 0UL then
            -1
        else
            (leaf <<< 6) + BitOperations.TrailingZeroCount bits

    member _.Remove(rank: int) : unit =
        count <- count - 1
        leaves[rank >>> 6] <- leaves[rank >>> 6] &&& ~~~(1UL <<< rank)

        if leaves[rank >>> 6] = 0UL then
            middles[rank >>> 12] <- middles[rank >>> 12] &&& ~~~(1UL <<< (rank >>> 6))

            if middles[rank >>> 12] = 0UL then
                tops[rank >>> 18] <- tops[rank >>> 18] &&& ~~~(1UL <<< (rank >>> 12))

    /// Adds the ranks that have arrived by `now`, after waiting for one if none is here. The sorter holds `count`
    /// ranks by arrival, and `next` is the first that is still to come.
    member inline this.Admit(arrivals: KeySorter, count: int, next: byref<int>, now: byref<int64>) : unit =
        if this.IsEmpty then
            now <- max now arrivals.Keys[next]

        while next < count && arrivals.Keys[next] <= now do
            this.Add arrivals.Items[next]
            next <- next + 1

    member this.Pop() : int =
        let rank = this.Min
        this.Remove rank
        rank

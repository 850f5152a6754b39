namespace Gps.Core

open System

/// Sorts items by keys, stably, in linear time and without allocating. Fill `Keys` and `Items`,
/// call `Sort`, then read the two properties again: sorting may swap the arrays behind them.
[<Sealed>]
type internal KeySorter(capacity: int) =
    /// So few are sorted by insertion, which needs no counts.
    [<Literal>]
    let Few = 48

    let mutable keys = Array.zeroCreate<int64> capacity
    let mutable items = Array.zeroCreate<int> capacity
    let mutable spareKeys = Array.zeroCreate<int64> capacity
    let mutable spareItems = Array.zeroCreate<int> capacity

    let counts =
        Array.zeroCreate<int>(
            if capacity <= Few then 0
            elif capacity < 1024 then 257
            else 2049
        )

    let insertionSort (count: int) =
        let keys, items = keys, items

        for next in 1 .. count - 1 do
            let key, item = keys[next], items[next]
            let mutable place = next

            while place > 0 && keys[place - 1] > key do
                keys[place] <- keys[place - 1]
                items[place] <- items[place - 1]
                place <- place - 1

            keys[place] <- key
            items[place] <- item

    let radixPass (count: int) (shift: int) (mask: int) =
        let fromKeys, fromItems, toKeys, toItems = keys, items, spareKeys, spareItems

        let inline digitOf (key: int64) =
            int (uint64 (key ^^^ Int64.MinValue) >>> shift) &&& mask

        Array.Clear(counts, 0, mask + 2)

        for k in 0 .. count - 1 do
            let digit = digitOf fromKeys[k] + 1
            counts[digit] <- counts[digit] + 1

        for digit in 1..mask do
            counts[digit] <- counts[digit] + counts[digit - 1]

        for k in 0 .. count - 1 do
            let digit = digitOf fromKeys[k]
            let place = counts[digit]
            counts[digit] <- place + 1
            toKeys[place] <- fromKeys[k]
            toItems[place] <- fromItems[k]

        keys <- toKeys
        items <- toItems
        spareKeys <- fromKeys
        spareItems <- fromItems

    member _.Keys: int64[] = keys
    member _.Items: int[] = items

    member _.Sort(count: int) : unit =
        if count <= Few then
            insertionSort count
        else
            let mutable differing = 0L

            for k in 1 .. count - 1 do
                differing <- differing ||| (keys[k] ^^^ keys[0])

            let bits = if count < 1024 then 8 else 11

            while differing <> 0L do
                let shift = Numerics.BitOperations.TrailingZeroCount differing
                let mask = (1 <<< bits) - 1
                radixPass count shift mask
                differing <- differing &&& ~~~(int64 mask <<< shift)

module internal Sorting =
    /// A key that orders as the number does. Adding 0 makes -0 equal to 0.
    let keyOf (number: float) : int64 =
        let bits = BitConverter.DoubleToInt64Bits(number + 0.0)
        if bits < 0L then bits ^^^ Int64.MaxValue else bits

    /// The items by rising key; ties keep their order.
    let byKey (key: int -> int64) (items: int[]) : int[] =
        let sorter = KeySorter items.Length

        for k in 0 .. items.Length - 1 do
            sorter.Keys[k] <- key items[k]
            sorter.Items[k] <- items[k]

        sorter.Sort items.Length
        sorter.Items

    /// 0..count-1 by rising key; ties keep their order.
    let indicesBy (count: int) (key: int -> int64) : int[] = byKey key (Array.init count id)

    /// 0..count-1 by rising score; ties keep their order.
    let indicesByScore (count: int) (score: int -> float) : int[] = indicesBy count (score >> keyOf)

    /// The place of each item in a permutation.
    let inverse (order: int[]) : int[] =
        let places = Array.zeroCreate order.Length
        order |> Array.iteri (fun place item -> places[item] <- place)
        places

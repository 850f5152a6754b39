namespace Gps.Core

open System
open System.Collections.Generic
open System.Numerics

[<Sealed>]
type internal WindowCuts(windows: CutWindow[]) =
    let lanes = Vector<int>.Count
    let count = windows.Length
    let padded = (count + lanes - 1) / lanes * lanes

    // No operation pays for the padding, whose price stays 0.
    let column (field: CutWindow -> 'T) =
        Array.init padded (fun cut ->
            if cut < count then
                field windows[cut]
            else
                Unchecked.defaultof<'T>)

    let owners, froms, untils = column _.Owner, column _.From, column _.Until
    let prices = column _.Price
    let drifts = Array.zeroCreate<float32> padded
    let charges = Array.zeroCreate<int> padded
    let uses = Array.zeroCreate<int> padded

    /// The first and last start at which an operation counts against each of a vector of windows.
    let range (operation: int) (time: int) (at: int) =
        let isOwner = Vector.Equals(Vector(owners, at), Vector operation)
        let from, until = Vector(froms, at), Vector(untils, at)

        struct (Vector.ConditionalSelect(isOwner, from, until) - Vector(time - 1),
                Vector.ConditionalSelect(isOwner, until, from))

    let hits (operation: int) (time: int) (start: int) (at: int) =
        let struct (first, last) = range operation time at

        Vector.LessThanOrEqual(first, Vector start)
        &&& Vector.LessThanOrEqual(Vector start, last)

    member _.Count: int = count

    member _.Priced: CutWindow[] =
        [|
            for cut in 0 .. count - 1 do
                if prices[cut] > 0f then
                    { windows[cut] with
                        Price = prices[cut]
                    }
        |]

    member _.PriceSum: float = Array.sumBy float prices

    member _.Fix(scale: float) : int64 =
        let mutable total = 0L

        for cut in 0 .. count - 1 do
            charges[cut] <- int (float prices[cut] * scale)
            total <- total + int64 charges[cut]

        total

    member _.Cost(operation: int, time: int, start: int) : int =
        let mutable total = Vector<int>.Zero

        for block in 0 .. padded / lanes - 1 do
            total <-
                total
                + (hits operation time start (block * lanes) &&& Vector(charges, block * lanes))

        Vector.Sum total

    member _.AddCosts(operation: int, time: int, head: int, width: int, differences: int[]) : bool =
        let mutable any = false

        for block in 0 .. padded / lanes - 1 do
            let struct (first, last) = range operation time (block * lanes)
            let low = Vector.Max(first - Vector head, Vector<int>.Zero)
            let high = Vector.Min(last - Vector(head - 1), Vector width)
            let charge = Vector.LessThan(low, high) &&& Vector(charges, block * lanes)

            if charge <> Vector<int>.Zero then
                any <- true

                for lane in 0 .. lanes - 1 do
                    if charge[lane] > 0 then
                        differences[low[lane]] <- differences[low[lane]] + charge[lane]
                        differences[high[lane]] <- differences[high[lane]] - charge[lane]

        any

    member _.CountUse(operation: int, time: int, start: int) : unit =
        for block in 0 .. padded / lanes - 1 do
            (Vector(uses, block * lanes) - hits operation time start (block * lanes)).CopyTo(uses, block * lanes)

    member _.Ascend(step: float32) : unit =
        for cut in 0 .. count - 1 do
            let excess = float32 (uses[cut] - 1)
            uses[cut] <- 0
            PriceRow.ascendCut drifts prices cut excess step

module internal WindowCuts =
    let separate (operations: int[]) (times: int[]) (samples: int[][]) (slots: int) : CutWindow list =
        // Windows that start from every sample find no better cuts than these, in several times the time.
        let timings, stride = samples[0].Length, 6
        let starts = Array.concat samples
        let whose = Array.init starts.Length (fun sample -> sample / timings)
        let longest = Array.max times
        let ends = List<int>()
        Array.Sort(starts, whose)

        /// Lists, in order, the ends of the others' samples that run in a slot.
        let findCovering (owner: int) (slot: int) =
            let found = Array.BinarySearch(starts, slot - longest)
            let mutable sample = if found < 0 then ~~~found else found
            ends.Clear()

            while sample < starts.Length && starts[sample] <= slot do
                if whose[sample] <> owner && starts[sample] + times[whose[sample]] > slot + 1 then
                    ends.Add(starts[sample] + times[whose[sample]])

                sample <- sample + 1

            ends.Sort()

        // A tight window runs from the last slot of one of the owner's samples to the first slot of a later one.
        let best (owner: int) =
            let own = samples[owner]
            // A smaller excess is mostly the noise of sampling.
            let mutable most = int (1.1 * float timings)
            let mutable found = None

            for first in 0..stride .. timings - 1 do
                let from = own[first] + times[owner] - 1

                if (first = 0 || own[first] > own[first - stride]) && from < own[timings - 1] then
                    findCovering owner from
                    let mutable ended = 0

                    for last in first + 1 .. timings - 1 do
                        while ended < ends.Count && ends[ended] <= own[last] do
                            ended <- ended + 1

                        let used = last - first + 1 + ends.Count - ended

                        if used > most && own[last] > from && own[last] < slots then
                            most <- used

                            found <-
                                Some
                                    {
                                        Owner = operations[owner]
                                        From = from
                                        Until = own[last]
                                        Price = 0f
                                    }

            found

        List.init operations.Length id |> List.choose best

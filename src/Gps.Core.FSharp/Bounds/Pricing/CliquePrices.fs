namespace Gps.Core

open System

[<Sealed>]
type internal CliquePrices(instance: Instance, cliques: Clique[]) =
    let mutable prices = cliques |> Array.map _.Price
    let mutable means = Array.copy prices
    let drifts = Array.zeroCreate<float32> cliques.Length

    let charges, uses =
        Array.zeroCreate<int> cliques.Length, Array.zeroCreate<int> cliques.Length

    // An operation's entries run from its offset to the next. Each has its clique's number in place of the operation's.
    let offsets = Array.zeroCreate<int>(instance.OperationCount + 1)
    let entries = Array.zeroCreate<Starts>(cliques |> Array.sumBy _.Members.Length)

    do
        for clique in cliques do
            for starts in clique.Members do
                offsets[starts.Operation] <- offsets[starts.Operation] + 1

        for operation in 1 .. instance.OperationCount do
            offsets[operation] <- offsets[operation] + offsets[operation - 1]

        for number in 0 .. cliques.Length - 1 do
            for starts in cliques[number].Members do
                offsets[starts.Operation] <- offsets[starts.Operation] - 1
                entries[offsets[starts.Operation]] <- { starts with Operation = number }

    member _.CountOf(operation: int) : int =
        offsets[operation + 1] - offsets[operation]

    member _.Priced: Clique[] =
        [|
            for number in 0 .. cliques.Length - 1 do
                if prices[number] > 0f then
                    { cliques[number] with
                        Price = prices[number]
                    }
        |]

    member _.Dearest: float =
        let mutable most = 0.0

        for job in 0 .. (if cliques.Length = 0 then -1 else instance.JobCount - 1) do
            let mutable sum = 0.0

            for entry in offsets[instance.Offsets[job]] .. offsets[instance.Offsets[job + 1]] - 1 do
                sum <- sum + float prices[entries[entry].Operation]

            most <- Math.Max(most, sum)

        most

    member _.Fix(scale: float) : int64 =
        let mutable total = 0L

        for number in 0 .. cliques.Length - 1 do
            charges[number] <- int (float prices[number] * scale)
            total <- total + int64 charges[number]

        total

    member _.Cost(operation: int, start: int) : int =
        let mutable total = 0

        for entry in ReadOnlySpan(entries, offsets[operation], offsets[operation + 1] - offsets[operation]) do
            if uint (start - entry.Earliest) <= uint (entry.Latest - entry.Earliest) then
                total <- total + charges[entry.Operation]

        total

    member _.AddCosts(operation: int, head: int, width: int, differences: int[]) : bool =
        let mutable any = false

        for entry in ReadOnlySpan(entries, offsets[operation], offsets[operation + 1] - offsets[operation]) do
            let low, high =
                Branchless.max32 0 (entry.Earliest - head), Math.Min(width, entry.Latest - head + 1)

            if low < high then
                any <- true
                differences[low] <- differences[low] + charges[entry.Operation]
                differences[high] <- differences[high] - charges[entry.Operation]

        any

    member _.CountUse(operation: int, start: int) : unit =
        for entry in ReadOnlySpan(entries, offsets[operation], offsets[operation + 1] - offsets[operation]) do
            if uint (start - entry.Earliest) <= uint (entry.Latest - entry.Earliest) then
                uses[entry.Operation] <- uses[entry.Operation] + 1

    member _.Gather(share: float32) : unit = PriceRow.blend means prices share

    member _.Swap() : unit =
        let held = prices
        prices <- means
        means <- held

    member _.Ascend(step: float32) : unit =
        for number in 0 .. cliques.Length - 1 do
            let excess = float32 (uses[number] - 1)
            uses[number] <- 0
            PriceRow.ascendCut drifts prices number excess step

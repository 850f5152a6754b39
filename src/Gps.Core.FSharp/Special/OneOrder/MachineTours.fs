namespace Gps.Core

open System

[<Sealed>]
type internal MachineTours(shop: Shop) =
    let jobCount, machineCount = shop.Instance.JobCount, shop.Instance.MachineCount
    let isRigid, onMachines = shop.Instance.Flow.IsNoWait, Array.tail shop.OnMachines

    /// By job and machine, the operation, or -1. The empty line has none.
    let operations = Array.create ((jobCount + 1) * machineCount) -1

    do
        for operation in 0 .. shop.Count - 1 do
            operations[shop.Jobs[operation] * machineCount + shop.Machines[operation] - 1] <- operation

    let heldLag (operation: int) =
        if shop.Holds operation then
            shop.Lags[operation + 1]
        else
            0L

    let stays =
        Array.init shop.Count (fun operation -> shop.Times[operation] + heldLag operation)

    let tail (operation: int) =
        shop.Tails[operation] - heldLag operation

    // An assignment would run each family in a circle of its own, and never change over. But a tour enters every family,
    // so the least changeover into each is charged at the start, and taken off the arcs that enter it.
    let tolls, allTolls =
        Array.zeroCreate<int64> shop.Count, Array.zeroCreate<int64> machineCount

    do
        for machine, visits in Array.indexed onMachines do
            let families = Array.groupBy shop.Family visits

            for family, alike in
                families
                |> Array.filter (fun (_, alike) -> 1 < alike.Length && alike.Length < visits.Length) do
                let toll =
                    families
                    |> Seq.filter (fst >> (<>) family)
                    |> Seq.map (fun (_, others) -> shop.Changeover(others[0], alike[0]))
                    |> Seq.min

                allTolls[machine] <- allTolls[machine] + toll

                for operation in alike do
                    tolls[operation] <- toll

    let head (operation: int) =
        Math.Max(shop.Heads[operation], shop.Opens operation) - tolls[operation]
        + allTolls[shop.Machines[operation] - 1]

    let leastOf (length: int -> int64) =
        onMachines
        |> Array.map (fun visits ->
            if visits.Length = 0 then
                0L
            else
                visits |> Array.map length |> Array.min)

    let leastHeads, leastTails = leastOf head, leastOf tail

    /// The least time from one operation's leaving a machine to the next one's, less any toll.
    let gap (heldUp: int64) (before: int) (after: int) =
        Math.Max(heldUp, shop.Changeover(before, after) + stays[after])
        - (if shop.Family before = shop.Family after then
               0L
           else
               tolls[after])

    /// After a job that does not use its machine, an operation may follow any other there, or be the first.
    let entries =
        Array.init shop.Count (fun after ->
            lazy
                (let machine = shop.Machines[after] - 1
                 let mutable least = head after + stays[after] - leastHeads[machine]

                 for before in onMachines[machine] do
                     if before <> after then
                         least <- Math.Min(least, gap 0L before after)

                 least))

    /// Under no-wait flow, the least time between the completions of two neighbours that share a machine.
    let delay (before: int) (after: int) =
        let mutable least = Int64.MinValue

        for machine in 0 .. machineCount - 1 do
            let one, other =
                operations[before * machineCount + machine], operations[after * machineCount + machine]

            if one >= 0 && other >= 0 then
                least <- Math.Max(least, shop.Changeover(one, other) + stays[other] + tail other - tail one)

        least

    /// Under blocking flow, a job cannot leave before its neighbour has passed the next machine.
    let blocked (before: int) (after: int) =
        if shop.Holds before && shop.Holds after then
            stays[before + 1] + shop.Changeover(before + 1, after + 1)
        else
            0L

    member _.Measure(before: int, after: int, lengths: int64[]) : unit =
        let delay = if isRigid then delay before after else 0L

        for machine in 0 .. machineCount - 1 do
            let one, other =
                operations[before * machineCount + machine], operations[after * machineCount + machine]

            lengths[machine] <-
                if after = jobCount then
                    (if one < 0 then leastTails[machine] else tail one)
                elif before = jobCount then
                    (if other < 0 then
                         leastHeads[machine]
                     else
                         head other + stays[other])
                elif other < 0 then
                    0L
                elif one < 0 then
                    entries[other].Value
                elif isRigid then
                    gap (delay + tail one - tail other) one other
                else
                    gap (blocked one other) one other

namespace Gps.Core

open System

[<Struct>]
type private Arc =
    {
        Source: int
        Target: int
        Length: int64
        /// The source's arc before this one, or -1.
        Older: int
    }

[<Struct>]
type private Change = { Operation: int; Old: int64 }

[<Struct>]
type internal Checkpoint =
    { Arcs: int; Changes: int; Cost: int64 }

[<Sealed>]
type internal Network(shop: Shop, charges: Charges) =
    let instance, count = shop.Instance, shop.Count
    let jobs, times, lags, tails = shop.Jobs, shop.Times, shop.Lags, shop.Tails
    let rules = Array.init (instance.MachineCount + 1) (Changeovers.least instance)
    let hasChangeovers = rules |> Array.exists _.HasChangeovers
    let hasDowntime = rules |> Array.exists (fun machine -> machine.Down.Length > 0)
    let isNoWait, isBlocking = instance.Flow.IsNoWait, instance.Flow.IsBlocking
    let isLast = Array.init count shop.IsLast

    let latest =
        Array.init count (fun operation ->
            if shop.IsKept operation then
                shop.Heads[operation]
            else
                instance.Horizon)

    let starts = Array.zeroCreate<int64> count
    let newest = Array.create count -1
    let mutable arcs = Array.zeroCreate<Arc> 64
    let mutable arcCount = 0
    let mutable changes = Array.zeroCreate<Change> 64
    let mutable changeCount = 0
    let mutable cost = 0L

    // The operations whose arcs are still to be followed, as a ring.
    let queue =
        Array.zeroCreate<int>(int (Numerics.BitOperations.RoundUpToPowerOf2(uint count + 1u)))

    let isQueued = Array.zeroCreate<bool> count
    let mutable front = 0
    let mutable back = 0
    let mutable hasJumped = false
    let mutable isBroken = false
    let mutable steps = 0L

    let changeover (before: int) (after: int) =
        if hasChangeovers then
            rules[shop.Machines[before]].Changeover(shop.Family before, shop.Family after)
        else
            0L

    let enqueue (operation: int) =
        if not isQueued[operation] then
            isQueued[operation] <- true
            queue[back] <- operation
            back <- (back + 1) &&& (queue.Length - 1)

    let set (operation: int) (start: int64) =
        if changeCount = changes.Length then
            changes <- Array.append changes changes

        changes[changeCount] <-
            {
                Operation = operation
                Old = starts[operation]
            }

        changeCount <- changeCount + 1

        if isLast[operation] then
            let job, time = jobs[operation], times[operation]
            cost <- cost + charges.Of(job, start + time) - charges.Of(job, starts[operation] + time)

        starts[operation] <- start
        isBroken <- isBroken || start > latest[operation]

        if newest[operation] >= 0 then
            enqueue operation

    let fit (operation: int) (ready: int64) =
        let start = shop.Rules(operation).Fit(ready, times[operation])
        hasJumped <- hasJumped || start > ready
        start

    /// Moves an operation later, and with it the rest of its job.
    let push (pushed: int) (wanted: int64) =
        if isNoWait then
            let first, stop = shop.Offsets[jobs[pushed]], shop.Offsets[jobs[pushed] + 1]
            let mutable completion = wanted + times[pushed] + tails[pushed]
            let mutable operation = first

            while hasDowntime && operation < stop do
                let ready = completion - tails[operation] - times[operation]
                let start = fit operation ready
                completion <- completion + start - ready
                operation <- if start > ready then first else operation + 1

            for operation in first .. stop - 1 do
                set operation (completion - tails[operation] - times[operation])
        else
            let mutable operation = pushed
            let mutable ready = wanted

            while operation >= 0 && ready > starts[operation] do
                set operation (if hasDowntime then fit operation ready else ready)

                if isLast[operation] then
                    operation <- -1
                else
                    ready <- starts[operation] + times[operation] + lags[operation + 1]
                    operation <- operation + 1

    /// Follows the arcs until all hold, or the cost reaches the ceiling.
    let spread (ceiling: int64) =
        while front <> back do
            let operation = queue[front]
            front <- (front + 1) &&& (queue.Length - 1)
            isQueued[operation] <- false

            let mutable index =
                if isBroken || cost >= ceiling then
                    -1
                else
                    newest[operation]

            while index >= 0 do
                let arc = &arcs[index]
                index <- arc.Older

                if starts[operation] + arc.Length > starts[arc.Target] then
                    push arc.Target (starts[operation] + arc.Length)

        not isBroken && cost < ceiling

    let sourceOf (before: int) =
        if isBlocking && not isLast[before] then
            before + 1
        else
            before

    let lengthOf (before: int) (after: int) =
        changeover before after
        + (if sourceOf before = before then times[before] else 0L)

    member _.Starts: int64[] = starts
    member _.Cost: int64 = cost

    member val IsExact: bool = not hasChangeovers || rules = instance.Table.Machines

    member _.Checkpoint: Checkpoint =
        {
            Arcs = arcCount
            Changes = changeCount
            Cost = cost
        }

    member _.Changed(index: int) : int = changes[index].Operation

    member _.Prepared(before: int, after: int) : int64 =
        starts[sourceOf before] + lengthOf before after

    member _.Link(before: int, after: int) : unit =
        let source = sourceOf before

        if arcCount = arcs.Length then
            arcs <- Array.append arcs arcs

        arcs[arcCount] <-
            {
                Source = source
                Target = after
                Length = lengthOf before after
                Older = newest[source]
            }

        newest[source] <- arcCount
        arcCount <- arcCount + 1

    member _.Clear() : unit =
        Array.Fill(newest, -1)
        arcCount <- 0

    member _.Time(order: int[]) : unit =
        Array.Copy(shop.Heads, starts, count)
        isBroken <- false
        cost <- charges.Total(shop, starts)

        for operation in order do
            enqueue operation

        if instance.Table.Machines.Length > 0 then
            for operation in order do
                let prepared =
                    rules[shop.Machines[operation]].Prepared(Family.Opening, 0L, shop.Family operation)

                let start = fit operation (Math.Max(prepared, starts[operation]))

                if start > starts[operation] then
                    push operation start

        spread Int64.MaxValue |> ignore
        steps <- steps + int64 (4 * count + 2 * changeCount)
        changeCount <- 0

    member this.TryOrder(before: int, after: int, ceiling: int64) : bool =
        let source, length, first = sourceOf before, lengthOf before after, changeCount
        let mutable isAlive = cost < ceiling

        // The new arc is held back, so spreading ends. If that moves its source, the arc closes a circle that gains,
        // unless downtime was what gained.
        while isAlive && starts[source] + length > starts[after] do
            let old = starts[source]
            hasJumped <- false
            push after (old + length)
            isAlive <- spread ceiling && (starts[source] = old || hasJumped)

        this.Link(before, after)
        steps <- steps + 4L + 2L * int64 (changeCount - first)
        isAlive

    member _.Restore(checkpoint: Checkpoint) : unit =
        for index in changeCount - 1 .. -1 .. checkpoint.Changes do
            starts[changes[index].Operation] <- changes[index].Old

        for index in arcCount - 1 .. -1 .. checkpoint.Arcs do
            newest[arcs[index].Source] <- arcs[index].Older

        changeCount <- checkpoint.Changes
        arcCount <- checkpoint.Arcs
        cost <- checkpoint.Cost
        isBroken <- false

    member _.TakeSteps() : int64 =
        let taken = steps
        steps <- 0L
        taken

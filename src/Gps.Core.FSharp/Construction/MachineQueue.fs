namespace Gps.Core

open System.Collections.Generic

/// One machine while `Batching` dispatches: the operations that wait for it or are known to come, by rank of urgency.
/// They are the shop's choices here, and `ready` has the arrival of each that has been announced.
[<Sealed>]
type internal MachineQueue(shop: Shop, machine: int, ready: int64[], ranks: int[]) =
    /// Besides the most urgent of its own family, it looks at so many waiting operations, and so many that are to come.
    static let mostWaiting, mostComing = 6, 3

    let rules, operations = shop.RulesOn machine, shop.OnMachines[machine]

    let operationAt, urgencyAt =
        Array.copy operations, Array.zeroCreate<float> operations.Length

    let waiting, coming = RankQueue operations.Length, TimeQueue()
    let isTaken = Array.zeroCreate<bool> operations.Length

    /// The waiting ranks of each family. One that has been taken leaves only once it comes to the front.
    let byFamily = Dictionary<int, TimeQueue>()
    let isWaiting = Array.zeroCreate<bool> operations.Length
    let mutable waitingCount = 0
    let mutable now = 0L
    let mutable free = 0L
    let mutable before = Family.Opening

    let startOf (operation: int) =
        rules.Start(before, free, shop.Family operation, ready[operation], shop.Times[operation])

    let opening (time: int64) =
        if isNull rules.Hours then
            time
        else
            max time (rules.Hours.PeriodAt time).Opens

    let admit (rank: int) =
        let family = shop.Family operationAt[rank]
        waiting.Add rank
        isWaiting[rank] <- true
        waitingCount <- waitingCount + 1

        if family >= 0 && rules.HasChangeovers then
            if not (byFamily.ContainsKey family) then
                byFamily[family] <- TimeQueue()

            byFamily[family].Add(rank, rank)

    let mostUrgentOfFamily () =
        match byFamily.TryGetValue before with
        | true, queue ->
            while queue.Count > 0 && isTaken[queue[0]] do
                queue.Pop() |> ignore

            if queue.Count > 0 then queue[0] else -1
        | _ -> -1

    /// The rank to run next, which may not have arrived yet.
    let choose (perTick: float) =
        let inline score rank =
            urgencyAt[rank] + perTick * float (startOf operationAt[rank] - free)

        let mutable best = waiting.Min
        let mutable least = score best
        let mutable other = best

        for candidate in 1 .. mostWaiting + min mostComing coming.Count do
            other <-
                if candidate > mostWaiting then
                    coming[candidate - mostWaiting - 1]
                elif candidate = mostWaiting then
                    mostUrgentOfFamily ()
                elif other < 0 then
                    other
                else
                    waiting.After other

            if other >= 0 && not isTaken[other] && score other < least then
                least <- score other
                best <- other

        best

    /// Begins a schedule. The lowest urgency goes first.
    member _.Reset(urgency: int -> float) : unit =
        let urgencies = Array.map urgency operations

        Sorting.indicesByScore operations.Length (Array.get urgencies)
        |> Array.iteri (fun rank index ->
            operationAt[rank] <- operations[index]
            urgencyAt[rank] <- urgencies[index]
            ranks[operations[index]] <- rank)

        System.Array.Clear isTaken
        byFamily.Values |> Seq.iter _.Clear()
        now <- 0L
        free <- 0L
        before <- Family.Opening

    member _.Announce(operation: int) : unit =
        coming.Add(ready[operation], ranks[operation])
        isTaken[ranks[operation]] <- false

    /// When it next has a choice to make, or `Due.Never`.
    member _.NextChoice: int64 =
        if waitingCount > 0 then opening now
        elif coming.Count > 0 then opening (max now coming.Earliest)
        else Due.Never

    /// Takes an operation out of the queue, or keeps it from joining.
    member _.Withdraw(operation: int) : unit =
        let rank = ranks[operation]
        isTaken[rank] <- true

        if isWaiting[rank] then
            isWaiting[rank] <- false
            waiting.Remove rank
            waitingCount <- waitingCount - 1

    /// The operation to run next, or -1 if it would rather wait for one. `idling` has what a tick of that costs, alone
    /// and for each operation that waits. Without it, the most urgent one that waits goes next.
    member this.Pick(idling: struct (float * float) voption) : int =
        now <- this.NextChoice

        while coming.Count > 0 && coming.Earliest <= now do
            let rank = coming.Pop()

            if not isTaken[rank] then
                admit rank

        match idling with
        | _ when waitingCount = 0 -> -1
        | ValueNone -> operationAt[waiting.Min]
        | ValueSome(struct (idle, queued)) ->
            let operation = operationAt[choose (idle + queued * float waitingCount)]

            if ready[operation] > now then
                now <- ready[operation]
                -1
            else
                operation

    /// The changeover that an operation would need if it ran next.
    member _.Changing(operation: int) : int64 =
        rules.Changeover(before, shop.Family operation)

    /// When an operation would start if it ran next.
    member _.StartOf(operation: int) : int64 = startOf operation

    member _.Run(operation: int, start: int64) : unit =
        free <- shop.End(operation, start)
        before <- shop.Family operation
        now <- max now free

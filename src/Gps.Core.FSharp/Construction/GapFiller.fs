namespace Gps.Core

open System

[<Sealed>]
type internal GapFiller private (shop: Shop, memory: int, starts: int64[], isFixed: int -> bool) =
    let instance = shop.Instance

    let flow, offsets, machines, times =
        instance.Flow, shop.Offsets, shop.Machines, shop.Times

    let isNoWait, isBlocking, isSameOrder =
        flow.IsNoWait, flow.IsBlocking, flow.IsSameOrder

    let free =
        Array.init (instance.MachineCount + 1) (fun machine -> FreeTime(shop.RulesOn machine))

    /// The gap in which each operation of the job in hand was last found to fit.
    let gaps = Array.zeroCreate<int>(instance.MachineCount + 1)
    let mutable steps = 0L

    let fit (operation: int) (ready: int64) =
        let machine, family = machines[operation], shop.Family operation

        let struct (gap, start) =
            if isSameOrder then
                free[machine].AtEnd(ready, times[operation], family)
            elif gaps[machine] < 0 then
                free[machine].Find(ready, times[operation], family)
            else
                free[machine].FindFrom(gaps[machine], ready, times[operation], family)

        gaps[machine] <- gap
        steps <- steps + 2L
        start

    /// Moves the whole job on until all its operations in a row have fitted.
    let fitRigidly (first: int) (stop: int) =
        let mutable delay = 0L
        let mutable operation = first
        let mutable agreed = 0

        while agreed < stop - first do
            let wanted = shop.Heads[operation] + delay
            let start = fit operation wanted
            agreed <- if start = wanted then agreed + 1 else 1
            delay <- start - shop.Heads[operation]
            operation <- if operation + 1 = stop then first else operation + 1

        for operation in first .. stop - 1 do
            starts[operation] <- shop.Heads[operation] + delay

    /// Under blocking flow, an operation that would hold its machine for too long goes back for a later gap.
    let fitInTurn (first: int) (stop: int) =
        Array.Copy(shop.Heads, first, starts, first, stop - first)
        let mutable operation = first

        while operation < stop do
            let arrival =
                if operation = first then
                    0L
                else
                    starts[operation - 1] + times[operation - 1] + shop.Lags[operation]

            starts[operation] <- fit operation (Branchless.max64 arrival starts[operation])

            let held =
                if isBlocking && operation > first then
                    machines[operation - 1]
                else
                    0

            if
                held > 0
                && starts[operation] > free[held].MustLeave(gaps[held], shop.Family(operation - 1))
            then
                operation <- operation - 1
                starts[operation] <- free[held].Closes gaps[held]
            else
                operation <- operation + 1

    let bookFrom (job: int) (first: int) (useful: int64) =
        let stop = offsets[job + 1]

        for operation in first .. stop - 1 do
            gaps[machines[operation]] <- -1

        if isNoWait then
            fitRigidly first stop
        else
            fitInTurn first stop

        for operation in first .. stop - 1 do
            let machine, start = free[machines[operation]], starts[operation]
            let length = shop.Leaves(operation, starts) - start
            machine.Book(gaps[machines[operation]], start, length, shop.Family operation, useful)

            if machine.Count / 2 > (if isSameOrder then 0 else memory) then
                machine.Forget(if isSameOrder then 1 else memory)

        steps <- steps + 4L + 4L * int64 (stop - first)

    /// The first operation of a job that is not fixed, or the end of its operations.
    let firstLoose (job: int) =
        let mutable operation = offsets[job]

        while operation < offsets[job + 1] && isFixed operation do
            operation <- operation + 1

        operation

    /// The jobs in the order in which those that are partly fixed can go on. A job that holds a machine goes before
    /// those that are upstream. Under same-order flow, a job goes after those that it has followed or must follow.
    let resumingOrder (fixedOrders: int[][]) =
        let pairs = ResizeArray()

        for order, all in Array.zip fixedOrders shop.OnMachines do
            for before, after in Array.pairwise order do
                pairs.Add(struct (shop.Jobs[before], shop.Jobs[after]))

            for loose in
                all
                |> Array.filter (fun operation -> order.Length > 0 && not (isFixed operation)) do
                pairs.Add(struct (shop.Jobs[Array.last order], shop.Jobs[loose]))

        let heldBy job =
            if firstLoose job > offsets[job] then
                machines[firstLoose job - 1]
            else
                0

        (if isSameOrder then
             Topology.order instance.JobCount pairs
         else
             None)
        |> Option.defaultWith (fun () -> Sorting.indicesBy instance.JobCount (heldBy >> int64 >> (~-)))

    let bookFixed () =
        let orders = shop.Orders starts |> Array.map (Array.filter isFixed)

        for operation in Array.concat orders do
            let machine = free[machines[operation]]

            let length =
                if shop.Holds operation && isFixed (operation + 1) then
                    starts[operation + 1] - starts[operation]
                else
                    times[operation]

            machine.Book(machine.Count - 1, starts[operation], length, shop.Family operation, 0L)

        for job in resumingOrder orders do
            let next = firstLoose job

            if offsets[job] < next && next < offsets[job + 1] then
                bookFrom job next 1L

                if isBlocking then
                    free[machines[next - 1]].HoldUntil starts[next]

    do
        if seq { 0 .. shop.Count - 1 } |> Seq.exists isFixed then
            bookFixed ()

    new(shop: Shop, memory: int) =
        let starts, bridges = Array.sub shop.Heads 0 shop.Count, shop.Instance.Table.Bridges

        for job, row in Array.indexed bridges do
            for completion in row do
                for operation in shop.Offsets[job] .. shop.Offsets[job + 1] - 1 do
                    starts[operation] <- completion - shop.Tails[operation] - shop.Times[operation]

        GapFiller(
            shop,
            memory,
            starts,
            fun operation ->
                shop.IsKept operation
                || (bridges.Length > 0 && bridges[shop.Jobs[operation]].Length > 0)
        )

    static member OfStarts(shop: Shop, starts: int64[]) : GapFiller =
        GapFiller(shop, Int32.MaxValue, Array.copy starts, fun _ -> true)

    member private _.Free: FreeTime[] = free
    member _.Starts: int64[] = starts

    member _.IsMovable(job: int) : bool =
        offsets[job] < offsets[job + 1] && not (isFixed offsets[job])

    member _.Book(job: int, useful: int64) : int64 =
        bookFrom job offsets[job] useful
        shop.Completion(job, starts)

    member _.TryLift(job: int) : bool =
        let own = seq { offsets[job] .. offsets[job + 1] - 1 }

        let canLift =
            own
            |> Seq.forall (fun operation -> free[machines[operation]].CanUnbook starts[operation])

        if canLift then
            for operation in own do
                free[machines[operation]].Unbook starts[operation]

        canLift

    member _.CopyFrom(other: GapFiller) : unit =
        for machine in 1 .. instance.MachineCount do
            free[machine].CopyFrom other.Free[machine]
            steps <- steps + 3L + int64 free[machine].Count / 16L

    member _.TakeSteps() : int64 =
        let taken = steps
        steps <- 0L
        taken

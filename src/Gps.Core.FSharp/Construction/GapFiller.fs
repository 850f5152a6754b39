namespace Gps.Core

open System

[<Sealed>]
type internal GapFiller
    private
    (shop: Shop, memory: int, starts: int64[], isFixed: int -> bool, completions: Completions, timed: int[] option) =
    /// A job that cannot wait may fit between no two stops, and learns that stop by stop. All operations together get
    /// so many tries, a few tenths of a second, and each job at least enough for some weeks of daily stops.
    static let allTries, leastTries = 10_000_000, 100

    let instance = shop.Instance

    let flow, offsets, machines, times =
        instance.Flow, shop.Offsets, shop.Machines, shop.Times

    let isNoWait, isBlocking, isSameOrder =
        flow.IsNoWait, flow.IsBlocking, flow.IsSameOrder

    let free =
        Array.init (instance.MachineCount + 1) (fun machine -> FreeTime(shop.RulesOn machine))

    /// The gap in which each operation of the job in hand was last found to fit.
    let gaps = Array.zeroCreate<int>(instance.MachineCount + 1)

    /// Under blocking flow: the time before which the job in hand has been found to hold each machine for too long.
    let notBefore = Array.zeroCreate<int64>(instance.MachineCount + 1)

    let hasChoices, oldMachines = instance.HasChoices, instance.Table.OldMachines

    /// Each operation's choice. It starts as the old plan's, if the instance has that.
    let chosen =
        Array.init shop.Count (fun operation ->
            let job = shop.Jobs[operation]

            let isOld choice =
                Array.contains (machines[choice] - instance.First job) oldMachines[job]

            if timed.IsSome then
                timed.Value[operation]
            elif oldMachines.Length = 0 then
                operation
            else
                shop.Choices operation |> Array.tryFind isOld |> Option.defaultValue operation)

    let fitSteps =
        (if instance.HasClosedHours then 6L else 2L) + (if hasChoices then 3L else 0L)

    let mutable mayChoose = false
    let mutable steps = 0L

    /// How often a job is put off before it leaps over stops.
    let mutable patience = Int32.MaxValue

    let mutable tries = 0

    let endOf (operation: int) =
        shop.End(chosen[operation], starts[operation])

    let leaves (operation: int) =
        if shop.Holds operation then
            starts[operation + 1]
        else
            endOf operation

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
        steps <- steps + fitSteps
        start

    /// When a choice would start if its job had left the previous machine at a time.
    let fitAfter (choice: int) (left: int64) =
        fit
            choice
            (Branchless.max64
                (left + shop.Lags[choice])
                (Branchless.max64 shop.Heads[choice] notBefore[machines[choice]]))

    /// Takes the machine that ends an operation first, where a changeover counts twice, since it also keeps others
    /// waiting. Of equals it takes the one that is left idle least. If the job cannot wait, the least wait goes first.
    let choose (operation: int) (left: int64) =
        let mutable best = struct (Int64.MaxValue, 0L, 0L)
        let mutable choice = operation

        while choice >= 0 do
            let start, machine = fitAfter choice left, machines[choice]
            let wait = if isNoWait then start - left - shop.Lags[choice] else 0L

            let score =
                shop.End(choice, start)
                + free[machine].Changing(gaps[machine], shop.Family choice)

            let idle = start - free[machine].Opens gaps[machine]
            let struct (leastWait, leastScore, leastIdle) = best

            if
                wait < leastWait
                || (wait = leastWait
                    && (score < leastScore || (score = leastScore && idle < leastIdle)))
            then
                best <- struct (wait, score, idle)
                chosen[operation] <- choice
                starts[operation] <- start

            choice <- shop.NextChoice choice

    let place (operation: int) (left: int64) =
        if mayChoose && shop.NextChoice operation >= 0 then
            choose operation left
        else
            starts[operation] <- fitAfter chosen[operation] left

    let forgetGaps (first: int) (stop: int) =
        for operation in first .. stop - 1 do
            let mutable choice = operation

            while choice >= 0 do
                gaps[machines[choice]] <- -1
                notBefore[machines[choice]] <- 0L
                choice <- shop.NextChoice choice

    /// The start of a job that has passed up all stops before the next booked work on its machines.
    let leap (first: int) (stop: int) (start: int64) =
        let length = shop.Times[first] + shop.Tails[first]
        let mutable lastStop = 0L
        let mutable nextBooked = Int64.MaxValue

        for operation in first .. stop - 1 do
            for choice in shop.Choices operation do
                let machine, down = free[machines[choice]], shop.Rules(choice).Down
                lastStop <- Math.Max(lastStop, defaultArg (Array.tryLast down) 0L)
                nextBooked <- Math.Min(nextBooked, machine.Closes(machine.Reaching(start + length)))

        Math.Max(start, Math.Min(lastStop, nextBooked) - length)

    /// The next start to try for a job that cannot begin before `start`.
    let putOff (first: int) (stop: int) (start: int64) =
        tries <- tries + 1

        if tries < patience then
            start
        else
            tries <- 0
            leap first stop start

    /// Moves the whole job on until all its operations in a row have fitted.
    let fitRigidly (first: int) (stop: int) (ready: int64) =
        let mutable delay = Math.Max(0L, ready - shop.Heads[first])
        let mutable operation = first
        let mutable agreed = 0

        while agreed < stop - first do
            let wanted = shop.Heads[operation] + delay
            let start = fit operation wanted

            if start = wanted then
                agreed <- agreed + 1
            else
                let least = shop.Heads[first] + start - shop.Heads[operation]
                let next = putOff first stop least
                agreed <- if next = least then 1 else 0
                delay <- next - shop.Heads[first]

            operation <- if operation + 1 = stop then first else operation + 1

        for operation in first .. stop - 1 do
            starts[operation] <- shop.Heads[operation] + delay

    /// The same with choices, which change how long the job takes: it begins again, later by what it would wait.
    let fitWithoutWaiting (first: int) (stop: int) (ready: int64) =
        let mutable operation = first + 1
        place first ready

        while operation < stop do
            let left = endOf (operation - 1)
            place operation left
            let wait = starts[operation] - left - shop.Lags[chosen[operation]]
            operation <- operation + 1

            if wait > 0L then
                place first (putOff first stop (starts[first] + wait))
                operation <- first + 1

    /// Under blocking flow, an operation that would hold its machine for too long goes back for a later gap.
    let fitInTurn (first: int) (stop: int) (ready: int64) =
        let mutable operation = first

        while operation < stop do
            place operation (if operation = first then ready else endOf (operation - 1))

            let held =
                if isBlocking && operation > first then
                    machines[chosen[operation - 1]]
                else
                    0

            if
                held > 0
                && starts[operation] > free[held].MustLeave(gaps[held], shop.Family chosen[operation - 1])
            then
                operation <- operation - 1
                notBefore[held] <- free[held].Closes gaps[held]
            else
                operation <- operation + 1

    let bookFrom (job: int) (first: int) (useful: int64) =
        let stop = offsets[job + 1]

        let ready =
            Math.Max(completions.Awaited job, (if first > offsets[job] then endOf (first - 1) else 0L))

        forgetGaps first stop
        tries <- 0

        if not isNoWait then fitInTurn first stop ready
        elif hasChoices then fitWithoutWaiting first stop ready
        else fitRigidly first stop ready

        for operation in first .. stop - 1 do
            let number, start = machines[chosen[operation]], starts[operation]
            let machine = free[number]
            machine.Book(gaps[number], start, leaves operation - start, shop.Family chosen[operation], useful)

            if machine.Count / 2 > (if isSameOrder then 0 else memory) then
                machine.Forget(if isSameOrder then 1 else memory)

        completions.Set(job, endOf (stop - 1))
        steps <- steps + 4L + 4L * int64 (stop - first)

    /// The first operation of a job that is not fixed, or the end of its operations.
    let firstLoose (job: int) =
        let mutable operation = offsets[job]

        while operation < offsets[job + 1] && isFixed operation do
            operation <- operation + 1

        operation

    /// The jobs in the order in which those that are partly fixed can go on. A job that holds a machine goes before
    /// those that are upstream. Under same-order flow, a job goes after those that it has followed or must follow.
    let resumingOrder (fixedOrders: int[][]) (allOrders: int[][]) =
        let pairs = ResizeArray()

        for order, all in Array.zip fixedOrders allOrders do
            for before, after in Array.pairwise order do
                pairs.Add(struct (shop.Jobs[before], shop.Jobs[after]))

            for loose in
                all
                |> Array.filter (fun operation -> order.Length > 0 && not (isFixed operation)) do
                pairs.Add(struct (shop.Jobs[Array.last order], shop.Jobs[loose]))

        let heldBy job =
            if firstLoose job > offsets[job] then
                machines[chosen[firstLoose job - 1]]
            else
                0

        (if isSameOrder then
             Topology.order instance.JobCount pairs
         else
             None)
        |> Option.defaultWith (fun () -> Sorting.indicesBy instance.JobCount (heldBy >> int64 >> (~-)))

    let bookFixed () =
        let all =
            shop.OnMachines
            |> Array.map (
                Array.filter (fun choice -> chosen[shop.OperationOf choice] = choice)
                >> Array.map shop.OperationOf
                >> Sorting.byKey (Array.get starts)
            )

        let orders = all |> Array.map (Array.filter isFixed)

        for operation in Array.concat orders do
            let machine = free[machines[chosen[operation]]]

            let until =
                if shop.Holds operation && isFixed (operation + 1) then
                    starts[operation + 1]
                else
                    endOf operation

            machine.Book(
                machine.Count - 1,
                starts[operation],
                until - starts[operation],
                shop.Family chosen[operation],
                0L
            )

            if shop.IsLast operation then
                completions.Set(shop.Jobs[operation], until)

        for job in resumingOrder orders all do
            let next = firstLoose job

            if offsets[job] < next && next < offsets[job + 1] then
                bookFrom job next 1L

                if isBlocking then
                    free[machines[chosen[next - 1]]].HoldUntil starts[next]

    do
        for job, row in
            (if timed.IsSome then
                 [||]
             else
                 Array.indexed instance.Table.Bridges) do
            for completion in row do
                let mutable until = completion

                for operation in offsets[job + 1] - 1 .. -1 .. offsets[job] do
                    starts[operation] <- until - times[chosen[operation]]
                    until <- starts[operation] - shop.Lags[chosen[operation]]

        if seq { 0 .. shop.Count - 1 } |> Seq.exists isFixed then
            bookFixed ()

        mayChoose <- hasChoices

        if List.contains LineRule.Downtime instance.Rules then
            patience <- max leastTries (allTries / (shop.ChoiceCount + 1))

    private new(shop: Shop, memory: int, completions: Completions) =
        let bridges = shop.Instance.Table.Bridges

        let isFixed operation =
            shop.IsKept operation
            || (bridges.Length > 0 && bridges[shop.Jobs[operation]].Length > 0)

        GapFiller(shop, memory, Array.sub shop.Heads 0 shop.Count, isFixed, completions, None)

    new(shop: Shop, memory: int) = GapFiller(shop, memory, Completions shop)

    static member Around(shop: Shop, chosen: int[], starts: int64[], isFixed: int -> bool) : GapFiller =
        GapFiller(
            shop,
            Int32.MaxValue,
            Array.copy starts,
            Array.get shop.Jobs >> isFixed,
            Completions shop,
            Some chosen
        )

    static member OfStarts(shop: Shop, starts: int64[]) : GapFiller =
        GapFiller.Around(shop, Array.init shop.Count id, starts, fun _ -> true)

    member _.Twin() : GapFiller = GapFiller(shop, memory, completions)

    member private _.Free: FreeTime[] = free
    member _.Starts: int64[] = starts
    member _.Chosen: int[] = chosen
    member _.Completion(job: int) : int64 = completions.Of job
    member _.Schedule() : Schedule = Schedule.ofChosen shop chosen starts

    member _.IsMovable(job: int) : bool =
        shop.HasWork job && not (isFixed offsets[job])

    member _.Book(job: int, useful: int64) : int64 =
        bookFrom job offsets[job] useful
        completions.Of job

    member _.TryLift(job: int) : bool =
        let own = seq { offsets[job] .. offsets[job + 1] - 1 }

        let canLift =
            offsets[job] < offsets[job + 1]
            && own
               |> Seq.forall (fun operation -> free[machines[operation]].CanUnbook starts[operation])

        if canLift then
            // It must find its old place again.
            patience <- Int32.MaxValue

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

namespace Gps.Core

open System

[<Sealed>]
type internal PriceGrid(instance: Instance, cost: Cost, slot: int64, slots: int, isBound: bool) =
    let jobCount, offsets = instance.JobCount, instance.Offsets

    let round (ticks: int64) =
        if isBound then ticks / slot else (ticks + slot / 2L) / slot

    // The slot in which each operation starts if its job never waits, and the slots that it takes.
    let heads = Array.zeroCreate<int> instance.OperationCount
    let times = Array.zeroCreate<int> instance.OperationCount
    let machines = Array.zeroCreate<int> instance.OperationCount

    // The slots that a job must have waited by each operation, for its earliest times.
    let floors = Array.zeroCreate<int> instance.OperationCount
    let waits = Array.zeroCreate<int> instance.OperationCount
    let leastWaits = Array.zeroCreate<int> instance.OperationCount
    let mostWaits = Array.create instance.OperationCount slots

    // The slots that each job can wait for nothing, or `slots` if waiting never costs it more.
    let graces = Array.zeroCreate<int> jobCount

    /// Being late costs a job as much as waiting so many slots would under total tardiness.
    let fineSlots = Math.Clamp(int (min 1e9 (instance.MeanTime / float slot)), 1, slots)

    let mutable unhindered = Int128.Zero
    let mutable longest = 1L

    do
        for job in 0 .. jobCount - 1 do
            let mutable head = round (instance.Release job)
            let mutable finish = instance.Release job
            let mutable priced = 0L
            let mutable floor = 0L

            for operation in offsets[job] .. offsets[job + 1] - 1 do
                let machine = instance.MachineAt(job, operation - offsets[job])
                machines[operation] <- machine
                head <- head + round (instance.Lag(job, machine))
                heads[operation] <- int (min head (int64 slots))
                floor <- max floor (round (instance.Earliest(job, machine)) - head)
                floors[operation] <- int (min floor (int64 (slots - heads[offsets[job]])))
                times[operation] <- int (min (round (instance.Time(job, machine))) (int64 slots))
                priced <- priced + int64 (if head < int64 slots then times[operation] else 0)
                finish <- head * slot + instance.Time(job, machine)
                head <- head + round (instance.Time(job, machine))

            longest <- max longest priced

            let spare, isLate =
                instance.Origin(cost, job) - finish, instance.Unhindered job > instance.Origin(cost, job)

            // A job that is late in any case costs the same for each slot, even where rounding has made it early.
            let grace, least =
                if cost.IsCount then
                    (if isLate then int64 slots, 1L else spare / slot, 0L)
                elif isLate then
                    0L, -spare
                else
                    (spare + slot - 1L) / slot, 0L

            graces[job] <- int (Math.Clamp(grace, 0L, int64 slots))
            unhindered <- unhindered + Int128.op_Implicit (instance.Weight job * least)

            for operation in offsets[job] .. offsets[job + 1] - 1 do
                // Rounding to the nearest slot must not make a job late that only counts.
                if cost.IsCount then
                    floors[operation] <- min floors[operation] graces[job]

                waits[operation] <- floors[operation]
                leastWaits[operation] <- floors[operation]

    let heaviest = float (max 1L (Array.max instance.Table.Weights))

    let highestPrice =
        let queue = Array.zeroCreate<float>(instance.MachineCount + 1)

        for job in 0 .. jobCount - 1 do
            for machine in instance.First job .. instance.Last job do
                queue[machine] <- queue[machine] + float (instance.Weight job)

        // Downtime has the highest price, which must keep a job from overlapping it by even a few slots.
        max 1.0 (Array.max queue)
        * (if instance.Table.Machines.Length > 0 then 8.0 else 1.0)

    /// There are 2^shift price units to one weight unit: as many as keep every job's cost inside 31 bits.
    let shift =
        Math.ILogB(5e8 / max (float longest * highestPrice) (heaviest * float (slots + 8)))

    let units = Math.ScaleB(1.0, shift)

    // Scaled in whole numbers, because a float could round a large weight up.
    let weights =
        instance.Table.Weights
        |> Array.map (fun weight ->
            int (
                if shift >= 0 then
                    weight <<< shift
                else
                    weight >>> min 63 -shift
            ))

    /// Each machine's prices from a slot onward, added up. They may wrap round: only differences are used.
    let onward =
        Array.init (instance.MachineCount + 1) (fun _ -> Array.zeroCreate<int>(3 * slots + 16))

    let stride = slots + 16

    let table =
        Array.zeroCreate<int>(stride * (2 + Seq.max (Seq.init jobCount instance.Span)))

    let spareRow = table.Length - stride
    let differences = Array.zeroCreate<int> stride
    let cuts = Array.create (instance.MachineCount + 1) (WindowCuts [||])
    let mutable cliques = CliquePrices(instance, [||])
    let mutable passages = PassagePrices(instance, times, [||])
    let revenues = Array.zeroCreate<int64>(instance.MachineCount + 1)
    let mutable cells = 0L

    /// The slots that no operation can have, as rounded as the operations are.
    let downSlots machine =
        [|
            for from, until in instance.Downtime machine do
                yield! seq { int (min (round from) (int64 slots)) .. int (min (round until) (int64 slots)) - 1 }
        |]

    let down = Array.init (instance.MachineCount + 1) downSlots
    let marked = Array.zeroCreate<float32> slots

    let waitingCost (job: int) (wait: int) =
        if wait <= graces[job] then 0
        elif cost.IsCount then weights[job] * fineSlots
        else weights[job] * (wait - graces[job])

    /// The longest wait that costs at most so much. A late job that only counts is better off after all priced slots.
    let affordable (job: int) (spare: int) =
        if cost.IsCount then
            graces[job]
        elif weights[job] > 0 then
            graces[job] + spare / weights[job]
        else
            slots

    member _.Slot: int64 = slot
    member _.Slots: int = slots

    member _.IsBound: bool = isBound

    member _.Revenue(machine: int) : int64 = revenues[machine]

    member _.CountUse(changes: int[][]) : unit =
        for job in 0 .. jobCount - 1 do
            for operation in offsets[job] .. offsets[job + 1] - 1 do
                let row = changes[machines[operation]]
                let from = min slots (heads[operation] + waits[operation])
                let until = min slots (from + times[operation])
                row[from] <- row[from] + 1
                row[until] <- row[until] - 1

                if times[operation] > 0 then
                    cuts[machines[operation]].CountUse(operation, times[operation], from)

                cliques.CountUse(operation, from)
                passages.CountUse(operation, from)

    member _.Cliques
        with get (): CliquePrices = cliques
        and set (other: CliquePrices) = cliques <- other

    member _.Passages
        with get (): PassagePrices = passages
        and set (other: PassagePrices) = passages <- other

    member _.Times: int[] = times

    member _.Cuts: WindowCuts[] = cuts

    member _.Start(operation: int) : int = heads[operation] + waits[operation]

    member _.Time(operation: int) : int = times[operation]

    member _.TakeCells() : int64 =
        let taken = cells
        cells <- 0L
        taken

    member _.Restrict(limits: StartLimit list) : unit =
        floors.CopyTo(leastWaits, 0)
        Array.Fill(mostWaits, slots)

        for limit in limits do
            let wait = limit.Slot - heads[limit.Operation]

            // A job's total waiting only grows along its path.
            if limit.IsLatest then
                for operation in offsets[limit.Job] .. limit.Operation do
                    mostWaits[operation] <- min mostWaits[operation] wait
            else
                for operation in limit.Operation .. offsets[limit.Job + 1] - 1 do
                    leastWaits[operation] <- max leastWaits[operation] wait

        for operation in 0 .. waits.Length - 1 do
            waits[operation] <- Math.Clamp(waits[operation], leastWaits[operation], mostWaits[operation])

    member _.IsPriced(operation: int) : bool = heads[operation] < slots

    member _.SetPrices(prices: float32[][]) : unit =
        let scale, cap = float32 units, int (min 1e8 (highestPrice * units))
        // No job can pay more than all the windows' prices together.
        let cutScale =
            min
                units
                (1e9
                 / (1.0
                    + cliques.Dearest
                    + passages.Dearest
                    + Array.sumBy (fun (windows: WindowCuts) -> windows.PriceSum) cuts))

        revenues[0] <- cliques.Fix cutScale + passages.Fix cutScale

        for machine in 1 .. instance.MachineCount do
            let row = if down[machine].Length = 0 then prices[machine] else marked
            prices[machine].CopyTo(row, 0)

            for slot in down[machine] do
                row[slot] <- 1e30f

            // Downtime has no room to sell, so its price brings nothing in.
            revenues[machine] <-
                PriceRow.addUp row scale cap slots onward[machine]
                - int64 down[machine].Length * int64 (float32 cap)
                + cuts[machine].Fix cutScale

    /// Finds a job's cheapest timing, and returns its prices plus its weighted waiting.
    member private _.Cheapest(job: int) : int =
        let first = offsets[job]
        let mutable stop = first
        let mutable known = 0

        while stop < offsets[job + 1] && heads[stop] < slots do
            let start, sums = heads[stop] + waits[stop], onward[machines[stop]]

            known <-
                known + sums[start] - sums[start + times[stop]]
                + cuts[machines[stop]].Cost(stop, times[stop], start)
                + cliques.Cost(stop, start)
                + passages.Cost(stop, start)

            stop <- stop + 1

        if stop = first then
            0
        elif graces[job] = slots && mostWaits[first] = slots then
            Array.Fill(waits, slots, first, offsets[job + 1] - first)
            0
        else
            // No timing is worth more waiting than the last cheapest one now costs.
            known <- known + waitingCost job waits[stop - 1]

            let mutable width = 1 + Math.Min(slots - heads[first], affordable job known)

            let mutable filled = width

            for operation in first .. stop - 1 do
                let row, low = (operation - first) * stride, leastWaits[operation]
                let head, high = heads[operation] + low, Math.Min(width, mostWaits[operation] + 1)
                let windows = cuts[machines[operation]]

                let hasCliques = cliques.AddCosts(operation, head, high - low, differences)

                let hasPassages = passages.AddCosts(operation, head, high - low, differences)

                let hasCuts =
                    windows.AddCosts(operation, times[operation], head, high - low, differences)
                    || hasCliques
                    || hasPassages

                if filled < high then
                    Array.Fill(table, table[row + filled - 1], row + filled, high - filled)

                if hasCuts then
                    PriceRow.addRunningSums table (row + low) spareRow differences (high - low)

                let previous, sums =
                    (if hasCuts then spareRow else row + low), onward[machines[operation]]

                PriceRow.extend table previous (row + stride + low) sums head (head + times[operation]) (high - low)

                cells <-
                    cells
                    + int64 (
                        (high - low) * (if hasCuts then 2 else 1)
                        + 200
                        + 8 * (windows.Count + 2 * cliques.CountOf operation)
                    )

                filled <- high

                width <- Math.Min(width, 1 + affordable job (known - table[row + stride + high - 1]))

            let lastRow = (stop - first) * stride
            let mutable least = Int32.MaxValue
            let mutable wait = 0

            // The row only falls, so no wait within the grace beats the last.
            let longest = Math.Min(width, filled) - 1

            for candidate in Math.Max(leastWaits[stop - 1], Math.Min(graces[job], longest)) .. longest do
                let total = table[lastRow + candidate] + waitingCost job candidate

                if total < least then
                    least <- total
                    wait <- candidate

            cells <- cells + 3L * int64 width
            Array.Fill(waits, wait, stop, offsets[job + 1] - stop)

            for operation in stop - 1 .. -1 .. first do
                let low = leastWaits[operation]

                let row =
                    Span(table, (operation - first + 1) * stride + low, Math.Min(wait, mostWaits[operation]) + 1 - low)

                wait <- low + 1 + MemoryExtensions.LastIndexOfAnyExcept(row, row[row.Length - 1])
                waits[operation] <- wait

            if cost.IsCount && least > waitingCost job slots then
                Array.Fill(waits, slots - heads[first], first, offsets[job + 1] - first)
                waitingCost job slots
            else
                least

    member this.Evaluate(budget: Budget) : int64 option =
        let mutable total = -(Array.sum revenues)
        let mutable job = 0

        while job < jobCount && (job % 64 < 63 || not budget.IsSpent) do
            total <- total + int64 (this.Cheapest job)
            job <- job + 1

        let scaled =
            Int128.op_Implicit total
            * Int128.op_Implicit (if cost.IsCount then 1L else slot)

        let waiting =
            if shift >= 0 then
                -((-scaled) >>> shift)
            else
                scaled <<< -shift

        let waiting =
            if cost.IsCount then
                (waiting + Int128.op_Implicit (fineSlots - 1)) / Int128.op_Implicit fineSlots
            else
                waiting

        if job < jobCount then
            None
        else
            Some(Int128.op_Explicit (Int128.Max(unhindered + waiting, Int128.Zero)): int64)

namespace Gps.Core

open System

[<Sealed>]
type internal Reinsertion(instance: Instance, rng: Rng) =
    // The orders lack some jobs at times, and are timed from scratch.
    let layout = Layout instance
    let operations, order = layout.Create(fun _ -> 1L)
    let machines = instance.MachineCount
    let counts = Array.init (machines + 1) layout.CountOn
    let tails = Array.zeroCreate<int64>(layout.Count + 1)
    let accepted, best = Array.copy order, Array.copy order
    let isOut = Array.zeroCreate<bool> instance.JobCount
    let out = Array.zeroCreate<int> instance.JobCount
    let outKeys = Array.zeroCreate<float> instance.JobCount
    let meanTime = instance.MeanTime
    let blame = Array.zeroCreate<float> instance.JobCount
    let mutable outCount = 0
    let mutable acceptedValue = Int64.MaxValue
    let mutable bestValue = Int64.MaxValue
    let mutable tailsStaleTo = machines
    let mutable endsStaleFrom = 1
    let mutable steps = 0L

    let updateEnds machine =
        let mutable free = 0L

        for index in ReadOnlySpan(order, layout.Origin machine + 1, counts[machine]) do
            let operation = &operations[index]
            free <- Branchless.max64 free operations[operation.Previous].End + operation.Time
            operation.End <- free

        steps <- steps + int64 (counts[machine] / 4 + 1)

    let updateTails machine =
        let row = ReadOnlySpan(order, layout.Origin machine + 1, counts[machine])
        let mutable tail = 0L

        for place in row.Length - 1 .. -1 .. 0 do
            let operation = &operations[row[place]]
            tail <- Branchless.max64 tail tails[operation.Next] + operation.Time
            tails[row[place]] <- tail

        steps <- steps + int64 (counts[machine] / 4 + 1)

    let updateEndsBefore stop =
        for machine in endsStaleFrom .. stop - 1 do
            updateEnds machine

        endsStaleFrom <- max endsStaleFrom stop

    /// Gives an operation that is out the shortest tail of any place where it can meet the target, or else the tail
    /// of the place where it misses least.
    let estimateTail (index: int) (earliest: int64) (target: int64) =
        let operation = &operations[index]
        let origin = layout.Origin operation.Machine
        let mutable place = origin + counts[operation.Machine]
        let mutable least = Int64.MaxValue

        while place >= origin && least > target do
            let tail = operation.Time + Math.Max(tails[operation.Next], tails[order[place + 1]])
            let path = Math.Max(earliest, operations[order[place]].End) + tail

            if path < least then
                least <- path
                tails[index] <- tail

            place <- place - 1

    /// Puts an operation where the longest path through it is shortest; ties go to the least pushing and waiting.
    let insert (index: int) =
        let operation = &operations[index]
        let origin, count = layout.Origin operation.Machine, counts[operation.Machine]
        let ready, own = operations[operation.Previous].End, tails[operation.Next]
        let mutable least = Int64.MaxValue
        let mutable leastSum = Int64.MaxValue
        let mutable chosen = origin
        let mutable place = origin + count
        let mutable isEarlyEnough = false

        while place >= origin && not isEarlyEnough do
            let start, behind =
                Math.Max(ready, operations[order[place]].End), tails[order[place + 1]]

            let path = start + Math.Max(own, behind)

            if path < least || (path = least && start + behind < leastSum) then
                least <- path
                leastSum <- start + behind
                chosen <- place

            isEarlyEnough <- start = ready
            place <- place - 1

        Array.Copy(order, chosen + 1, order, chosen + 2, origin + count - chosen)
        order[chosen + 1] <- index
        counts[operation.Machine] <- count + 1
        steps <- steps + int64 (count / 3 + 4)

    let putBack (job: int) (target: int64) =
        let mutable index = layout.Final job
        let mutable earliest = instance.Unhindered job
        updateEndsBefore (instance.Last job + 1)

        for machine in tailsStaleTo .. -1 .. instance.First job do
            updateTails machine

        while index <= layout.Count do
            earliest <- earliest - operations[index].Time
            estimateTail index earliest target
            index <- operations[index].Previous

        index <- operations[index].Next

        while index > 0 do
            // The job's earlier operations may have pushed those that it meets here.
            updateEndsBefore (operations[index].Machine + 1)
            insert index
            updateEnds operations[index].Machine
            endsStaleFrom <- operations[index].Machine + 1
            index <- operations[index].Next

        tailsStaleTo <- instance.Last job
        isOut[job] <- false

    let takeOut job =
        if not isOut[job] then
            isOut[job] <- true
            out[outCount] <- job

            outKeys[outCount] <-
                -float(instance.Length job) / float (instance.Span job) ** 0.7
                * exp (rng.Unit())

            outCount <- outCount + 1

    /// Drops the jobs that are out from the orders.
    let compact () =
        for machine in 1..machines do
            let row = Span(order, layout.Origin machine + 1, counts[machine])
            let mutable kept = 0

            for index in row do
                if not isOut[layout.Job index] then
                    row[kept] <- index
                    kept <- kept + 1

            row.Slice(kept).Clear()
            counts[machine] <- kept

        // The largest go back first, from the end of the list.
        Array.Sort(outKeys, out, 0, outCount)
        Array.Reverse(out, 0, outCount)
        steps <- steps + int64 (layout.Count / 4)
        tailsStaleTo <- machines
        endsStaleFrom <- 1

    let latest (makespan: int64) =
        let mutable job = 0

        while operations[layout.Final job].End < makespan do
            job <- job + 1

        layout.Final job

    let placeOf (index: int) =
        let origin = layout.Origin operations[index].Machine

        origin
        + MemoryExtensions.IndexOf(ReadOnlySpan(order, origin, order.Length - origin), index)

    let isCarried (index: int) =
        let operation = &operations[index]
        operations[operation.Previous].End = operation.End - operation.Time

    let assignBlame (makespan: int64) =
        let mutable index = latest makespan

        while index > 0 && index <= layout.Count do
            let operation = &operations[index]
            blame[layout.Job index] <- blame[layout.Job index] + 1.0

            index <-
                if isCarried index then
                    operation.Previous
                else
                    order[placeOf index - 1]

    /// Takes out jobs of a longest path, and a few that run near it. A change in the middle of a run on one machine
    /// seldom shortens the path, so a job's chance falls with the square of its distance from the run's ends.
    let ruin (makespan: int64) =
        let evenFor = 4.0
        let mutable index = latest makespan
        let mutable seen = 0.0
        let picks = Array.zeroCreate<int>(1 + rng.Below(1 + rng.Below 4))

        while index > 0 && index <= layout.Count do
            let machine, last = operations[index].Machine, placeOf index
            let origin = layout.Origin machine
            let mutable first = last

            while not (isCarried order[first]) do
                first <- first - 1

            for place in first + 1 .. last do
                let chance = 1.0 / pown (evenFor + float (min (place - first - 1) (last - place))) 2
                let near = place - rng.Below 2 + (if rng.Below 100 < 15 then rng.Below 9 - 4 else 0)
                seen <- seen + chance

                for pick in 0 .. picks.Length - 1 do
                    if rng.Unit() * seen <= chance then
                        picks[pick] <- layout.Job order[Math.Clamp(near, origin + 1, origin + counts[machine])]

            index <- operations[order[first]].Previous

        Array.iter takeOut picks
        takeOut (rng.Below instance.JobCount)
        compact ()

    let finishRound () =
        updateEndsBefore (machines + 1)
        let value = layout.Makespan operations
        assignBlame value

        if value < bestValue then
            bestValue <- value
            order.CopyTo(best, 0)

        if float value <= float acceptedValue + rng.Allowance(0.3 * meanTime) then
            acceptedValue <- value
            order.CopyTo(accepted, 0)
        else
            accepted.CopyTo(order, 0)
            layout.Retime(operations, order)

        steps <- steps + int64 (layout.Count / 3 + 50)
        ruin acceptedValue

    member _.BestValue: int64 = bestValue

    member _.Best() : Schedule = layout.ToSchedule(operations, best)

    member _.Load(schedule: Schedule) : unit =
        layout.Sort(accepted, schedule)
        accepted.CopyTo(order, 0)
        layout.Retime(operations, order)
        Array.Clear isOut
        outCount <- 0
        acceptedValue <- Int64.MaxValue
        bestValue <- layout.Makespan operations
        order.CopyTo(best, 0)
        endsStaleFrom <- 1

        for machine in 1..machines do
            counts[machine] <- layout.CountOn machine

    member _.ByBlame() : int[] =
        Sorting.indicesByScore instance.JobCount (fun job ->
            -(blame[job] + 1.0) * float (instance.Length job) / float (instance.Span job))

    member _.Search(slice: Slice, target: int64) : unit =
        while not slice.IsOver && bestValue > target do
            if outCount > 0 then
                outCount <- outCount - 1
                // Aiming a little below the current makespan gives more varied places than aiming at the bound.
                let aim = acceptedValue - 1L - int64 (meanTime * rng.Unit())

                putBack
                    out[outCount]
                    (if acceptedValue = Int64.MaxValue then
                         target
                     else
                         max target aim)
            else
                finishRound ()

            slice.Spend(steps + 10L)
            steps <- 0L

    member this.Rebuild(schedule: Schedule, loose: int[]) : unit =
        this.Load schedule
        Array.iter takeOut loose
        compact ()

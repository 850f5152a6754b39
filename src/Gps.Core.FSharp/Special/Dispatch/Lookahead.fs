namespace Gps.Core

[<Sealed>]
type internal Lookahead(instance: Instance) =
    let jobCount = instance.JobCount
    let sorter = KeySorter jobCount
    let waiting = RankQueue jobCount
    let keys = Array.zeroCreate<float> jobCount
    let jobAt = Array.zeroCreate<int> jobCount
    let keyAt = Array.zeroCreate<float> jobCount
    let timeAt = Array.zeroCreate<int64> jobCount
    let meanTime = instance.MeanTime
    let meanSpan = float instance.OperationCount / float jobCount
    let meanWeight = max 1e-9 (Array.averageBy float instance.Table.Weights)
    let mutable urgency = 0.0
    let mutable idleCost = 0.0
    let mutable backlogCost = 0.0
    let mutable skipCost = 0.0

    /// The first of the next few arrivals that would have to wait for `top` though it is more urgent, or -1.
    let threatened (top: int) (now: int64) (next: int) (count: int) =
        let arrival, rankAt = sorter.Keys, sorter.Items
        let stop = min count (next + 8)
        let mutable candidate = next

        while candidate < stop
              && arrival[candidate] < now + timeAt[top]
              && (rankAt[candidate] > top || keyAt[rankAt[candidate]] + urgency >= keyAt[top]) do
            candidate <- candidate + 1

        if candidate < stop && arrival[candidate] < now + timeAt[top] then
            candidate
        else
            -1

    /// What to run in the `gap` before an urgent job arrives: a rank, or -1 for nothing.
    let fill (top: int) (gap: int64) (urgent: int) (backlog: int) =
        let weight = float (instance.Weight jobAt[urgent]) / meanWeight
        let holdUp = weight * float (timeAt[top] - gap)
        let idle = (idleCost + backlogCost * float backlog) * float gap
        let mutable least = min holdUp idle
        let mutable choice = if idle < holdUp then -1 else top
        let mutable other = waiting.After top
        let mutable skipped = 1

        while other >= 0 && skipped <= 12 do
            let overhang = float (timeAt[other] - gap)

            let misfit =
                if overhang > 0.0 then
                    weight * overhang
                else
                    -0.5 * min 1.0 idleCost * overhang

            let cost = misfit + skipCost * float timeAt[other] * float skipped

            if cost < least then
                least <- cost
                choice <- other

            other <- waiting.After other
            skipped <- skipped + 1

        choice

    let runMachine (count: int) (ready: int64[]) =
        let arrival, rankAt = sorter.Keys, sorter.Items
        let mutable now = 0L
        let mutable next = 0
        let mutable finished = 0

        while finished < count do
            waiting.Admit(sorter, count, &next, &now)
            let top = waiting.Min
            let urgent = threatened top now next count

            let choice =
                if urgent < 0 then
                    top
                else
                    fill top (arrival[urgent] - now) rankAt[urgent] (next - finished)

            if choice < 0 then
                now <- arrival[urgent]
            else
                waiting.Remove choice
                now <- now + timeAt[choice]
                ready[jobAt[choice]] <- now
                finished <- finished + 1

    static member SettingCount: int = 9

    member _.Dispatch(targets: float[], settings: float[]) : Schedule =
        let starts = Array.zeroCreate instance.OperationCount
        let ready = Sweep.releases instance
        let tails = Array.init jobCount instance.Length
        urgency <- (1.0 + settings[0]) * 10.0 * meanTime
        idleCost <- exp (1.0 + settings[1])
        skipCost <- 0.1 * exp settings[2]
        backlogCost <- 0.01 * exp settings[3]

        Sweep.machines instance (fun machine jobs count ->
            let mutable occupying = 0

            for k in 0 .. count - 1 do
                let job = jobs[k]
                let time = float (instance.Time(job, machine))
                tails[job] <- tails[job] - instance.Time(job, machine)

                if time > 0.0 then
                    keys[job] <-
                        targets[job] * (1.0 + 0.1 * settings[4] * time / (time + meanTime))
                        - (0.3 + settings[5]) * float tails[job]
                        - (0.3 + 0.5 * settings[6]) * meanTime * float (instance.Last job - machine)
                        + (0.3 + 0.5 * settings[7]) * meanSpan * time
                        + 0.5 * settings[8] * float (instance.Length job)

                    // Six digits of a key are plenty, and halve the passes of the sort.
                    sorter.Keys[occupying] <- Sorting.keyOf keys[job] >>> 31
                    sorter.Items[occupying] <- job
                    occupying <- occupying + 1

            sorter.Sort occupying

            for rank in 0 .. occupying - 1 do
                let job = sorter.Items[rank]
                jobAt[rank] <- job
                keyAt[rank] <- keys[job]
                timeAt[rank] <- instance.Time(job, machine)
                sorter.Keys[rank] <- ready[job]
                sorter.Items[rank] <- rank

            sorter.Sort occupying
            runMachine occupying ready

            for k in 0 .. count - 1 do
                starts[instance.Operation(jobs[k], machine)] <- ready[jobs[k]] - instance.Time(jobs[k], machine))

        Schedule(instance, starts)

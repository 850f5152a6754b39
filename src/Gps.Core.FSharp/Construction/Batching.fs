namespace Gps.Core

open System.Collections.Generic

[<Sealed>]
type internal Batching(instance: Instance, objective: Objective) =
    /// Besides the most urgent of its own family, a machine looks at so many waiting jobs, and so many that are to come.
    static let mostWaiting, mostComing = 6, 3

    /// The work that is left takes half as long again, for its queues; it adds little to a job's size here.
    static let leadTime, laterShare = 1.5, 0.1

    /// Against a tick of due date: a tick of size, and a tick of idling alone and for each job that waits. Idling
    /// must be dear, or a busy line loses capacity and its queues grow without end.
    static let sizeCost, idleCost, queueCost = 2.0, 8.0, 3.0

    let cost, jobCount = Objective.cost objective, instance.JobCount

    let meanWeight =
        (Seq.sumBy float instance.Table.Weights + 1e-9) / float (max 1 jobCount)

    let sorter, waiting = KeySorter jobCount, RankQueue jobCount
    let jobAt, keyAt = Array.zeroCreate<int> jobCount, Array.zeroCreate<float> jobCount
    let isDone = Array.zeroCreate<bool> jobCount

    /// The waiting ranks of each family. A rank that has run is taken out only once it comes to the front.
    let byFamily = Dictionary<int, PriorityQueue<int, int>>()

    do
        for family in Seq.distinct instance.Table.Families do
            byFamily[family] <- PriorityQueue()

    let ready, tails =
        Array.zeroCreate<int64> jobCount, Array.zeroCreate<int64> jobCount

    let goesLast = Array.zeroCreate<bool> jobCount
    let mutable free = 0L
    let mutable before = Family.Opening

    /// The lowest goes first: the operation's own due date, and for a sum its work for each unit of weight.
    let urgency (settings: float[]) (job: int) (machine: int) =
        let tail, time = float tails[job], float (instance.Time(job, machine))

        let due =
            if cost.IsSum && cost.From.IsZero then
                0.0
            else
                float (instance.Origin(cost, job)) - leadTime * settings[0] * tail

        let size =
            (time + laterShare * settings[1] * tail) * meanWeight
            / (float (instance.Weight job) + 1e-6 * meanWeight)

        due
        + (if cost.IsSum then
               sizeCost * settings[2] * settings[2] * size
           else
               0.0)

    let startOf (machine: int) (job: int) =
        instance.RulesOn(machine).Start(before, free, instance.FamilyOf job, ready[job], instance.Time(job, machine))

    let run (machine: int) (job: int) =
        free <- startOf machine job + instance.Time(job, machine)
        before <- instance.FamilyOf job
        ready[job] <- free

    let mostUrgentOfFamily () =
        if before < 0 then
            -1
        else
            let queue = byFamily[before]

            while queue.Count > 0 && isDone[queue.Peek()] do
                queue.Dequeue() |> ignore

            if queue.Count > 0 then queue.Peek() else -1

    /// The rank to run next, which may not have arrived yet.
    let choose (machine: int) (perTick: float) (next: int) (count: int) =
        let inline score rank =
            keyAt[rank] + perTick * float (startOf machine jobAt[rank] - free)

        let mutable best = waiting.Min
        let mutable least = score best
        let mutable other = best

        for candidate in 1 .. mostWaiting + mostComing do
            if candidate < mostWaiting then
                other <- if other < 0 then other else waiting.After other
            elif candidate = mostWaiting then
                other <- mostUrgentOfFamily ()
            else
                let coming = next + candidate - mostWaiting - 1
                other <- if coming < count then sorter.Items[coming] else -1

            if other >= 0 && score other < least then
                least <- score other
                best <- other

        best

    /// The sorter holds the ranks by arrival.
    let runMachine (settings: float[]) (machine: int) (count: int) =
        let mutable now = 0L
        let mutable next = 0
        let mutable finished = 0

        while finished < count do
            let known = next
            waiting.Admit(sorter, count, &next, &now)

            for arrival in known .. next - 1 do
                let rank = sorter.Items[arrival]

                if instance.FamilyOf jobAt[rank] >= 0 then
                    byFamily[instance.FamilyOf jobAt[rank]].Enqueue(rank, rank)

            let rank =
                choose machine (idleCost * settings[3] + queueCost * settings[4] * float (next - finished)) next count

            let job = jobAt[rank]

            if ready[job] > now then
                now <- ready[job]
            else
                waiting.Remove rank
                isDone[rank] <- true
                finished <- finished + 1
                let completion = startOf machine job + instance.Time(job, machine) + tails[job]
                goesLast[job] <- cost.IsCount && completion > instance.Origin(cost, job)

                if not goesLast[job] then
                    run machine job
                    now <- max now free

    static member SettingCount: int = 5

    member _.Dispatch(settings: float[]) : Schedule =
        let starts, scales =
            Array.zeroCreate instance.OperationCount, Array.map exp settings

        for job in 0 .. jobCount - 1 do
            ready[job] <- instance.Release job

            tails[job] <-
                instance.Length job
                + (Array.tryItem job instance.Table.Lags |> Option.fold (fun _ -> Array.sum) 0L)

            goesLast[job] <- instance.Origin(cost, job) = Due.Never || instance.WeightUnder(cost, job) = 0L

        Sweep.machines instance (fun machine onPath count ->
            let jobs =
                onPath[.. count - 1]
                |> Array.filter (fun job -> instance.Time(job, machine) > 0L)

            for job in jobs do
                ready[job] <- instance.Arrival(job, machine, ready[job])
                tails[job] <- tails[job] - instance.Lag(job, machine) - instance.Time(job, machine)

            let urgent = jobs |> Array.filter (fun job -> not goesLast[job])
            let keys = urgent |> Array.map (fun job -> urgency scales job machine)

            for rank, index in Array.indexed (Sorting.indicesByScore urgent.Length (Array.get keys)) do
                jobAt[rank] <- urgent[index]
                keyAt[rank] <- keys[index]
                isDone[rank] <- false
                sorter.Keys[rank] <- ready[urgent[index]]
                sorter.Items[rank] <- rank

            for job in urgent do
                if instance.FamilyOf job >= 0 then
                    byFamily[instance.FamilyOf job].Clear()

            sorter.Sort urgent.Length
            free <- 0L
            before <- Family.Opening
            runMachine scales machine urgent.Length

            for job in jobs |> Array.filter (Array.get goesLast) |> Sorting.byKey (Array.get ready) do
                run machine job

            for k in 0 .. count - 1 do
                starts[instance.Operation(onPath[k], machine)] <- ready[onPath[k]] - instance.Time(onPath[k], machine))

        Schedule(instance, starts)

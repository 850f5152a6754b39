[<RequireQualifiedAccess>]
module Gps.Core.Dispatch

let inOrder (order: int seq) (instance: Instance) : Schedule =
    Covers.dispatching.Require instance
    let starts = Array.zeroCreate instance.OperationCount
    let free = Array.zeroCreate<int64>(instance.MachineCount + 1)

    for job in Rule.checkOrder instance order do
        let mutable ready = instance.Release job

        for machine in instance.First job .. instance.Last job do
            let time = instance.Time(job, machine)

            if time > 0L then
                ready <- max ready free[machine] + time
                free[machine] <- ready

            starts[instance.Operation(job, machine)] <- ready - time

    Schedule(instance, starts)

let strict (rule: Rule) (instance: Instance) : Schedule =
    Covers.dispatching.Require instance

    if rule.IsFixed then
        inOrder (Rule.order rule instance) instance
    else
        Schedule.ofKeys instance (fun job machine -> Sorting.keyOf (rule.Score instance job machine))

/// Runs one machine. The sorter holds the ranks by arrival; `times` holds each rank's time and receives its end.
let private runMachine (arrivals: KeySorter) (count: int) (waiting: RankQueue) (times: int64[]) : unit =
    let mutable now = 0L
    let mutable next = 0

    for _ in 1..count do
        waiting.Admit(arrivals, count, &next, &now)
        let rank = waiting.Pop()
        now <- now + times[rank]
        times[rank] <- now

let greedy (rule: Rule) (instance: Instance) : Schedule =
    Covers.dispatching.Require instance
    let jobCount = instance.JobCount
    let starts = Array.zeroCreate instance.OperationCount
    let ready = Sweep.releases instance

    let ranks =
        if rule.IsFixed then
            Sorting.inverse (Rule.order rule instance)
        else
            Array.zeroCreate jobCount

    let times = Array.zeroCreate<int64> jobCount
    let sorter = KeySorter jobCount
    let waiting = RankQueue jobCount

    // The machine's times, in the order of the sweep's jobs: reading them once spares the cache.
    let local = Array.zeroCreate<int64> jobCount

    let inline sortBy count key item =
        let mutable occupying = 0

        for k in 0 .. count - 1 do
            if local[k] > 0L then
                sorter.Keys[occupying] <- key k
                sorter.Items[occupying] <- item k
                occupying <- occupying + 1

        sorter.Sort occupying
        occupying

    Sweep.machines instance (fun machine jobs count ->
        for k in 0 .. count - 1 do
            local[k] <- instance.Time(jobs[k], machine)

        if not rule.IsFixed then
            let occupying =
                sortBy count (fun k -> Sorting.keyOf (rule.Score instance jobs[k] machine)) (fun k -> jobs[k])

            for rank in 0 .. occupying - 1 do
                ranks[sorter.Items[rank]] <- rank

        let occupying =
            sortBy count (fun k -> ready[jobs[k]]) (fun k ->
                times[ranks[jobs[k]]] <- local[k]
                ranks[jobs[k]])

        runMachine sorter occupying waiting times

        for k in 0 .. count - 1 do
            let job = jobs[k]

            if local[k] > 0L then
                ready[job] <- times[ranks[job]]

            starts[instance.Operation(job, machine)] <- ready[job] - local[k])

    Schedule(instance, starts)

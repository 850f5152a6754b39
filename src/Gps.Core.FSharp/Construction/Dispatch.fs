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

/// The priorities change from one machine to the next, so each machine ranks its jobs anew.
let private greedyByOperation (rule: Rule) (instance: Instance) : Schedule =
    let starts = Array.zeroCreate instance.OperationCount
    let ready = Sweep.releases instance

    let times, jobAt =
        Array.zeroCreate<int64> instance.JobCount, Array.zeroCreate<int> instance.JobCount

    let sorter, waiting = KeySorter instance.JobCount, RankQueue instance.JobCount

    Sweep.machines instance (fun machine jobs count ->
        let mutable occupying = 0

        for job in System.ReadOnlySpan(jobs, 0, count) do
            if instance.Time(job, machine) > 0L then
                sorter.Keys[occupying] <- Sorting.keyOf (rule.Score instance job machine)
                sorter.Items[occupying] <- job
                occupying <- occupying + 1

        sorter.Sort occupying

        for rank in 0 .. occupying - 1 do
            jobAt[rank] <- sorter.Items[rank]
            times[rank] <- instance.Time(jobAt[rank], machine)
            sorter.Keys[rank] <- ready[jobAt[rank]]
            sorter.Items[rank] <- rank

        sorter.Sort occupying
        runMachine sorter occupying waiting times

        for rank in 0 .. occupying - 1 do
            ready[jobAt[rank]] <- times[rank]

        for job in System.ReadOnlySpan(jobs, 0, count) do
            starts[instance.Operation(job, machine)] <- ready[job] - instance.Time(job, machine))

    Schedule(instance, starts)

let greedy (rule: Rule) (instance: Instance) : Schedule =
    Covers.dispatching.Require instance

    if rule.IsFixed then
        GreedySweep.dispatch (Rule.order rule instance) instance
    else
        greedyByOperation rule instance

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
/// `booked` has the starts and ends of the stretches that it must keep free.
let private runMachine
    (arrivals: KeySorter)
    (count: int)
    (waiting: RankQueue)
    (times: int64[])
    (booked: struct (int64 * int64)[])
    : unit =
    let mutable now = 0L
    let mutable next = 0
    let mutable booking = 0

    while next < count || not waiting.IsEmpty do
        waiting.Admit(arrivals, count, &next, &now)
        let rank = waiting.Min

        let struct (from, until) =
            if booking < booked.Length then
                booked[booking]
            else
                struct (System.Int64.MaxValue, 0L)

        if now + times[rank] > from then
            now <- max now until
            booking <- booking + 1
        else
            waiting.Remove rank
            now <- now + times[rank]
            times[rank] <- now

// The priorities may change from one machine to the next, so each machine ranks its jobs anew.
let internal around (booked: int -> struct (int * int64)[]) (rule: Rule) (instance: Instance) : Schedule =
    let bookedOn = Array.zeroCreate<int> instance.JobCount
    let starts = Array.zeroCreate instance.OperationCount
    let ready = Sweep.releases instance

    let times, jobAt =
        Array.zeroCreate<int64> instance.JobCount, Array.zeroCreate<int> instance.JobCount

    let sorter, waiting = KeySorter instance.JobCount, RankQueue instance.JobCount

    Sweep.machines instance (fun machine jobs count ->
        let mutable occupying = 0

        let stretches =
            booked machine
            |> Array.map (fun (struct (job, start)) ->
                bookedOn[job] <- machine
                ready[job] <- start + instance.Time(job, machine)
                struct (start, ready[job]))

        for job in System.ReadOnlySpan(jobs, 0, count) do
            if instance.Time(job, machine) > 0L && bookedOn[job] <> machine then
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
        runMachine sorter occupying waiting times stretches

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
        around (fun _ -> [||]) rule instance

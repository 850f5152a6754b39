namespace Gps.Core

open System
open System.Collections.Generic

[<Sealed>]
type internal PermutationFill(rng: Rng, goal: Milestone, relaxation: Relaxation, instance: Instance) =
    let machines, ranked = instance.MachineCount, relaxation.Ranked
    let order = List<int>()
    let isIn = Array.zeroCreate<bool> instance.JobCount
    let times = Array.zeroCreate<int64[]> instance.JobCount

    /// Row k of the heads holds the ends of the first k jobs, and row k of the tails the time that the others need.
    let heads = Array.zeroCreate<int64>((goal.Count + 1) * machines)

    let tails = Array.zeroCreate<int64>((goal.Count + 1) * machines)

    let temperature =
        0.1 * float (Array.sumBy instance.Length ranked)
        / float (ranked.Length * machines + 1)

    let timesOf (job: int) =
        if isNull times[job] then
            times[job] <- Array.init machines (fun machine -> instance.Time(job, machine + 1))

        times[job]

    let fillHeads (place: int) (job: int) =
        let own = timesOf job
        let mutable ready = instance.Release job

        for machine in 0 .. machines - 1 do
            ready <- Math.Max(ready, heads[place * machines + machine]) + own[machine]
            heads[(place + 1) * machines + machine] <- ready

        ready

    let retime () =
        Array.Clear(tails, order.Count * machines, machines)

        for place in 0 .. order.Count - 1 do
            fillHeads place order[place] |> ignore
            let back = order.Count - 1 - place
            let own = timesOf order[back]
            let mutable tail = 0L

            for machine in machines - 1 .. -1 .. 0 do
                tail <- Math.Max(tail, tails[(back + 1) * machines + machine]) + own[machine]
                tails[back * machines + machine] <- tail

    let makespan () = heads[(order.Count + 1) * machines - 1]

    let tryInsert (job: int) =
        let own = timesOf job
        let mutable best = -1
        let mutable least = goal.Deadline + 1L

        for place in 0 .. order.Count do
            let mutable ready = instance.Release job
            let mutable longest = 0L
            let mutable machine = 0

            while machine < machines && longest < least do
                ready <- Math.Max(ready, heads[place * machines + machine]) + own[machine]
                longest <- Math.Max(longest, ready + tails[place * machines + machine])
                machine <- machine + 1

            if longest < least then
                least <- longest
                best <- place

        if best >= 0 then
            order.Insert(best, job)
            isIn[job] <- true
            retime ()

    let restore (jobs: int[]) =
        order.ForEach(fun job -> isIn[job] <- false)
        order.Clear()
        order.AddRange jobs
        order.ForEach(fun job -> isIn[job] <- true)
        retime ()

    let takeOut () =
        let place = rng.Below order.Count
        let job = order[place]
        order.RemoveAt place
        isIn[job] <- false
        job

    do
        for job in ranked do
            if order.Count < goal.Count && fillHeads order.Count job <= goal.Deadline then
                order.Add job

        restore (order.ToArray())

    static member Suits(candidates: int[], instance: Instance) : bool =
        let cells = int64 candidates.Length * int64 instance.MachineCount

        cells <= 5_000_000L
        && 4L * int64 (Candidates.operations instance candidates) >= 3L * cells

    member _.Count: int = order.Count

    member _.Schedule: PartialSchedule =
        let places = order |> Seq.mapi (fun place job -> job, int64 place) |> dict
        PartialSchedule.ofKeys (fun job _ -> places[job]) order instance

    member _.Step() : unit =
        let before, length = order.ToArray(), makespan ()
        let removed = Array.init (min order.Count (1 + rng.Below 4)) (fun _ -> takeOut ())

        let others =
            Array.init 8 (fun _ -> ranked[rng.Below(min ranked.Length (2 * before.Length + 8))])

        let tries = Array.append removed others
        Array.Sort(tries |> Array.map (fun job -> relaxation.Costs[job] * (1.0 + 0.3 * rng.Unit())), tries)
        retime ()

        for job in tries do
            if not isIn[job] && order.Count < goal.Count then
                tryInsert job

        if
            order.Count < before.Length
            || (order.Count = before.Length
                && float (makespan () - length) > rng.Allowance temperature)
        then
            restore before

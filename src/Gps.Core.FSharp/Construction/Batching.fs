namespace Gps.Core

open System

[<Sealed>]
type internal Batching(shop: Shop, objective: Objective) =
    /// The work that is left takes half as long again, for its queues; it adds little to a job's size here.
    static let leadTime, laterShare = 1.5, 0.1

    /// Against a tick of due date: a tick of size, and a tick of idling alone and for each job that waits. Idling
    /// must be dear, or a busy line loses capacity and its queues grow without end.
    static let sizeCost, idleCost, queueCost = 2.0, 8.0, 3.0

    let instance, cost = shop.Instance, Objective.cost objective

    let horizon = instance.Horizon

    let meanWeight =
        (Seq.sumBy float instance.Table.Weights + 1e-9)
        / float (max 1 instance.JobCount)

    let arrivals, ranks =
        Array.zeroCreate<int64> shop.ChoiceCount, Array.zeroCreate<int> shop.ChoiceCount

    let starts, chosen =
        Array.zeroCreate<int64> shop.Count, Array.zeroCreate<int> shop.Count

    /// For each job: how many of those that it follows are not dispatched yet, and when the others are complete.
    let pending, freed =
        Array.zeroCreate<int> instance.JobCount, Array.zeroCreate<int64> instance.JobCount

    /// When each job should be complete, in time for those that follow it too.
    let dues =
        let dues = Array.init instance.JobCount (fun job -> instance.Origin(cost, job))

        for job in Array.rev instance.LinkOrder do
            for other in shop.Awaited job do
                if dues[job] < Due.Never then
                    dues[other] <- min dues[other] (dues[job] - int64 (leadTime * float (instance.Length job)))

        dues

    let queues =
        shop.OnMachines
        |> Array.mapi (fun machine operations ->
            if operations.Length > 0 then
                Some(MachineQueue(shop, machine, arrivals, ranks))
            else
                None)

    // The machines by their next choices. An entry whose time is not the machine's in `listedAt` is outdated.
    let choosers, listedAt = TimeQueue(), Array.create queues.Length Due.Never
    let putOff = ResizeArray<int>()

    /// The lowest goes first: the operation's own due date, and for a sum its work for each unit of weight.
    let urgency (scales: float[]) (operation: int) =
        let job, tail = shop.Jobs[operation], float shop.Tails[operation]

        let due =
            if cost.IsSum && cost.From.IsZero then
                0.0
            else
                float (min horizon dues[job]) - leadTime * scales[0] * tail

        let size =
            (float shop.Times[operation] + laterShare * scales[1] * tail) * meanWeight
            / (float (instance.Weight job) + 1e-6 * meanWeight)

        due
        + (if cost.IsSum then
               sizeCost * scales[2] * scales[2] * size
           else
               0.0)

    /// On a one-way line a machine makes all its choices before the next begins, and so knows of all that is to come.
    let list (machine: int) =
        let next = queues[machine].Value.NextChoice

        let time =
            if shop.IsOneWay && next < Due.Never then
                int64 machine
            else
                next

        if time < listedAt[machine] then
            listedAt[machine] <- time
            choosers.Add(time, machine)

    let queueOf (choice: int) = queues[shop.Machines[choice]].Value

    /// `freed` has when the operation's job has left its last machine.
    let announce (operation: int) =
        let mutable choice = operation

        while choice >= 0 do
            arrivals[choice] <- Math.Max(shop.Heads[choice], freed[shop.Jobs[choice]] + shop.Lags[choice])
            (queueOf choice).Announce choice
            list shop.Machines[choice]
            choice <- shop.NextChoice choice

    let enter (mayPutOff: bool) (job: int) =
        let first, isFree =
            shop.Offsets[job], instance.WeightUnder(cost, job) = 0L && shop.Followers(job).Length = 0

        if first < shop.Offsets[job + 1] then
            if mayPutOff && (dues[job] = Due.Never || isFree) then
                putOff.Add first
            else
                announce first

    /// Tells the followers of a job that it is dispatched.
    let release (mayPutOff: bool) (job: int) =
        Followers.walk shop job (fun follower ->
            pending[follower] <- pending[follower] - 1

            if pending[follower] = 0 then
                for other in shop.Awaited follower do
                    freed[follower] <- Math.Max(freed[follower], freed[other])

                enter mayPutOff follower

            pending[follower] = 0)

    /// Takes an operation out of all its queues. One machine has picked it, but another gets it if that ends it
    /// sooner. A changeover counts twice, since it also keeps others waiting.
    let assign (picked: int) =
        let inline score (choice: int) =
            shop.End(choice, (queueOf choice).StartOf choice)
            + (queueOf choice).Changing choice

        let mutable best = picked
        let mutable choice = shop.OperationOf picked

        while choice >= 0 do
            (queueOf choice).Withdraw choice

            if choice <> best && score choice < score best then
                best <- choice

            choice <- shop.NextChoice choice

        best

    let run (mayPutOff: bool) (choice: int) =
        let operation, job = shop.OperationOf choice, shop.Jobs[choice]
        let start = (queueOf choice).StartOf choice
        let finish = shop.End(choice, start)

        if
            mayPutOff
            && cost.IsCount
            && finish + shop.Tails[choice] > dues[job]
            && shop.Followers(job).Length = 0
        then
            putOff.Add operation
        else
            (queueOf choice).Run(choice, start)
            starts[operation] <- start
            chosen[operation] <- choice
            freed[job] <- finish

            if not (shop.IsLast operation) then
                announce (operation + 1)
            else
                release mayPutOff job

    let choose (idling: struct (float * float) voption) (mayPutOff: bool) (queue: MachineQueue) =
        let picked = queue.Pick idling

        if picked >= 0 then
            run mayPutOff (assign picked)

    let runAll (idling: struct (float * float) voption) (mayPutOff: bool) =
        while choosers.Count > 0 do
            let time = choosers.Earliest
            let machine = choosers.Pop()

            if time = listedAt[machine] then
                listedAt[machine] <- Due.Never
                // Another machine of its station may have handed it work since it was listed.
                if shop.IsOneWay || queues[machine].Value.NextChoice = time then
                    choose idling mayPutOff queues[machine].Value

                list machine

    let dispatch (priority: int -> float) (idling: struct (float * float) voption) =
        queues |> Array.iter (Option.iter _.Reset(priority))
        putOff.Clear()

        for job in 0 .. instance.JobCount - 1 do
            freed[job] <- 0L
            pending[job] <- shop.Awaited(job).Length

        for job in 0 .. instance.JobCount - 1 do
            if shop.Awaited(job).Length = 0 then
                if shop.HasWork job then
                    enter true job
                else
                    release true job

        runAll idling true
        putOff.ForEach announce
        runAll idling false
        Schedule.ofChosen shop chosen starts

    static member SettingCount: int = 5

    member _.Dispatch(settings: float[]) : Schedule =
        let scales = Array.map exp settings
        dispatch (urgency scales) (ValueSome(struct (idleCost * scales[3], queueCost * scales[4])))

    member _.Follow(score: int -> int -> float) : Schedule =
        dispatch (fun choice -> score shop.Jobs[choice] shop.Machines[choice]) ValueNone

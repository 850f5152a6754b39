namespace Gps.Core

[<Sealed>]
type internal Batching(shop: Shop, objective: Objective) =
    /// The work that is left takes half as long again, for its queues; it adds little to a job's size here.
    static let leadTime, laterShare = 1.5, 0.1

    /// Against a tick of due date: a tick of size, and a tick of idling alone and for each job that waits. Idling
    /// must be dear, or a busy line loses capacity and its queues grow without end.
    static let sizeCost, idleCost, queueCost = 2.0, 8.0, 3.0

    let instance, cost = shop.Instance, Objective.cost objective

    let meanWeight =
        (Seq.sumBy float instance.Table.Weights + 1e-9)
        / float (max 1 instance.JobCount)

    /// Each operation's arrival, and then its start.
    let starts = Array.zeroCreate<int64> shop.Count
    let ranks = Array.zeroCreate<int> shop.Count

    let queues =
        shop.OnMachines
        |> Array.mapi (fun machine operations ->
            if operations.Length > 0 then
                Some(MachineQueue(shop, machine, starts, ranks))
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
                float (min instance.Horizon (instance.Origin(cost, job)))
                - leadTime * scales[0] * tail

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

    let announce (operation: int) =
        queues[shop.Machines[operation]].Value.Announce operation
        list shop.Machines[operation]

    let choose (scales: float[]) (mayPutOff: bool) (queue: MachineQueue) =
        let operation = queue.Take(idleCost * scales[3], queueCost * scales[4])

        if operation >= 0 then
            let start = queue.StartOf operation
            let finish = start + shop.Times[operation]

            if
                mayPutOff
                && cost.IsCount
                && finish + shop.Tails[operation] > instance.Origin(cost, shop.Jobs[operation])
            then
                putOff.Add operation
            else
                queue.Run(operation, start)
                starts[operation] <- start

                if not (shop.IsLast operation) then
                    starts[operation + 1] <- shop.Arrival(operation + 1, finish)
                    announce (operation + 1)

    let runAll (scales: float[]) (mayPutOff: bool) =
        while choosers.Count > 0 do
            let time = choosers.Earliest
            let machine = choosers.Pop()

            if time = listedAt[machine] then
                listedAt[machine] <- Due.Never
                choose scales mayPutOff queues[machine].Value
                list machine

    static member SettingCount: int = 5

    member _.Dispatch(settings: float[]) : Schedule =
        let scales = Array.map exp settings
        queues |> Array.iter (Option.iter _.Reset(urgency scales))
        putOff.Clear()

        for job in 0 .. instance.JobCount - 1 do
            let first = shop.Offsets[job]

            if first < shop.Offsets[job + 1] then
                starts[first] <- shop.Heads[first]

                if instance.Origin(cost, job) = Due.Never || instance.WeightUnder(cost, job) = 0L then
                    putOff.Add first
                else
                    announce first

        runAll scales true
        putOff.ForEach announce
        runAll scales false
        Schedule.ofColumn shop starts

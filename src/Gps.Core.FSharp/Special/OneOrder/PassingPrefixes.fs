namespace Gps.Core

open System

[<Sealed>]
type internal PassingPrefixes(shop: Shop, cost: Cost) =
    let instance, charges = shop.Instance, Charges(shop.Instance, cost)
    let jobs, machines, machineCount = shop.Jobs, shop.Machines, instance.MachineCount
    let rest, seen = RestBound(shop, cost), SeenPrefixes(shop, cost)
    let path = Array.init (shop.Count + 1) (fun _ -> Prefix shop)
    let starts = Array.zeroCreate<int64> shop.Count

    /// Twins keep one order. This is each operation's counterpart in the twin before, or -1.
    let earlierTwins = Array.create shop.Count -1

    do
        for earlier, later in Seq.collect Array.pairwise (Twins.groups shop cost) do
            for operation in shop.Offsets[later] .. shop.Offsets[later + 1] - 1 do
                earlierTwins[operation] <- operation - shop.Offsets[later] + shop.Offsets[earlier]

        for job in 0 .. instance.JobCount - 1 do
            if not (shop.HasWork job) then
                path[0].Finish(job, cost, charges.Of(job, shop.Soonest job))

    /// For a machine without rules whose jobs all go straight on to one other, that other; or else 0. A job that the
    /// other awaits loses nobody any time by going first here, so one may run ahead of it only before it arrives.
    let feeds =
        shop.OnMachines
        |> Array.mapi (fun machine visits ->
            let rules = shop.RulesOn machine

            let onward (operation: int) =
                if shop.IsLast operation || shop.Lags[operation + 1] > 0L then
                    0
                else
                    machines[operation + 1]

            match visits |> Array.map onward |> Array.distinct with
            | [| next |] when not rules.HasChangeovers && rules.Down.Length = 0 && isNull rules.Hours -> next
            | _ -> 0)

    /// By depth and machine: the start of the last operation if it ran ahead of an awaited job, or -1.
    let ranAhead =
        Array.init (shop.Count + 1) (fun _ -> Array.create (machineCount + 1) -1L)

    let isDone (prefix: Prefix) (operation: int) =
        prefix.Next[jobs[operation]] > operation

    let hasArrived (prefix: Prefix) (operation: int) =
        prefix.Next[jobs[operation]] = operation

    let readyAt (prefix: Prefix) (operation: int) =
        prefix.Ready(operation, prefix.Left[jobs[operation]])

    /// The first machine that awaits a job, or one beyond the last.
    let firstWaiting (prefix: Prefix) =
        let mutable machine = 1

        while machine <= machineCount && prefix.Awaited[machine] < 0 do
            machine <- machine + 1

        machine

    let machineToPickFor (prefix: Prefix) =
        let waiting = firstWaiting prefix

        if waiting <= machineCount then
            machines[prefix.Awaited[waiting] - 1]
        else
            let mutable last = 0

            for job in 0 .. instance.JobCount - 1 do
                if prefix.Next[job] < shop.Offsets[job + 1] then
                    last <- Math.Max(last, machines[shop.Offsets[job + 1] - 1])

            last

    /// Runs an operation whose job has arrived. Returns false if that shows a job to have run ahead for nothing.
    let run (prefix: Prefix) (ahead: int64[]) (operation: int) =
        let job, machine, ready =
            jobs[operation], machines[operation], readyAt prefix operation

        let start = prefix.Start(operation, ready)

        let wanted =
            if feeds[machine] > 0 then
                prefix.Awaited[feeds[machine]] - 1
            else
                operation

        let isOfUse =
            if wanted = operation then
                ahead[machine] < ready
            else
                not (hasArrived prefix wanted) || start < readyAt prefix wanted

        ahead[machine] <- if wanted = operation then -1L else start
        starts[operation] <- start
        prefix.Free[machine] <- shop.End(operation, start)
        prefix.Last[machine] <- operation
        prefix.Awaited[machine] <- -1
        prefix.Next[job] <- operation + 1
        prefix.Left[job] <- prefix.Free[machine]

        if shop.IsLast operation then
            prefix.Finish(job, cost, charges.Of(job, prefix.Left[job]))

        isOfUse

    /// Makes the child in which an operation is next on its machine, and returns whether it is of use.
    let pick (depth: int) (operation: int) =
        let prefix, child, ahead = path[depth], path[depth + 1], ranAhead[depth + 1]
        child.Follow prefix
        prefix.Awaited.AsSpan().CopyTo child.Awaited
        prefix.Next.AsSpan().CopyTo child.Next
        prefix.Left.AsSpan().CopyTo child.Left
        ranAhead[depth].AsSpan().CopyTo ahead
        child.Awaited[machines[operation]] <- operation
        let mutable machine = machines[operation]
        let mutable isOfUse = true

        while isOfUse && machine <= machineCount && hasArrived child child.Awaited[machine] do
            isOfUse <- run child ahead child.Awaited[machine]
            machine <- firstWaiting child

        isOfUse

    static member Suits(shop: Shop) : bool =
        Covers.prefixes.Has shop.Instance
        && shop.IsOneWay
        && shop.Count > 0
        && shop.Instance.JobCount <= 64

    interface IOrderNodes with
        member _.Depth = shop.Count
        member _.Fix(depth, operation) = pick depth operation |> ignore
        member _.Value = path[shop.Count].Spent

        member _.Orders =
            let schedule = Schedule.ofColumn shop (Array.copy starts)
            Times((fun job machine -> schedule.Start(job, machine)), [||])

        member _.Branch(depth, ceiling, picks, slice) =
            let prefix, child = path[depth], path[depth + 1]

            for operation in shop.OnMachines[machineToPickFor prefix] do
                let twin = earlierTwins[operation]

                if not (isDone prefix operation) && (twin < 0 || isDone prefix twin) then
                    slice.Spend(int64 (10 + machineCount))

                    if pick depth operation then
                        let bound = rest.Of(child, child.Spent, ceiling, slice)

                        if
                            bound < ceiling
                            && (firstWaiting child <= machineCount || seen.Add(child, bound, slice))
                        then
                            picks.Add(operation, bound)

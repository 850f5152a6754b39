namespace Gps.Core

open System

/// What the unfinished jobs of a `Prefix` cost at least. Each has the rest of the line to itself, or
/// else they queue for one machine in the order that is best there.
[<Sealed>]
type internal RestBound(shop: Shop, cost: Cost) =
    let instance, charges = shop.Instance, Charges(shop.Instance, cost)
    let jobCount, machineCount = instance.JobCount, instance.MachineCount
    let jobs, machines, times = shop.Jobs, shop.Machines, shop.Times

    let hasStops =
        instance.HasClosedHours || List.contains LineRule.Downtime instance.Rules

    let weights = Array.init jobCount (fun job -> instance.WeightUnder(cost, job))

    // A sum is least by Smith's rule, and a greatest cost by Jackson's.
    let queues =
        let compareOf (one: int) (other: int) =
            if cost.IsSum then
                compare
                    (bigint weights[jobs[other]] * bigint times[one])
                    (bigint weights[jobs[one]] * bigint times[other])
            else
                compare
                    (instance.Origin(cost, jobs[one]) - shop.Tails[one])
                    (instance.Origin(cost, jobs[other]) - shop.Tails[other])

        if cost.IsCount then
            [||]
        else
            shop.OnMachines |> Array.map (Array.sortWith compareOf)

    let origins = Array.init jobCount (fun job -> instance.Origin(cost, job))

    /// By an operation and a job: the least time from its end until that job can start on the same machine. A detour
    /// over other jobs can be quicker than a changeover. The first row is for a machine that has run nothing.
    let detours =
        let detours = Array.zeroCreate<int64>((shop.Count + 1) * jobCount)
        let cell (before: int) (after: int) = (before + 1) * jobCount + jobs[after]

        for visits in
            shop.OnMachines
            |> Array.filter (Array.exists (fun visit -> shop.Rules(visit).HasChangeovers)) do
            let pairs = Array.allPairs visits visits

            for before, after in pairs do
                detours[cell before after] <- shop.Changeover(before, after)

            for via in visits do
                for before, after in pairs do
                    let longer = detours[cell before via] + times[via] + detours[cell via after]
                    detours[cell before after] <- Math.Min(detours[cell before after], longer)

        detours

    // Each machine's last or awaited operation and its least end, and when it can first start any other.
    let lasts = Array.zeroCreate<int>(machineCount + 1)

    let ends, opens =
        Array.zeroCreate<int64>(machineCount + 1), Array.zeroCreate<int64>(machineCount + 1)

    let alone = Array.zeroCreate<int64> jobCount

    /// When a job could end its operations before `stop`, if no other came first.
    let reach (prefix: Prefix) (job: int) (stop: int) =
        let mutable left = prefix.Left[job]

        for operation in prefix.Next[job] .. stop - 1 do
            let machine = machines[operation]

            if lasts[machine] = operation then
                left <- ends[machine]
            else
                let prepared = ends[machine] + detours[(lasts[machine] + 1) * jobCount + job]
                let ready = Branchless.max64 (prefix.Ready(operation, left)) prepared

                let start =
                    if hasStops then
                        shop.RulesOn(machine).Fit(ready, times[operation])
                    else
                        ready

                opens[machine] <- Math.Min(opens[machine], start)
                left <- shop.End(operation, start)

        left

    /// For a sum: how much more than alone the jobs cost in a machine's queue. Only those that cost something alone take
    /// part, since the cost of the others does not grow evenly.
    let queued (prefix: Prefix) (machine: int) =
        let rest, next, last, isSum = prefix.Rest, prefix.Next, lasts[machine], cost.IsSum
        let mutable time = opens[machine]
        let mutable value = 0L

        for operation in queues[machine] do
            let job = jobs[operation]

            if
                (rest >>> job) &&& 1UL = 1UL
                && next[job] <= operation
                && operation <> last
                && (alone[job] > 0L || not isSum)
            then
                time <- time + times[operation]
                let own = weights[job] * (time + shop.Tails[operation] - origins[job])

                value <-
                    if isSum then
                        value + own - alone[job]
                    else
                        Math.Max(value, own)

        value

    /// The bound on the whole schedule, if the finished jobs count as `spent`. Any from the ceiling on will do.
    member _.Of(prefix: Prefix, spent: int64, ceiling: int64, slice: Slice) : int64 =
        for machine in 1..machineCount do
            let awaited = prefix.Awaited[machine]

            if awaited < 0 then
                lasts[machine] <- prefix.Last[machine]
                ends[machine] <- prefix.Free[machine]
            else
                let ready = prefix.Ready(awaited, reach prefix jobs[awaited] awaited)
                lasts[machine] <- awaited
                ends[machine] <- shop.End(awaited, prefix.Start(awaited, ready))

        let mutable total = spent
        let mutable bits = prefix.Rest
        Array.Fill(opens, Int64.MaxValue)
        slice.Spend(int64 (machineCount * (2 + Numerics.BitOperations.PopCount bits)))

        while bits <> 0UL && total < ceiling do
            let job = Numerics.BitOperations.TrailingZeroCount bits
            bits <- bits &&& (bits - 1UL)
            alone[job] <- charges.Of(job, Math.Max(shop.Soonest job, reach prefix job shop.Offsets[job + 1]))

            total <-
                if cost.IsSum then
                    total + alone[job]
                else
                    Math.Max(total, alone[job])

        let mutable bound = total
        let mutable machine = queues.Length - 1

        while machine > 0 && bound < ceiling do
            bound <- Math.Max(bound, queued prefix machine + (if cost.IsSum then total else 0L))
            machine <- machine - 1

        bound

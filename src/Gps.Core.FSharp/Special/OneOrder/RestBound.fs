namespace Gps.Core

open System

/// What some jobs cost at least if the machines are taken until given times. Each job has the line to itself, or
/// else they queue for one machine in the order that is best there.
[<Sealed>]
type internal RestBound(shop: Shop, cost: Cost) =
    let instance, charges = shop.Instance, Charges(shop.Instance, cost)
    let jobs, machines, times = shop.Jobs, shop.Machines, shop.Times

    let hasStops =
        instance.HasClosedHours || List.contains LineRule.Downtime instance.Rules

    let weights =
        Array.init instance.JobCount (fun job -> instance.WeightUnder(cost, job))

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

    let origins = Array.init instance.JobCount (fun job -> instance.Origin(cost, job))

    // Each job's cost alone, and when each machine can first start one of those that queue.
    let alone, opens =
        Array.zeroCreate<int64> instance.JobCount, Array.zeroCreate<int64>(instance.MachineCount + 1)

    let completeAlone (job: int) (free: int64[]) =
        let mutable left = 0L

        for operation in shop.Offsets[job] .. shop.Offsets[job + 1] - 1 do
            let machine = machines[operation]

            let ready =
                Branchless.max64 (Branchless.max64 shop.Heads[operation] (left + shop.Lags[operation])) free[machine]

            let start =
                if hasStops then
                    shop.RulesOn(machine).Fit(ready, times[operation])
                else
                    ready

            opens[machine] <- Math.Min(opens[machine], start)
            left <- shop.End(operation, start)

        Math.Max(left, shop.Soonest job)

    /// For a sum: how much more than alone the jobs cost in a machine's queue. Only those that cost something alone take
    /// part, since the cost of the others does not grow evenly.
    let queued (machine: int) (rest: uint64) =
        let mutable time = opens[machine]
        let mutable value = 0L

        for operation in queues[machine] do
            let job = jobs[operation]

            if (rest >>> job) &&& 1UL = 1UL && (alone[job] > 0L || not cost.IsSum) then
                time <- time + times[operation]
                let own = weights[job] * (time + shop.Tails[operation] - origins[job])

                value <-
                    if cost.IsSum then
                        value + own - alone[job]
                    else
                        Math.Max(value, own)

        value

    /// The bound on the whole order, if the jobs before `rest` have cost `spent`. Any from the ceiling on will do.
    member _.Of(rest: uint64, free: int64[], spent: int64, ceiling: int64) : int64 =
        let mutable total = spent
        let mutable bits = rest
        Array.Fill(opens, Int64.MaxValue)

        while bits <> 0UL && total < ceiling do
            let job = Numerics.BitOperations.TrailingZeroCount bits
            bits <- bits &&& (bits - 1UL)
            alone[job] <- charges.Of(job, completeAlone job free)

            total <-
                if cost.IsSum then
                    total + alone[job]
                else
                    Math.Max(total, alone[job])

        let mutable bound = total
        let mutable machine = queues.Length - 1

        while machine > 0 && bound < ceiling do
            bound <- Math.Max(bound, queued machine rest + (if cost.IsSum then total else 0L))
            machine <- machine - 1

        bound

namespace Gps.Core

open System
open System.Numerics

[<Sealed>]
type internal Prefixes(shop: Shop, cost: Cost, tour: WeightedTour option) =
    let instance, charges = shop.Instance, Charges(shop.Instance, cost)

    let rest, seen, isRigid =
        RestBound(shop, cost), SeenPrefixes(shop, cost), instance.Flow.IsNoWait

    let path = Array.init (instance.JobCount + 1) (fun _ -> Prefix shop)

    let order, starts =
        Array.zeroCreate<int> instance.JobCount, Array.zeroCreate<int64> shop.Count

    /// A job that cannot wait is moved on until all its operations in a row have fitted.
    let timeRigidly (prefix: Prefix) (first: int) (stop: int) =
        let mutable delay = 0L
        let mutable operation = first
        let mutable agreed = 0

        while agreed < stop - first do
            let wanted = shop.Heads[operation] + delay
            starts[operation] <- prefix.Start(operation, wanted)
            agreed <- if starts[operation] = wanted then agreed + 1 else 1
            delay <- starts[operation] - shop.Heads[operation]
            operation <- if operation + 1 = stop then first else operation + 1

    let append (depth: int) (job: int) =
        let prefix, child = path[depth], path[depth + 1]
        let first, stop = shop.Offsets[job], shop.Offsets[job + 1]

        if isRigid then
            timeRigidly prefix first stop
        else
            for operation in first .. stop - 1 do
                let left =
                    if operation = first then
                        0L
                    else
                        shop.End(operation - 1, starts[operation - 1])

                starts[operation] <- prefix.Start(operation, prefix.Ready(operation, left))

        child.Follow prefix

        for operation in first .. stop - 1 do
            child.Free[shop.Machines[operation]] <- shop.Leaves(operation, starts)
            child.Last[shop.Machines[operation]] <- operation

        child.Finish(job, cost, charges.Of(job, shop.Completion(job, starts)))
        order[depth] <- job

    static member Suits(shop: Shop) : bool =
        Covers.prefixes.Has shop.Instance
        && not shop.AllowsPassing
        && shop.Instance.JobCount <= 64

    interface IOrderNodes with
        member _.Depth = instance.JobCount
        member _.Fix(depth, job) = append depth job
        member _.Value = path[instance.JobCount].Spent
        member _.Orders = JobOrder(Array.copy order)

        member _.Branch(depth, ceiling, picks, slice) =
            let child, count = path[depth + 1], instance.JobCount - depth
            let mutable bits = path[depth].Rest

            while bits <> 0UL do
                let job = BitOperations.TrailingZeroCount bits
                bits <- bits &&& (bits - 1UL)
                append depth job
                let mutable bound = child.Spent

                if tour.IsSome then
                    bound <- Math.Max(bound, tour.Value.After(job, child.Rest, child.Free))
                    slice.Spend(int64 (count * count / 3))

                if bound < ceiling then
                    bound <- rest.Of(child, bound, ceiling, slice)

                if bound < ceiling && seen.Add(child, bound, slice) then
                    picks.Add(job, bound)

            slice.Spend(int64 (count * (10 + 3 * instance.MachineCount)))

namespace Gps.Core

open System
open System.Collections.Generic

/// Where some jobs leave the line: by machine, when it is free and its family; and what they have cost.
[<Sealed>]
type private Prefix(machineCount: int) =
    member val Free: int64[] = Array.zeroCreate (machineCount + 1)
    member val Families: int[] = Array.create (machineCount + 1) Family.Opening
    member val Spent: int64 = 0L with get, set

[<Sealed>]
type internal Prefixes(shop: Shop, cost: Cost, tour: WeightedTour option) =
    /// It forgets all prefixes once it has stored so many, which keeps it to some tens of megabytes.
    static let mostPrefixes = 200_000

    let instance, charges, rest =
        shop.Instance, Charges(shop.Instance, cost), RestBound(shop, cost)

    let jobCount, machineCount, isRigid =
        instance.JobCount, instance.MachineCount, instance.Flow.IsNoWait

    let path = Array.init (jobCount + 1) (fun _ -> Prefix machineCount)
    let starts = Array.zeroCreate<int64> shop.Count

    let changing =
        [| 1..machineCount |]
        |> Array.filter (fun machine -> shop.RulesOn(machine).HasChangeovers)

    /// By the jobs that are left and the machines' families: rows of a cost and the machines' free times.
    let seen = Dictionary<struct (uint64 * int), List<int64>>()

    /// Numbers the families of the machines so far: a number and one more machine's family give the next number.
    let setUps = Dictionary<int64, int>()

    let mutable stored = 0
    let mutable steps = 0L

    let startAfter (prefix: Prefix) (operation: int) (ready: int64) =
        let machine = shop.Machines[operation]

        shop
            .RulesOn(machine)
            .Start(prefix.Families[machine], prefix.Free[machine], shop.Family operation, ready, shop.Times[operation])

    /// A job that cannot wait is moved on until all its operations in a row have fitted.
    let timeRigidly (prefix: Prefix) (first: int) (stop: int) =
        let mutable delay = 0L
        let mutable operation = first
        let mutable agreed = 0

        while agreed < stop - first do
            let wanted = shop.Heads[operation] + delay
            starts[operation] <- startAfter prefix operation wanted
            agreed <- if starts[operation] = wanted then agreed + 1 else 1
            delay <- starts[operation] - shop.Heads[operation]
            operation <- if operation + 1 = stop then first else operation + 1

    let append (prefix: Prefix) (job: int) (next: Prefix) =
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

                starts[operation] <-
                    startAfter prefix operation (Math.Max(shop.Heads[operation], left + shop.Lags[operation]))

        prefix.Free.CopyTo(next.Free, 0)
        prefix.Families.CopyTo(next.Families, 0)

        for operation in first .. stop - 1 do
            next.Free[shop.Machines[operation]] <- shop.Leaves(operation, starts)
            next.Families[shop.Machines[operation]] <- shop.Family operation

        let own = charges.Of(job, shop.Completion(job, starts))

        next.Spent <-
            if cost.IsSum then
                prefix.Spent + own
            else
                Math.Max(prefix.Spent, own)

    let boundOf (last: int) (left: uint64) (prefix: Prefix) (ceiling: int64) =
        let count = Numerics.BitOperations.PopCount left
        let mutable bound = prefix.Spent
        steps <- steps + int64 (20 + 4 * machineCount)

        if tour.IsSome then
            bound <- Math.Max(bound, tour.Value.After(last, left, prefix.Free))
            steps <- steps + int64 (count * count / 3)

        if bound < ceiling then
            bound <- rest.Of(left, prefix.Free, bound, ceiling)
            steps <- steps + int64 (machineCount * count)

        bound

    let setUpOf (prefix: Prefix) =
        let mutable number = 0

        for machine in changing do
            let key = (int64 number <<< 32) + int64 prefix.Families[machine]

            if not (setUps.TryGetValue(key, &number)) then
                number <- setUps.Count + 1
                setUps[key] <- number

        number

    /// Whether no remembered prefix is as good. It is then remembered in place of those that are no better.
    let isNew (left: uint64) (prefix: Prefix) (spent: int64) =
        let key, width, own = struct (left, setUpOf prefix), machineCount + 1, prefix.Free
        let mutable rows = null

        if not (seen.TryGetValue(key, &rows)) then
            rows <- List()
            seen[key] <- rows

        // No machine has the number 0.
        own[0] <- spent
        let all = Runtime.InteropServices.CollectionsMarshal.AsSpan rows
        let mutable stop = all.Length
        let mutable at = 0
        let mutable isBeaten = false

        while at < stop && not isBeaten do
            let mutable signs = 0L
            let mutable opposite = 0L

            for column in 0 .. width - 1 do
                signs <- signs ||| (own[column] - all[at + column])
                opposite <- opposite ||| (all[at + column] - own[column])

            isBeaten <- signs >= 0L
            steps <- steps + int64 (1 + width / 4)

            if opposite >= 0L && not isBeaten then
                stop <- stop - width
                all.Slice(stop, width).CopyTo(all.Slice(at, width))
            else
                at <- at + width

        rows.RemoveRange(stop, rows.Count - stop)

        if not isBeaten then
            rows.AddRange own
            stored <- stored + 1

        not isBeaten

    static member Suits(shop: Shop) : bool =
        Covers.prefixes.Has shop.Instance
        && not shop.AllowsPassing
        && shop.Instance.JobCount <= 64

    interface IOrderNodes with
        member _.Jobs = jobCount
        member _.Steps = steps
        member _.Fix(depth, job, _) = append path[depth] job path[depth + 1]

        member _.Value order =
            let scratch = Prefix machineCount

            for job in order do
                append scratch job scratch

            scratch.Spent

        member _.Branch(depth, free, ceiling, candidates) =
            let child = path[depth + 1]
            let mutable bits = free[0]
            steps <- 0L

            if stored > mostPrefixes then
                seen.Clear()
                setUps.Clear()
                stored <- 0

            while bits <> 0UL do
                let job = Numerics.BitOperations.TrailingZeroCount bits
                let left = free[0] ^^^ (1UL <<< job)
                bits <- bits &&& (bits - 1UL)
                append path[depth] job child
                let bound = boundOf job left child ceiling

                // A greatest cost that is still to come hides any smaller one so far.
                if bound < ceiling && isNew left child (if cost.IsSum then child.Spent else bound) then
                    candidates.Add(job, bound)

            false

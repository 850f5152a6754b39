namespace Gps.Core

open System
open System.Collections.Generic

[<Sealed>]
type internal Reordering(shop: Shop, objective: Objective, rng: Rng) =
    /// A neighbourhood grows while its search ends within so many nodes, and shrinks when it does not.
    static let mostNodes, growth = 300, 1.05

    /// A step re-times all operations, so with more than this it makes too few.
    static let mostOperations = 10_000

    /// How many others an operation of a freed job may pass, each way.
    static let farthest = 4

    /// The share of the steps that must reverse some pair, and may end worse than they began.
    static let forcedShare = 0.5

    /// Only under free flow can an operation move while the rest of its job stays.
    let windowShare = if shop.Instance.Flow.IsFree then 0.3 else 0.0

    let instance, cost = shop.Instance, Objective.cost objective
    let charges = Charges(instance, cost)
    let network = Network(shop, charges)
    let tree = ConflictTree(shop, charges, network, None)
    let rivals = Array.init shop.Count (fun _ -> List<int>())

    /// How many of the others each operation may pass, or -1 if it is not freed.
    let reaches = Array.create shop.Count -1
    let freed = List<int>()

    // The current schedule, its operations by start, and the operation before and after each on its machine, or -1.
    let mutable starts: int64[] = [||]
    let mutable inTime: int[] = [||]
    let before, after = Array.create shop.Count -1, Array.create shop.Count -1
    let mutable charged = 0L
    let mutable best: int64[] = [||]
    let mutable bestValue = Int64.MaxValue

    // The sizes of the two kinds of neighbourhood: jobs, and operations in a window.
    let sizes = [| 2.0; 20.0 |]

    let adopt (timed: int64[]) =
        starts <- timed
        inTime <- Sorting.indicesBy shop.Count (Array.get timed)
        let latest = Array.create (instance.MachineCount + 1) -1

        for operation in inTime do
            let machine = shop.Machines[operation]
            before[operation] <- latest[machine]
            after[operation] <- -1
            latest[machine] <- operation

            if before[operation] >= 0 then
                after[before[operation]] <- operation

        let value = instance.ValueOf(cost, fun job -> shop.Completion(job, timed))

        if value < bestValue then
            bestValue <- value
            best <- timed
            charges.AimBelow value

        charged <- charges.Total(shop, timed)

    /// Whether an operation starts as soon as the one before it on its machine allows.
    let isPressed (operation: int) =
        let other = before[operation]

        other >= 0
        && shop
            .Rules(operation)
            .Start(shop.Family other, shop.Leaves(other, starts), shop.Family operation, 0L, shop.Times[operation])
            =
            starts[operation]

    /// An operation that is held up, if a few draws find one.
    let draw () =
        let mutable operation = rng.Below shop.Count
        let mutable tries = 20

        while tries > 0 && not (isPressed operation) do
            operation <- rng.Below shop.Count
            tries <- tries - 1

        operation

    let free (operation: int) (reach: int) =
        if reaches[operation] < 0 && not (shop.IsKept operation) then
            reaches[operation] <- reach
            freed.Add operation

    /// The seed's job, and others that lie next to those already freed.
    let freeJobs (seed: int) (count: int) =
        let mutable next = seed

        for _ in 1..count do
            let job = shop.Jobs[next]

            for operation in shop.Offsets[job] .. shop.Offsets[job + 1] - 1 do
                free operation farthest

            for _ in 1..10 do
                if freed.Count > 0 && reaches[next] >= 0 then
                    let own = freed[rng.Below freed.Count]
                    let other = if rng.Below 2 = 0 then before[own] else after[own]
                    next <- if other >= 0 then other else next

    /// The operations around the seed in time, on the machines near its own.
    let freeWindow (seed: int) (count: int) =
        let width = 2 + rng.Below instance.MachineCount
        let mutable low = Array.IndexOf(inTime, seed)
        let mutable high = low

        while freed.Count < count && (low >= 0 || high < inTime.Length) do
            for place in [| low; high |] do
                if
                    uint place < uint inTime.Length
                    && abs (shop.Machines[inTime[place]] - shop.Machines[seed]) <= width
                then
                    free inTime[place] 1

            low <- low - 1
            high <- high + 1

    let meet (one: int) (other: int) =
        rivals[one].Add other
        rivals[other].Add one

    /// Leaves a freed operation's order open with all that it could meet on one side, and ties it to the first that
    /// it cannot pass. Two freed ones may come towards each other, and are paired on the later side only.
    let look (isLater: bool) (operation: int) =
        let links, reach = (if isLater then after else before), reaches[operation]
        let mutable other = links[operation]
        let mutable passed = 0

        while other >= 0 && passed <= reach + farthest do
            if reaches[other] >= 0 then
                if isLater && passed <= reach + reaches[other] then
                    meet operation other
            else
                if passed < reach then
                    meet operation other
                elif passed = reach && isLater then
                    network.Link(operation, other)
                elif passed = reach then
                    network.Link(other, operation)

                passed <- passed + 1

            other <- links[other]

    /// Keeps every order but those that a freed operation may change.
    let loosen () =
        let latest = Array.create (instance.MachineCount + 1) -1
        network.Clear()

        for operation in inTime do
            rivals[operation].Clear()

            if reaches[operation] < 0 then
                if latest[shop.Machines[operation]] >= 0 then
                    network.Link(latest[shop.Machines[operation]], operation)

                latest[shop.Machines[operation]] <- operation

        for operation in freed do
            look true operation
            look false operation

        network.Time inTime

    let step (slice: Slice) (temperature: float) =
        let seed, kind = draw (), (if rng.Unit() < windowShare then 1 else 0)
        let size = int (sizes[kind] + rng.Unit())

        if kind = 0 then
            freeJobs seed size
        else
            freeWindow seed size

        loosen ()
        let isForced = before[seed] >= 0 && reaches[seed] > 0 && rng.Unit() < forcedShare

        let ceiling =
            charged
            + (if isForced then
                   1L + int64 (rng.Allowance temperature)
               else
                   0L)

        if not isForced || network.TryOrder(seed, before[seed], ceiling) then
            tree.Start(rivals, ceiling)
            let own = Slice(slice.Budget, Int64.MaxValue)
            tree.Search(own, mostNodes)
            slice.Spend own.Spent
            let most = float (if kind = 0 then instance.JobCount else shop.Count)
            sizes[kind] <- Math.Clamp(sizes[kind] * (if tree.IsExhausted then growth else 1.0 / growth), 1.0, most)
            tree.TakeFound() |> Option.iter adopt

        for operation in freed do
            reaches[operation] <- -1

        freed.Clear()
        slice.Spend(8L * int64 shop.Count + network.TakeSteps())

    static member Suits(instance: Instance) : bool =
        not instance.Flow.IsSameOrder && instance.OperationCount <= mostOperations

    member _.Load(schedule: Schedule) : unit = adopt (Schedule.toColumn shop schedule)

    member _.BestValue: int64 = bestValue
    member _.Best() : Schedule = Schedule.ofColumn shop best

    member _.Search(slice: Slice, heat: float) : unit =
        while not slice.IsOver do
            step slice (heat * instance.MeanTime * charges.MeanWeight / charges.Scale)

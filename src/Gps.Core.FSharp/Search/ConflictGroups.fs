namespace Gps.Core

open System
open System.Collections.Generic

/// Jobs that are searched together, in rounds with a rising ceiling.
[<Sealed>]
type private Group(jobs: int[], excess: int64, stride: float) =
    member _.Jobs: int[] = jobs

    /// What the jobs are proved to cost each other.
    member val Excess: int64 = excess with get, set

    /// The ceiling of the latest round.
    member val Ceiling: int64 = 0L with get, set

    /// How much higher the next ceiling is.
    member val Stride: float = stride with get, set

    /// The steps of the latest round.
    member val Effort: int64 = 0L with get, set

    /// Whether its best schedule is known, and it has not been joined to another.
    member val IsSolved: bool = false with get, set

[<Sealed>]
type internal ConflictGroups(shop: Shop, charges: Charges, cost: Cost) =
    /// A round should take this many times the steps of the one before. With less, more work is done twice; with more,
    /// more is lost in the round that does not end.
    static let growth = 2.5

    /// The steps of a shorter round say little about the next.
    static let leastEffort = 20_000.0

    /// A round that takes this many times the steps of the one before, and is not short, settles for half of its rise.
    static let mostGrowth, longEffort = 10.0, 200_000L

    static let nodesAtOnce = 100

    let instance, network = shop.Instance, Network(shop, charges)

    let tree =
        ConflictTree(shop, charges, network, (if cost.IsSum then Some(OrderGains shop) else None))

    let firstStride = max 1.0 (instance.MeanTime * charges.MeanWeight / charges.Scale)
    let rivals = Array.init shop.Count (fun _ -> List<int>())
    let groupOf = Array.zeroCreate<Group> instance.JobCount

    /// The best schedule of each solved group.
    let starts = Array.zeroCreate<int64> shop.Count

    /// The groups that are not solved, by their effort; and the pairs of solved ones that clash, the worst first.
    let waiting, clashing =
        PriorityQueue<Group, int64>(), PriorityQueue<Group * Group, float>()

    // With no order decided, each job has the line to itself.
    let mutable root = network.Checkpoint

    // The round in hand: its steps, those that it may take, and whether it has found a schedule.
    let mutable active: Group option = None
    let mutable effort = 0L
    let mutable patience = 0.0
    let mutable hasSchedule = false

    let mutable below = 0L
    let mutable bound = 0L
    let mutable isExhausted = false
    let mutable found: int64[] option = None
    let mutable steps = 0L

    let operationsOf (group: Group) =
        group.Jobs
        |> Array.collect (fun job -> [| shop.Offsets[job] .. shop.Offsets[job + 1] - 1 |])

    /// For how long two operations of a machine are in each other's way.
    let overlap (one: int) (other: int) =
        Math.Min(
            shop.Leaves(one, starts) + shop.Changeover(one, other) - starts[other],
            shop.Leaves(other, starts) + shop.Changeover(other, one) - starts[one]
        )

    let form (jobs: int[]) (excess: int64) =
        let group = Group(jobs, excess, firstStride, Ceiling = root.Cost)

        for job in jobs do
            groupOf[job] <- group

        group

    /// Takes a group as solved, and lists the solved ones that it clashes with.
    let settle (group: Group) =
        let overlaps = Dictionary<Group, float>(HashIdentity.Reference)

        for operation in operationsOf group do
            let others = shop.OnMachines[shop.Machines[operation]]
            steps <- steps + 2L * int64 others.Length

            for other in others do
                let owner = groupOf[shop.Jobs[other]]

                if owner.IsSolved && overlap operation other > 0L then
                    overlaps[owner] <- overlaps.GetValueOrDefault owner + float (overlap operation other)

        for KeyValue(owner, total) in overlaps do
            clashing.Enqueue((group, owner), -total / float (group.Jobs.Length * owner.Jobs.Length))

        group.IsSolved <- true

    /// A ceiling at which a group, with what the others cost, would rule out all that is looked for.
    let highest (group: Group) =
        below - (bound - root.Cost - group.Excess)

    let beginRound (group: Group) =
        for list in rivals do
            list.Clear()

        for operation in operationsOf group do
            let others = shop.OnMachines[shop.Machines[operation]]
            steps <- steps + int64 others.Length

            for other in others do
                if other <> operation && obj.ReferenceEquals(groupOf[shop.Jobs[other]], group) then
                    rivals[operation].Add other

        // A last round that is only a little higher would repeat all the work.
        group.Ceiling <-
            if float group.Ceiling + 1.5 * group.Stride >= float (highest group) then
                highest group
            else
                group.Ceiling + int64 group.Stride

        network.Restore root
        tree.Start(rivals, group.Ceiling)
        steps <- steps + int64 shop.Count
        active <- Some group
        hasSchedule <- false
        effort <- 0L
        patience <- mostGrowth * float (max longEffort group.Effort)

    let endRound (group: Group) =
        active <- None

        if hasSchedule && group.Jobs.Length < instance.JobCount then
            settle group
        elif hasSchedule || group.Ceiling >= highest group then
            isExhausted <- true
        else
            // The steps grow about exponentially with the ceiling.
            let grown = max 1.01 (float effort / max leastEffort (float group.Effort))
            group.Stride <- max 1.0 (group.Stride * Math.Clamp(log growth / log grown, 0.5, 2.0))
            waiting.Enqueue(group, effort)

        group.Effort <- effort

    let searchRound (slice: Slice) (group: Group) =
        let spent = slice.Spent

        if float effort > patience && not hasSchedule && group.Stride >= 2.0 then
            group.Stride <- group.Stride / 2.0
            group.Ceiling <- group.Ceiling - int64 group.Stride
            patience <- 1.5 * patience

        tree.Lower(Math.Min(group.Ceiling, highest group))
        tree.Search(slice, nodesAtOnce)
        effort <- effort + slice.Spent - spent
        let excess = Math.Max(group.Excess, tree.Bound - root.Cost)
        bound <- bound + excess - group.Excess
        group.Excess <- excess

        for timed in Option.toList (tree.TakeFound()) do
            hasSchedule <- true

            if group.Jobs.Length = instance.JobCount then
                found <- Some timed

            for operation in operationsOf group do
                starts[operation] <- timed[operation]

        if tree.IsExhausted then
            endRound group

    /// Does what looks quickest: to join the worst pair, or to take a group a round further.
    let choose () =
        match clashing.TryPeek() with
        | true, (one, other), _ when not (one.IsSolved && other.IsSolved) -> clashing.Dequeue() |> ignore
        | true, (one, other), _ when waiting.Count = 0 || one.Effort + other.Effort <= waiting.Peek().Effort ->
            one.IsSolved <- false
            other.IsSolved <- false
            beginRound (form (Array.append one.Jobs other.Jobs) (one.Excess + other.Excess))
        | _ when waiting.Count > 0 -> beginRound (waiting.Dequeue())
        | _ ->
            found <- Some(Array.copy starts)
            isExhausted <- true

    let time () =
        network.Clear()
        network.Time(Array.init shop.Count id)
        root <- network.Checkpoint
        network.Starts.CopyTo(starts, 0)

    do time ()

    member val Conflicts: int =
        shop.OnMachines
        |> Array.sumBy (fun operations ->
            operations
            |> Array.sumBy (fun one ->
                operations
                |> Array.sumBy (fun other -> if one < other && overlap one other > 0L then 1 else 0)))

    member _.Start(ceiling: int64) : unit =
        time ()
        waiting.Clear()
        clashing.Clear()
        active <- None
        found <- None
        below <- ceiling
        bound <- root.Cost
        isExhausted <- false

        // Where changeovers are cut short, a group's schedule can be timed only together with all others.
        if cost.IsSum && network.IsExact then
            Array.init instance.JobCount (fun job -> form [| job |] 0L) |> Array.iter settle
        else
            waiting.Enqueue(form (Array.init instance.JobCount id) 0L, 0L)

    member _.Lower(ceiling: int64) : unit = below <- Math.Min(below, ceiling)

    member this.Search(slice: Slice) : unit =
        while not (this.IsExhausted || slice.IsOver) do
            match active with
            | Some group -> searchRound slice group
            | None -> choose ()

            slice.Spend(10L + steps)
            steps <- 0L

    member _.IsExhausted: bool = isExhausted || bound >= below
    member _.Bound: int64 = bound

    member _.TakeFound() : int64[] option =
        let taken = found
        found <- None
        taken

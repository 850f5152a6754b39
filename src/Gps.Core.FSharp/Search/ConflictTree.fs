namespace Gps.Core

open System
open System.Collections.Generic

/// Two operations of one machine that are in each other's way.
[<Struct>]
type private Conflict = { One: int; Other: int }

/// An order that is still to be tried, at a node whose conflicts are those from `From` up to `Until`.
[<Struct>]
type private Branch =
    {
        Before: int
        After: int
        Checkpoint: Checkpoint
        From: int
        Until: int
        Bound: int64
        /// The node's own bound, without what it has inherited.
        Own: int64
    }

[<Sealed>]
type internal ConflictTree(shop: Shop, charges: Charges, network: Network, gains: OrderGains option) =
    /// Trying both orders of a conflict is most of a node's work, so only the likeliest are tried.
    static let mostTried = 8

    /// What an order adds to the cost at once counts this much, beside what it has added to the bound before.
    static let presentShare = 0.3

    /// What an order that cannot be kept counts as.
    static let hopeless = Int64.MaxValue

    let instance, starts, jobs = shop.Instance, network.Starts, shop.Jobs

    /// Added to what both orders cost, so that a conflict with one free order still counts for the other.
    let leastRise = 0.3 * instance.MeanTime * charges.MeanWeight / charges.Scale

    let conflicts, branches = List<Conflict>(), Stack<Branch>()
    let stamps = Array.zeroCreate<int64> shop.Count
    let claimed = Array.zeroCreate<int64> instance.JobCount
    let mutable ranks = Array.zeroCreate<int> 64
    let mutable keys = Array.zeroCreate<float> 64
    let mutable rivals: List<int>[] = [||]
    let mutable stamp = 0L
    let mutable ceiling = 0L
    let mutable floor = Int64.MaxValue
    let mutable found: int64[] option = None
    let mutable steps = 0L

    let clashes (one: int) (other: int) =
        network.Prepared(one, other) > starts[other]
        && network.Prepared(other, one) > starts[one]

    /// Lists a node's conflicts: those of its parent that nothing has touched, and those of what has moved.
    let gather (parent: Branch) =
        conflicts.RemoveRange(parent.Until, conflicts.Count - parent.Until)
        stamp <- stamp + 2L

        for index in parent.Checkpoint.Changes .. network.Checkpoint.Changes - 1 do
            let moved = network.Changed index
            stamps[moved] <- stamp

            if not (shop.IsFirst moved) && shop.Holds(moved - 1) then
                stamps[moved - 1] <- stamp

        for index in parent.From .. parent.Until - 1 do
            if stamps[conflicts[index].One] < stamp && stamps[conflicts[index].Other] < stamp then
                conflicts.Add conflicts[index]

        let inline visit operation =
            if stamps[operation] = stamp then
                stamps[operation] <- stamp + 1L
                steps <- steps + int64 (1 + rivals[operation].Count)

                for rival in rivals[operation] do
                    if clashes operation rival && stamps[rival] <= stamp then
                        conflicts.Add { One = operation; Other = rival }

        // Under blocking flow, an operation that has moved makes the one before it hold its machine for longer.
        for index in parent.Checkpoint.Changes .. network.Checkpoint.Changes - 1 do
            visit (Math.Max(0, network.Changed index - 1))
            visit (network.Changed index)

    /// The least that a job is charged more if its operation goes second.
    let yielding (after: int) (before: int) =
        let job, completion =
            jobs[after], network.Prepared(before, after) + shop.Times[after] + shop.Tails[after]

        Math.Max(0L, charges.Of(job, completion) - charges.Of(job, shop.Completion(job, starts)))

    /// In each conflict one of two jobs pays. A conflict claims a part of both payments that no other has claimed, and
    /// so adds that much to the bound. This also ranks the conflicts, dearest first.
    let bound (from: int) =
        let count = conflicts.Count - from

        if count > ranks.Length then
            ranks <- Array.zeroCreate (2 * count)
            keys <- Array.zeroCreate (2 * count)

        for rank in 0 .. count - 1 do
            let { One = one; Other = other } = conflicts[from + rank]

            keys[rank] <-
                -(float (yielding one other) + leastRise)
                * (float (yielding other one) + leastRise)

            ranks[rank] <- from + rank
            claimed[jobs[one]] <- 0L
            claimed[jobs[other]] <- 0L

        Array.Sort(keys, ranks, 0, count)
        let mutable total = network.Cost

        for rank in 0 .. count - 1 do
            let { One = one; Other = other } = conflicts[ranks[rank]]

            let claim =
                Math.Min(yielding one other - claimed[jobs[one]], yielding other one - claimed[jobs[other]])

            if claim > 0L then
                claimed[jobs[one]] <- claimed[jobs[one]] + claim
                claimed[jobs[other]] <- claimed[jobs[other]] + claim
                total <- total + claim

        steps <- steps + 30L + 16L * int64 count
        total

    let rise (before: int) (after: int) =
        let checkpoint = network.Checkpoint

        let more =
            if network.TryOrder(before, after, ceiling) then
                network.Cost - checkpoint.Cost
            else
                hopeless

        network.Restore checkpoint
        more

    /// What an order is expected to add to the bound, if it adds so much to the cost.
    let promise (before: int) (after: int) (more: int64) =
        match gains with
        | Some gains when more < hopeless && gains.Knows(before, after) ->
            Math.Max(0.0, gains.Mean(before, after)) + presentShare * float more + leastRise
        | _ -> float more + leastRise

    let branchTo (from: int) (own: int64) (least: int64) (before: int) (after: int) =
        {
            Before = before
            After = after
            Checkpoint = network.Checkpoint
            From = from
            Until = conflicts.Count
            Bound = least
            Own = own
        }

    /// Bounds the node that an order leads to, if that order has never been tried.
    let learn (gains: OrderGains) (from: int) (own: int64) (before: int) (after: int) =
        if not (gains.Knows(before, after)) then
            let trial = branchTo from own own before after

            if network.TryOrder(before, after, ceiling) then
                gather trial
                gains.Record(before, after, bound trial.Until - own)
                conflicts.RemoveRange(trial.Until, conflicts.Count - trial.Until)

            network.Restore trial.Checkpoint

    let rankByGains (gains: OrderGains) (from: int) (own: int64) =
        let count = conflicts.Count - from

        for index in from .. from + count - 1 do
            let { One = one; Other = other } = conflicts[index]
            learn gains from own one other
            learn gains from own other one

        for rank in 0 .. count - 1 do
            let { One = one; Other = other } = conflicts[from + rank]
            let forward = promise one other (yielding other one)
            keys[rank] <- -forward * promise other one (yielding one other)
            ranks[rank] <- from + rank

        Array.Sort(keys, ranks, 0, count)
        steps <- steps + 14L * int64 count

    /// Branches on the conflict whose two orders both promise most, and puts the cheaper order on top.
    let branch (from: int) (least: int64) (own: int64) =
        let mutable chosen = struct (0, 0, hopeless, hopeless)
        let mutable score = -1.0
        let mutable rank = 0

        while rank < Math.Min(mostTried, conflicts.Count - from)
              && score < float hopeless ** 2.0 do
            let { One = one; Other = other } = conflicts[ranks[rank]]
            let forward, backward = rise one other, rise other one
            let both = promise one other forward * promise other one backward
            rank <- rank + 1

            if both > score then
                score <- both

                // Where both cost the same, the one that is there first goes first.
                chosen <-
                    if forward < backward || (forward = backward && starts[one] <= starts[other]) then
                        struct (one, other, forward, backward)
                    else
                        struct (other, one, backward, forward)

        let struct (before, after, cheaper, dearer) = chosen

        let push before after more =
            if more < hopeless then
                branches.Push(branchTo from own (Math.Max(least, network.Cost + more)) before after)

        push after before dearer
        push before after cheaper

    /// The network cuts changeovers to their shortest detours. If the true ones cost more, the leaf proves less.
    let accept () =
        let timed =
            if network.IsExact then
                Some(Array.copy starts)
            else
                steps <- steps + 10L * int64 shop.Count
                Timing.ofOrders shop (shop.Orders starts)

        let cost =
            timed
            |> Option.fold (fun _ starts -> charges.Total(shop, starts)) Int64.MaxValue

        if cost > network.Cost then
            floor <- Math.Min(floor, network.Cost)

        if cost < ceiling then
            ceiling <- cost
            found <- timed

    /// Returns the node's own bound.
    let expand (from: int) (inherited: int64) =
        if conflicts.Count = from then
            accept ()
            network.Cost
        else
            let own = bound from
            let least = Math.Max(inherited, own)

            if least < ceiling then
                if gains.IsSome then
                    rankByGains gains.Value from own

                branch from least own

            own

    member _.Start(undecided: List<int>[], below: int64) : unit =
        rivals <- undecided
        ceiling <- below
        floor <- Int64.MaxValue
        found <- None
        conflicts.Clear()
        branches.Clear()

        for operation in 0 .. shop.Count - 1 do
            steps <- steps + int64 rivals[operation].Count

            for rival in rivals[operation] do
                if operation < rival && clashes operation rival then
                    conflicts.Add { One = operation; Other = rival }

        if network.Cost < ceiling then
            expand 0 0L |> ignore

    member _.Lower(cost: int64) : unit = ceiling <- Math.Min(ceiling, cost)

    member _.Search(slice: Slice, mostNodes: int) : unit =
        let mutable nodes = 0

        while branches.Count > 0 && nodes < mostNodes && not slice.IsOver do
            let next = branches.Pop()
            network.Restore next.Checkpoint

            if next.Bound < ceiling && network.TryOrder(next.Before, next.After, ceiling) then
                nodes <- nodes + 1
                gather next
                let own = expand next.Until next.Bound

                if gains.IsSome then
                    gains.Value.Record(next.Before, next.After, own - next.Own)

            slice.Spend(steps + network.TakeSteps())
            steps <- 0L

    member _.IsExhausted: bool = branches.Count = 0

    member _.Bound: int64 =
        branches
        |> Seq.fold (fun least waiting -> min least waiting.Bound) (min floor ceiling)

    member _.TakeFound() : int64[] option =
        let taken = found
        found <- None
        taken

module internal Gps.Core.Timing

open System

/// The operation before each on its machine, or -1.
let private predecessors (shop: Shop) (orders: int[][]) : int[] =
    let before = Array.create shop.Count -1

    for order in orders do
        for place in 1 .. order.Length - 1 do
            before[order[place]] <- order[place - 1]

    before

/// The operations in an order in which each comes after all that it waits for.
let private causalOrder (shop: Shop) (before: int[]) : int[] option =
    let pairs = ResizeArray()

    // A job without work stands for itself, after the operations.
    let endOf (job: int) =
        if shop.HasWork job then
            shop.Offsets[job + 1] - 1
        else
            shop.Count + job

    for job in 0 .. shop.Links.Length - 1 do
        for other in shop.Awaited job do
            pairs.Add(struct (endOf other, (if shop.HasWork job then shop.Offsets[job] else endOf job)))

    for operation in 0 .. shop.Count - 1 do
        let other = before[operation]

        if not (shop.IsFirst operation) then
            pairs.Add(struct (operation - 1, operation))

        if other >= 0 then
            pairs.Add(struct ((if shop.Holds other then other + 1 else other), operation))

    Topology.order (shop.Count + shop.Links.Length) pairs
    |> Option.map (Array.filter (fun node -> node < shop.Count))

/// When an operation's machine is ready for it, downtime aside.
let private prepared (shop: Shop) (before: int[]) (starts: int64[]) (operation: int) : int64 =
    match before[operation] with
    | -1 -> shop.Opens operation
    | other -> shop.Rules(operation).After(shop.Leaves(other, starts), shop.Changeover(other, operation))

let private withWaiting (shop: Shop) (before: int[]) (completions: Completions) (causal: int[]) : int64[] =
    let starts = Array.sub shop.Heads 0 shop.Count

    for operation in causal do
        let arrival =
            if shop.IsFirst operation then
                completions.Awaited shop.Jobs[operation]
            else
                shop.End(operation - 1, starts[operation - 1]) + shop.Lags[operation]

        let ready =
            Math.Max(Math.Max(arrival, starts[operation]), prepared shop before starts operation)

        starts[operation] <- shop.Rules(operation).Fit(ready, shop.Times[operation])

        if shop.IsLast operation then
            completions.Set(shop.Jobs[operation], shop.End(operation, starts[operation]))

    starts

/// Whether following each job's cause, or -1 for none, leads round in a circle.
let private hasCircle (causes: int[]) : bool =
    let pairs = ResizeArray()

    for job in 0 .. causes.Length - 1 do
        if causes[job] >= 0 then
            pairs.Add(struct (causes[job], job))

    (Topology.order causes.Length pairs).IsNone

/// Whole jobs are pushed later until none is in another's way. The earliest goes first, so that one which is pushed
/// by a later job sets only its own surroundings in motion. Jobs that were each last pushed by the next, in a circle,
/// would go on for ever.
let private withoutWaiting (shop: Shop) (before: int[]) (causal: int[]) : int64[] option =
    let jobCount, completions = shop.Instance.JobCount, Completions shop
    let starts = withWaiting shop before completions causal
    let causes, after = Array.create jobCount -1, Array.create shop.Count -1
    let byRank = Sorting.indicesBy jobCount completions.Of
    let ends = Array.init jobCount completions.Of

    let ranks, unsettled, isUnsettled =
        Sorting.inverse byRank, RankQueue jobCount, Array.zeroCreate jobCount

    let unsettle (job: int) =
        if not isUnsettled[job] then
            isUnsettled[job] <- true
            unsettled.Add ranks[job]

    let completeAt (job: int) (completion: int64) =
        ends[job] <- completion
        unsettle job
        Array.iter unsettle (shop.Followers job)

        for operation in shop.Offsets[job] .. shop.Offsets[job + 1] - 1 do
            starts[operation] <- completion - shop.Tails[operation] - shop.Times[operation]

            if after[operation] >= 0 then
                unsettle shop.Jobs[after[operation]]

    for operation in causal |> Array.filter (fun operation -> before[operation] >= 0) do
        after[before[operation]] <- operation

    for job in byRank do
        completeAt job ends[job]

    let mutable isFeasible = true
    let mutable turns = 0L

    while isFeasible && not unsettled.IsEmpty do
        let job = byRank[unsettled.Pop()]
        isUnsettled[job] <- false

        if shop.Awaited(job).Length > 0 then
            let first, other =
                shop.Offsets[job], Array.maxBy (Array.get ends) (shop.Awaited job)

            let length =
                if shop.HasWork job then
                    shop.Times[first] + shop.Tails[first]
                else
                    0L

            if ends[other] + length > ends[job] then
                causes[job] <- other
                completeAt job (ends[other] + length)

        for operation in shop.Offsets[job] .. shop.Offsets[job + 1] - 1 do
            let ready = Math.Max(starts[operation], prepared shop before starts operation)
            let start = shop.Rules(operation).Fit(ready, shop.Times[operation])

            if isFeasible && start > starts[operation] then
                let isPushed = start = ready && before[operation] >= 0
                causes[job] <- if isPushed then shop.Jobs[before[operation]] else -1
                completeAt job (start + shop.Times[operation] + shop.Tails[operation])
                isFeasible <- start <= shop.Instance.Horizon

        turns <- turns + 1L
        isFeasible <- isFeasible && not (turns % int64 jobCount = 0L && hasCircle causes)

    if isFeasible then Some starts else None

let private keepsRanks (shop: Shop) (order: int[]) : bool =
    let isFrozen = shop.Instance.Table.IsFrozen

    order
    |> Array.filter (fun operation -> shop.Rank operation > 0 || (isFrozen && not (shop.IsKept operation)))
    |> Array.map (fun operation ->
        if shop.Rank operation > 0 then
            shop.Rank operation
        else
            Int32.MaxValue)
    |> Array.pairwise
    |> Array.forall (fun (earlier, later) -> earlier <= later)

let ofOrders (shop: Shop) (orders: int[][]) : int64[] option =
    let before = predecessors shop orders

    let time causal =
        match shop.Instance.Flow with
        | Flow.NoWait -> withoutWaiting shop before causal
        | Flow.SameOrder when (shop.CommonOrder orders).IsNone -> None
        | Flow.SameOrder
        | Flow.Free
        | Flow.Blocking -> Some(withWaiting shop before (Completions shop) causal)

    let movesKept (starts: int64[]) =
        shop.Instance.Now.IsSome
        && seq { 0 .. shop.Count - 1 }
           |> Seq.exists (fun operation -> starts[operation] > shop.Heads[operation] && shop.IsKept operation)

    if shop.Instance.HasKeptOrder && not (Array.forall (keepsRanks shop) orders) then
        None
    elif shop.IsOneWay then
        Some(Array.concat orders)
    else
        causalOrder shop before
    |> Option.bind time
    |> Option.filter (movesKept >> not)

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

    for operation in 0 .. shop.Count - 1 do
        let other = before[operation]

        if not (shop.IsFirst operation) then
            pairs.Add(struct (operation - 1, operation))
        else
            for job in shop.Awaited shop.Jobs[operation] do
                pairs.Add(struct (shop.Offsets[job + 1] - 1, operation))

        if other >= 0 then
            pairs.Add(struct ((if shop.Holds other then other + 1 else other), operation))

    Topology.order shop.Count pairs

/// When an operation's machine is ready for it, downtime aside.
let private prepared (shop: Shop) (before: int[]) (starts: int64[]) (operation: int) : int64 =
    match before[operation] with
    | -1 -> shop.Opens operation
    | other -> shop.Rules(operation).After(shop.Leaves(other, starts), shop.Changeover(other, operation))

/// When the jobs that a job follows are complete.
let private awaited (shop: Shop) (starts: int64[]) (job: int) : int64 =
    let mutable latest = 0L

    for other in shop.Awaited job do
        latest <- Math.Max(latest, shop.Completion(other, starts))

    latest

let private withWaiting (shop: Shop) (before: int[]) (causal: int[]) : int64[] =
    let starts = Array.sub shop.Heads 0 shop.Count

    for operation in causal do
        let arrival =
            if shop.IsFirst operation then
                awaited shop starts shop.Jobs[operation]
            else
                shop.End(operation - 1, starts[operation - 1]) + shop.Lags[operation]

        let ready =
            Math.Max(Math.Max(arrival, starts[operation]), prepared shop before starts operation)

        starts[operation] <- shop.Rules(operation).Fit(ready, shop.Times[operation])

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
    let jobCount, starts = shop.Instance.JobCount, withWaiting shop before causal
    let causes, after = Array.create jobCount -1, Array.create shop.Count -1
    let byRank = Sorting.indicesBy jobCount (fun job -> shop.Completion(job, starts))

    let ranks, unsettled, isUnsettled =
        Sorting.inverse byRank, RankQueue jobCount, Array.zeroCreate jobCount

    let unsettle (job: int) =
        if not isUnsettled[job] then
            isUnsettled[job] <- true
            unsettled.Add ranks[job]

    let completeAt (job: int) (completion: int64) =
        unsettle job
        Array.iter unsettle (shop.Followers job)

        for operation in shop.Offsets[job] .. shop.Offsets[job + 1] - 1 do
            starts[operation] <- completion - shop.Tails[operation] - shop.Times[operation]

            if after[operation] >= 0 then
                unsettle shop.Jobs[after[operation]]

    for operation in causal |> Array.filter (fun operation -> before[operation] >= 0) do
        after[before[operation]] <- operation

    for job in byRank do
        completeAt job (shop.Completion(job, starts))

    let mutable isFeasible = true
    let mutable turns = 0L

    while isFeasible && not unsettled.IsEmpty do
        let job = byRank[unsettled.Pop()]
        isUnsettled[job] <- false

        for other in shop.Awaited job do
            let first, ready = shop.Offsets[job], shop.Completion(other, starts)

            if first < shop.Offsets[job + 1] && ready > starts[first] then
                causes[job] <- other
                completeAt job (ready + shop.Times[first] + shop.Tails[first])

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
        | Flow.Blocking -> Some(withWaiting shop before causal)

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

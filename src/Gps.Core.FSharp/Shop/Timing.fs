module internal Gps.Core.Timing

open System

/// The operation before each on its machine, or -1.
let private predecessors (table: Shop) (orders: int[][]) : int[] =
    let before = Array.create table.Count -1

    for order in orders do
        for place in 1 .. order.Length - 1 do
            before[order[place]] <- order[place - 1]

    before

/// The operations in an order in which each comes after all that it waits for.
let private causalOrder (table: Shop) (before: int[]) : int[] option =
    let pairs = ResizeArray()

    for operation in 0 .. table.Count - 1 do
        let other = before[operation]

        if not (table.IsFirst operation) then
            pairs.Add(struct (operation - 1, operation))

        if other >= 0 then
            pairs.Add(struct ((if table.Holds other then other + 1 else other), operation))

    Topology.order table.Count pairs

/// When an operation's machine is ready for it, downtime aside.
let private prepared (table: Shop) (before: int[]) (starts: int64[]) (operation: int) : int64 =
    let rules, other = table.Rules operation, before[operation]

    if other < 0 then
        rules.Prepared(Family.Opening, 0L, table.Family operation)
    else
        rules.Prepared(table.Family other, table.Leaves(other, starts), table.Family operation)

let private withWaiting (table: Shop) (before: int[]) (causal: int[]) : int64[] =
    let starts = Array.sub table.Heads 0 table.Count

    for operation in causal do
        let arrival =
            if table.IsFirst operation then
                0L
            else
                starts[operation - 1] + table.Times[operation - 1] + table.Lags[operation]

        let ready =
            Math.Max(Math.Max(arrival, starts[operation]), prepared table before starts operation)

        starts[operation] <- table.Rules(operation).Fit(ready, table.Times[operation])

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
let private withoutWaiting (table: Shop) (before: int[]) (causal: int[]) : int64[] option =
    let jobCount, starts = table.Instance.JobCount, withWaiting table before causal
    let causes, after = Array.create jobCount -1, Array.create table.Count -1
    let byRank = Sorting.indicesBy jobCount (fun job -> table.Completion(job, starts))

    let ranks, unsettled, isUnsettled =
        Sorting.inverse byRank, RankQueue jobCount, Array.zeroCreate jobCount

    let unsettle (job: int) =
        if not isUnsettled[job] then
            isUnsettled[job] <- true
            unsettled.Add ranks[job]

    let completeAt (job: int) (completion: int64) =
        unsettle job

        for operation in table.Offsets[job] .. table.Offsets[job + 1] - 1 do
            starts[operation] <- completion - table.Tails[operation] - table.Times[operation]

            if after[operation] >= 0 then
                unsettle table.Jobs[after[operation]]

    for operation in causal |> Array.filter (fun operation -> before[operation] >= 0) do
        after[before[operation]] <- operation

    for job in byRank do
        completeAt job (table.Completion(job, starts))

    let mutable isFeasible = true
    let mutable turns = 0L

    while isFeasible && not unsettled.IsEmpty do
        let job = byRank[unsettled.Pop()]
        isUnsettled[job] <- false

        for operation in table.Offsets[job] .. table.Offsets[job + 1] - 1 do
            let ready = Math.Max(starts[operation], prepared table before starts operation)
            let start = table.Rules(operation).Fit(ready, table.Times[operation])

            if isFeasible && start > starts[operation] then
                let isPushed = start = ready && before[operation] >= 0
                causes[job] <- if isPushed then table.Jobs[before[operation]] else -1
                completeAt job (start + table.Times[operation] + table.Tails[operation])
                isFeasible <- start <= table.Instance.Horizon

        turns <- turns + 1L
        isFeasible <- isFeasible && not (turns % int64 jobCount = 0L && hasCircle causes)

    if isFeasible then Some starts else None

let ofOrders (table: Shop) (orders: int[][]) : int64[] option =
    let before = predecessors table orders

    let time causal =
        match table.Instance.Flow with
        | Flow.NoWait -> withoutWaiting table before causal
        | Flow.SameOrder when (table.CommonOrder orders).IsNone -> None
        | Flow.SameOrder
        | Flow.Free
        | Flow.Blocking -> Some(withWaiting table before causal)

    let movesKept (starts: int64[]) =
        table.Instance.Now.IsSome
        && seq { 0 .. table.Count - 1 }
           |> Seq.exists (fun operation -> starts[operation] > table.Heads[operation] && table.IsKept operation)

    causalOrder table before |> Option.bind time |> Option.filter (movesKept >> not)

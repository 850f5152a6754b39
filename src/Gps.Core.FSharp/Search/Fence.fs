namespace Gps.Core

/// Where one of a shop's operations runs.
[<Struct>]
type internal Placing =
    {
        Operation: int
        Choice: int
        Start: int64
    }

/// Keeps a search to the operations that now lie wholly within a stretch of time. They stay there, the earlier ones stay
/// as they are, and no later one is delayed. So other searches can change other stretches of the same schedule, and the
/// results fit together, but for a changeover or a lag across a seam.
[<Sealed; AllowNullLiteral>]
type internal Fence(state: WorkingPlan, from: int64, until: int64) =
    let layout, shop = state.Layout, state.Layout.Shop

    let startOf (index: int) =
        shop.Rules(layout.Choice index).Begin(state[index].End, state[index].Time)

    let ends = Array.init (layout.Count + 1) (fun index -> state[index].End)

    let isOwn =
        Array.init (layout.Count + 1) (fun index -> index > 0 && ends[index] <= until && startOf index >= from)

    let own = [| 1 .. layout.Count |] |> Array.filter (Array.get isOwn)

    // Each machine's part of the stretch, between the operations that cross the seams.
    let opens = Array.create (shop.Instance.MachineCount + 1) from
    let closes = Array.create (shop.Instance.MachineCount + 1) until

    do
        for index in 1 .. layout.Count do
            let machine = state[index].Machine

            if ends[index] > until then
                closes[machine] <- min closes[machine] (startOf index)
            elif not isOwn[index] then
                opens[machine] <- max opens[machine] ends[index]

    /// As the working plan numbers them.
    member _.Own: int[] = own

    /// Whether it allows the pending change, once that is settled.
    member _.Allows() : bool =
        let log = state.Log
        let mutable entry = 0

        let isInPlace (index: int) =
            let operation = &state[index]

            if isOwn[index] then
                operation.End <= closes[operation.Machine]
                && startOf index >= opens[operation.Machine]
            elif ends[index] > until then
                operation.End <= ends[index]
            else
                operation.End = ends[index]

        while entry < log.Count
              && (log.Operations[entry] > layout.Count || isInPlace log.Operations[entry]) do
            entry <- entry + 1

        entry = log.Count

    member _.Placings() : Placing[] =
        own
        |> Array.map (fun index ->
            {
                Operation = index - 1
                Choice = layout.Choice index
                Start = startOf index
            })

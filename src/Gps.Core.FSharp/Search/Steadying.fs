module internal Gps.Core.Steadying

open System

/// The first and last place before which an operation would stand in order among the bound ones of its old machine.
let private homeRange (state: WorkingPlan) (slice: Slice) (operation: int) : struct (int * int) =
    let ranks, layout = state.Ranks, state.Layout
    let machine = layout.Shop.Machines[ranks.Home operation]
    let mutable low = layout.Origin machine + 1
    let mutable high = low

    while state.At high > 0
          && not (ranks.IsBound(state.At high) && ranks.Rank(state.At high) > ranks.Rank operation) do
        high <- high + 1

        if ranks.IsBound(state.At(high - 1)) then
            low <- high

    slice.Spend(int64 (high - layout.Origin machine) / 4L)
    struct (low, high)

let descend (slice: Slice) (rng: Rng) (objective: Objective) (schedule: Schedule) : Schedule =
    // So many moves in a row, for each operation that is still away, have brought none home before it gives up.
    let patience = 400

    let shop = Shop schedule.Instance
    let state = WorkingPlan(shop, objective, Guide.waiting shop.Instance)

    let moves, kinds, overtaking =
        Moves(state, rng), MoveKind.For(shop, objective), Overtaking state

    let ranks, layout, flow = state.Ranks, state.Layout, shop.Instance.Flow
    state.Load schedule

    if not (Objective.cost objective).IsSum then
        state.Allow state.Value

    let isAway (operation: int) =
        ranks.Home operation >= 0 && not (ranks.IsBound operation)

    let away = ResizeArray(Seq.filter isAway (seq { 1 .. shop.Count }))
    let mutable idle = 0

    let sendHome (operation: int) =
        let struct (low, high), home = homeRange state slice operation, ranks.Home operation

        let target =
            if rng.Below 3 = 0 then
                low + rng.Below(high - low + 1)
            else
                Math.Clamp(state.PlaceAt(shop.Machines[home], state[operation].Start), low, high)

        let own =
            if target > state[operation].Place then
                target - 1
            else
                target

        if home <> layout.Choice operation then
            if not flow.IsSameOrder then
                state.Transfer(operation, home, target)
        elif flow.IsFree then
            state.Move(operation, own)
        else
            overtaking.Move(operation, own)

    let isHome (operation: int) =
        let struct (low, high) = homeRange state slice operation

        ranks.Home operation = layout.Choice operation
        && low <= state[operation].Place
        && state[operation].Place < high

    while away.Count > 0 && idle < patience * away.Count && not slice.IsOver do
        let operation, draw = away[rng.Below away.Count], rng.Below 4

        let job =
            [| layout.FirstOf operation .. layout.Final(layout.Job operation) |]
            |> Array.filter isAway

        // Half of the moves only make room.
        let isWanted =
            if draw < 2 then
                Array.iter sendHome (if draw = 0 then job else [| operation |])
                state.SettleAll Int64.MaxValue
            else
                let kind, next = kinds[rng.Below kinds.Length], state.At(state[operation].Place + 1)
                let behind = if next > 0 && draw = 2 then next else operation

                moves.Suits(kind, behind)
                && moves.Try(kind, behind, Int64.MaxValue)
                && state.Lean <= 0.0

        idle <- idle + 1

        if isWanted && state.Delta <= 0L then
            state.Commit()

            for own in job do
                if isHome own then
                    ranks.Bind own
                    away.Remove own |> ignore
                    idle <- 0
        else
            state.Undo()

        slice.Spend(20L + state.TakeSteps())

    state.Save()
    state.Saved()

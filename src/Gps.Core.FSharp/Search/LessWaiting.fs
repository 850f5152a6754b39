module internal Gps.Core.LessWaiting

let descend (slice: Slice) (rng: Rng) (objective: Objective) (schedule: Schedule) : Schedule =
    let shop = Shop schedule.Instance
    let state = WorkingPlan(shop, objective, Guide.waiting shop.Instance)
    let moves, kinds = Moves(state, rng), MoveKind.For(shop, objective)
    state.Load schedule

    if not (Objective.cost objective).IsSum then
        state.Allow state.Value

    while shop.Count > 0 && not slice.IsOver do
        let behind = 1 + rng.Below shop.Count

        if state.At(state[behind].Place - 1) > 0 && state.Waits behind then
            let isSettled =
                moves.Try(kinds[rng.Below kinds.Length], behind, System.Int64.MaxValue)

            if isSettled && (state.Delta < 0L || (state.Delta = 0L && state.Lean <= 0.0)) then
                state.Commit()
            else
                state.Undo()

        slice.Spend(10L + state.TakeSteps())

    state.Save()
    state.Saved()

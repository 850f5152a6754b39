module internal Gps.Core.LessWaiting

let descend (slice: Slice) (rng: Rng) (objective: Objective) (schedule: Schedule) : Schedule =
    let shop = Shop schedule.Instance
    let state = WorkingPlan(shop, objective, Guide.waiting shop.Instance)
    let moves, kinds = Moves(state, rng), MoveKind.For(shop, objective)
    state.Load schedule
    state.CountsChangeovers <- List.contains LineRule.Changeovers shop.Instance.Rules

    if not (Objective.cost objective).IsSum then
        state.Allow state.Value

    while shop.Count > 0 && not slice.IsOver do
        let behind = 1 + rng.Below shop.Count

        // A changeover can be spared even where nothing waits.
        if
            state.Waits behind
            || (state.CountsChangeovers && state.FollowsChangeover behind)
        then
            let kind = kinds[rng.Below kinds.Length]

            if moves.Suits(kind, behind) then
                let isSettled = moves.Try(kind, behind, System.Int64.MaxValue)

                let first =
                    if state.Delta <> 0L then
                        state.Delta
                    else
                        int64 state.AddedChangeovers

                if isSettled && (first < 0L || (first = 0L && state.Lean <= 0.0)) then
                    state.Commit()
                else
                    state.Undo()

        slice.Spend(10L + state.TakeSteps())

    state.Save()
    state.Saved()

module internal Gps.Core.LessWaiting

let private byMoves (slice: Slice) (rng: Rng) (objective: Objective) (schedule: Schedule) : Schedule =
    let instance = schedule.Instance
    let state = WorkingPlan(instance, objective, Guide.waiting instance)
    let moves, kinds = Moves(instance, state, rng), MoveKind.For(instance, objective)
    state.Load schedule

    if not (Objective.cost objective).IsSum then
        state.Allow state.Value

    while state.Layout.Count > 0 && not slice.IsOver do
        let behind = 1 + rng.Below state.Layout.Count
        let operation = &state[behind]

        if
            state.At(operation.Place - 1) > 0
            && operation.End - operation.Time > state.Ready behind
        then
            let isSettled =
                moves.Try(kinds[rng.Below kinds.Length], behind, System.Int64.MaxValue)

            if isSettled && (state.Delta < 0L || (state.Delta = 0L && state.Lean <= 0.0)) then
                state.Commit()
            else
                state.Undo()

        slice.Spend(10L + state.TakeSteps())

    state.ToSchedule(Array.init state.Places state.At)

/// Each job may complete as late as it can without costing more.
let private byReordering (slice: Slice) (rng: Rng) (objective: Objective) (schedule: Schedule) : Schedule =
    let instance, cost = schedule.Instance, Objective.cost objective
    let table, value = Shop instance, Schedule.value objective schedule

    let deadline job =
        let origin, completion = instance.Origin(cost, job), schedule.Completion job

        if not cost.IsSum then origin + value
        elif cost.IsCount && completion > origin then Due.Never
        else max origin completion

    let search = Reordering(table, Objective.TotalCompletion, deadline, rng)
    search.Load schedule

    if table.Count > 0 then
        search.Search(slice, 0.0)

    List.minBy (Schedule.value objective) [ search.Best(); schedule ]

let descend (slice: Slice) (rng: Rng) (objective: Objective) (schedule: Schedule) : Schedule =
    let instance = schedule.Instance

    if Covers.sweeps.Has instance then
        byMoves slice rng objective schedule
    elif Reordering.Suits instance && instance.FitsTotalCompletion then
        byReordering slice rng objective schedule
    else
        schedule

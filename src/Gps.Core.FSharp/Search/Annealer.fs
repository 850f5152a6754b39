namespace Gps.Core

open System

[<Sealed>]
type internal Annealer(instance: Instance, objective: Objective, rng: Rng) =
    let state = Sequencing(instance, objective)
    let moves = Moves(state, rng)
    let operations = state.Operations
    let order = state.Order
    let bestOrder = Array.copy order
    let mutable bestValue = Int64.MaxValue

    /// What it typically costs to delay one job by one operation.
    let unitCost =
        let mutable logs = 0.0

        for operation in 1 .. state.Count do
            logs <-
                logs
                + log (float operations[operation].Time * float (max 1L operations[operation].Weight))

        exp (logs / float (max 1 state.Count))

    // Kinds of move are drawn in proportion to what they have lately gained per step.
    let gains = Array.create Moves.Kinds unitCost
    let costs = Array.create Moves.Kinds 1.0
    let lottery = Array.init 256 (fun ticket -> ticket % Moves.Kinds)
    let mutable tried = 0L
    let mutable sinceSaved = 0L

    let redraw () =
        let mutable total = 0.0

        for kind in 0 .. Moves.Kinds - 1 do
            total <- total + gains[kind] / costs[kind]

        let mutable ticket = 0
        let mutable covered = 0.0

        for kind in 0 .. Moves.Kinds - 1 do
            covered <- covered + 0.15 / float Moves.Kinds + 0.85 * gains[kind] / costs[kind] / total
            gains[kind] <- 0.95 * gains[kind] + 1e-6 * unitCost
            costs[kind] <- 0.95 * costs[kind] + 1e-3

            while ticket < lottery.Length && float ticket < covered * float lottery.Length do
                lottery[ticket] <- kind
                ticket <- ticket + 1

    // Moves start from the operations in `window`. On a large instance it holds one stretch of time after another,
    // so that what the moves touch stays in the cache.
    let window = Array.init (min state.Count 8192) ((+) 1)
    let mutable windowSize = window.Length
    let mutable picksLeft = 0

    let moveWindow () =
        let time = operations[1 + rng.Below state.Count].End
        let each = max 16 (window.Length / instance.MachineCount)
        let lowest = 1 + rng.Below(max 1 (instance.MachineCount - window.Length / each + 1))
        windowSize <- 0
        picksLeft <- 4 * window.Length

        for machine in lowest .. min instance.MachineCount (lowest + window.Length / each - 1) do
            let stop = state.Origin machine + state.CountOn machine + 1
            let first = max (state.Origin machine + 1) (state.PlaceAt(machine, time) - each / 2)
            let taken = min each (stop - first)
            Array.Copy(order, first, window, windowSize, taken)
            windowSize <- windowSize + taken

    let pick () =
        while window.Length < state.Count && (picksLeft = 0 || windowSize = 0) do
            moveWindow ()

        picksLeft <- picksLeft - 1
        window[rng.Below windowSize]

    let save value =
        bestValue <- value
        order.CopyTo(bestOrder, 0)
        sinceSaved <- 0L

    let saveIfBest () =
        match objective with
        | Objective.TotalCompletion ->
            if state.Cost < bestValue then
                save state.Cost
        | Objective.Makespan ->
            if state.Cost = 0L then
                save state.Makespan
                state.SetDue(bestValue - 1L)

    member _.Load(schedule: Schedule) : unit =
        state.Load schedule
        bestValue <- Int64.MaxValue

        if objective = Objective.Makespan then
            state.SetDue Int64.MaxValue

        saveIfBest ()

    member _.BestValue: int64 = bestValue
    member _.Best() : Schedule = state.ToSchedule bestOrder

    member _.Anneal(slice: Slice, heat: float) : unit =
        let temperature = heat * unitCost

        while not slice.IsOver do
            let behind = pick ()
            let operation = &operations[behind]
            slice.Spend 2L

            // Passing seldom helps an operation that does not wait.
            let waits = operation.End - operation.Time > operations[operation.Previous].End

            if order[operation.Place - 1] > 0 && (waits || rng.Below 100 < 3) then
                let kind = lottery[rng.Below lottery.Length]
                let allowance = rng.Allowance temperature

                let hopeless =
                    if objective = Objective.Makespan then
                        Int64.MaxValue
                    else
                        int64 (allowance + 4.0 * unitCost)

                if state.Cost < bestValue && sinceSaved > int64 order.Length / 2L then
                    saveIfBest ()

                if moves.Try(kind, behind, hopeless) && float state.Delta <= allowance then
                    gains[kind] <- gains[kind] + float (abs state.Delta)
                    state.Commit()

                    if state.Cost = 0L then
                        saveIfBest ()
                else
                    state.Undo()

                let cost = 20L + state.TakeSteps()
                costs[kind] <- costs[kind] + float cost
                slice.Spend cost
                sinceSaved <- sinceSaved + cost
                tried <- tried + 1L

                if tried % 2048L = 0L then
                    redraw ()

        saveIfBest ()

namespace Gps.Core

open System

[<Sealed>]
type internal MachineOrderAnnealer(shop: Shop, objective: Objective, rng: Rng) =
    let instance, costing = shop.Instance, Objective.cost objective

    let isClipped, isSoftened = Cooling.clips shop costing, Cooling.softens shop costing

    let guide =
        if Covers.plainPlans.Has(instance, objective) then
            null
        elif isClipped then
            Guide.ofCost (Objective.cost Objective.MaxTardiness) instance
        elif isSoftened then
            Guide.excess costing instance
        else
            Guide.ofCost costing instance

    let mutable scale = if isNull guide then 1.0 else guide.Scale
    let state = WorkingPlan(shop, objective, guide)
    let moves = Moves(state, rng)

    do
        if isClipped then
            state.ClipEnds()
        elif Cooling.foresees shop then
            state.Foresee()

    let excusing =
        if isClipped && costing.IsCount then
            Excusing(state, moves, rng)
        else
            null

    let strain =
        if
            instance.HasClosedHours
            && not isClipped
            && (costing.From.IsDue || not costing.IsSum)
        then
            Strain(state, costing)
        else
            null

    let pressure =
        if Cooling.followsPressure shop costing then
            Pressure(state, costing)
        else
            null

    let aim (allowance: int64) =
        state.Allow allowance

        if not (isNull strain) then
            strain.Aim allowance

    let kinds, layout = MoveKind.For(shop, objective), state.Layout
    let mutable bestValue = Int64.MaxValue

    /// What it typically costs to delay one job by one operation.
    let unitCost =
        let mutable logs = 0.0

        for operation in 1 .. layout.Count do
            logs <-
                logs
                + log (float state[operation].Time * float (max 1L state[operation].Weight))

        exp (logs / float (max 1 layout.Count))

    // Kinds of move are drawn in proportion to what they have lately gained per step.
    let gains = Array.create kinds.Length unitCost
    let costs = Array.create kinds.Length 1.0
    let lottery = Array.init 256 (fun ticket -> ticket % kinds.Length)
    let mutable tried = 0L

    let redraw () =
        let mutable total = 0.0

        for kind in 0 .. kinds.Length - 1 do
            total <- total + gains[kind] / costs[kind]

        let mutable ticket = 0
        let mutable covered = 0.0

        for kind in 0 .. kinds.Length - 1 do
            covered <- covered + 0.15 / float kinds.Length + 0.85 * gains[kind] / costs[kind] / total
            gains[kind] <- 0.95 * gains[kind] + 1e-6 * unitCost
            costs[kind] <- 0.95 * costs[kind] + 1e-3

            while ticket < lottery.Length && float ticket < covered * float lottery.Length do
                lottery[ticket] <- kind
                ticket <- ticket + 1

    // Moves start from the operations in `window`. On a large instance it holds one stretch of time after another,
    // so that what the moves touch stays in the cache.
    let window = Array.init (min layout.Count Cooling.windowSize) ((+) 1)
    let mutable windowSize = window.Length
    let mutable picksLeft = 0

    /// The operations that moves start from: all, unless it is fenced in.
    let mutable own = [| 1 .. layout.Count |]
    let mutable fence: Fence = null

    let keepTo (other: Fence) =
        fence <- other

        own <-
            if isNull fence || fence.Own.Length = 0 then
                [| 1 .. layout.Count |]
            else
                fence.Own

        windowSize <- min own.Length window.Length
        picksLeft <- 0
        Array.Copy(own, window, windowSize)

    /// Fills the window with so many operations around a time, on each of a range of machines.
    let frame (time: int64) (each: int) (lowest: int) (machines: int) =
        windowSize <- 0

        for machine in lowest .. min instance.MachineCount (lowest + machines - 1) do
            let stop = layout.Origin machine + layout.CountOn machine + 1

            let first =
                max (layout.Origin machine + 1) (state.PlaceAt(machine, time) - each / 2)

            let taken = min (min each (stop - first)) (window.Length - windowSize)
            state.CopyOrder(first, Span(window, windowSize, taken))
            windowSize <- windowSize + taken

    let isFocused = not (costing.IsSum || isNull guide)

    let frameAnywhere () =
        let time = state[own[rng.Below own.Length]].End
        let each = max 16 (window.Length / instance.MachineCount)
        frame time each (1 + rng.Below(max 1 (instance.MachineCount - window.Length / each + 1))) (window.Length / each)
        picksLeft <- 4 * (if isFocused then windowSize / 16 else window.Length)

    /// Under a greatest cost only the jobs that cost as much as the best value matter, and what lies before them.
    let frameWorst () =
        let mutable worst = rng.Below instance.JobCount
        let mutable seen = 0

        let least =
            if isSoftened then guide.Grace
            elif isClipped then bestValue - 1L
            else bestValue

        for job in 0 .. instance.JobCount - 1 do
            if instance.CostOf(costing, job, state[layout.Final job].End) >= least then
                seen <- seen + 1

                if rng.Below seen = 0 then
                    worst <- job

        let finish = state[layout.Final worst].End
        let back = float (finish - instance.Release worst) * 2.0 * rng.Unit() * rng.Unit()
        let each = Cooling.focusWidth

        frame
            (finish - int64 back)
            each
            (max 1 (instance.First worst + rng.Below(instance.Span worst) - each))
            (2 * each)

        picksLeft <- 4 * windowSize + instance.JobCount / 8

    /// Under a kept order nothing else can move.
    let loose =
        if List.contains LineRule.KeptOrder instance.Rules then
            [| 1 .. layout.Count |] |> Array.filter (state.Ranks.IsBound >> not)
        else
            [||]

    /// One of them, or the operation that waits for it.
    let pickLoose () =
        let operation = loose[rng.Below loose.Length]
        let next = state.At(state[operation].Place + 1)
        if next > 0 && rng.Below 3 = 0 then next else operation

    let pickInWindow () =
        while (isFocused || window.Length < own.Length) && (picksLeft <= 0 || windowSize = 0) do
            if isFocused && rng.Below Cooling.focusedTurns > 0 then
                frameWorst ()
            else
                frameAnywhere ()

        picksLeft <- picksLeft - 1
        window[rng.Below windowSize]

    let pick () =
        if loose.Length > 0 then pickLoose () else pickInWindow ()

    let save value =
        bestValue <- value
        state.Save()

    /// A greatest cost is lowered by aiming at one less than the best, until no job costs more.
    let saveIfBest () =
        if not (isNull excusing) then
            if state.Cost = 0L && excusing.Excused < bestValue then
                save state.Value
        elif costing.IsSum then
            if state.Cost < bestValue then
                save state.Cost
        elif state.Cost = 0L then
            save state.Value
            aim (bestValue - 1L)

    let attempt (slice: Slice) (behind: int) (temperature: float) =
        slice.Spend 2L

        let isQueued =
            state.At(state[behind].Place - 1) > 0
            && (state.Waits behind || rng.Below 100 < Cooling.unwaitingPercent)

        // Another machine may be faster, or spare a changeover, for an operation that does not wait.
        let kind =
            if isQueued || shop.NextChoice(behind - 1) >= 0 then
                lottery[rng.Below lottery.Length]
            else
                -1

        if
            kind >= 0
            && (isQueued || kinds[kind].IsTransfer || kinds[kind].IsExchange)
            && moves.Suits(kinds[kind], behind)
        then
            let allowance = rng.Allowance temperature

            let hopeless = int64 ((allowance + Cooling.recoverable * unitCost) / scale)
            let isSettled = moves.Try(kinds[kind], behind, hopeless)
            let isStrained = isSettled && not (isNull strain)

            let loss =
                scale * float state.Delta
                + state.Lean
                + (if isStrained then strain.Added() else 0.0)

            if isSettled && loss <= allowance && (isNull fence || fence.Allows()) then
                gains[kind] <- gains[kind] + abs loss
                state.Commit()

                if isStrained then
                    strain.Commit()

                saveIfBest ()
            else
                state.Undo()

            let cost =
                (20L + state.TakeSteps()) * (if instance.HasClosedHours then 3L else 2L) / 2L

            costs[kind] <- costs[kind] + float cost
            slice.Spend cost
            tried <- tried + 1L

            if tried % Cooling.movesPerDraw = 0L then
                redraw ()

            if not (isNull pressure) && tried % Cooling.movesPerLook instance = 1L then
                pressure.Renew()

    member this.Load(schedule: Schedule) : unit =
        state.Load schedule
        bestValue <- Int64.MaxValue

        if not (isNull excusing) then
            excusing.Recount()

        aim (if costing.IsSum then 0L else state.Value)

        saveIfBest ()
        this.Reach 0.0

    member _.Confine(from: int64, until: int64) : unit = keepTo (Fence(state, from, until))

    member _.Placings() : Placing[] =
        (if isNull fence then Fence(state, 0L, Due.Never) else fence).Placings()

    member _.Release() : unit = keepTo null

    member _.Reach(progress: float) : unit =
        if isSoftened then
            guide.Grace <- int64 (Cooling.graceShare progress * float bestValue)

        if not (isNull excusing) then
            scale <- Cooling.penalty progress

    member _.BestValue: int64 = bestValue
    member _.Best() : Schedule = state.Saved()

    member _.Anneal(slice: Slice, heat: float) : unit =
        while not slice.IsOver do
            if not (isNull excusing) && rng.Below Cooling.movesPerExcuse = 0 then
                excusing.Try(pick (), scale, rng.Allowance(heat * unitCost))
                saveIfBest ()
                slice.Spend(20L + 2L * state.TakeSteps())
            else
                let operation = pick ()

                let local =
                    if isNull pressure then
                        1.0
                    else
                        pressure.At state[operation].End

                attempt slice operation (local * heat * unitCost)

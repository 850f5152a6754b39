namespace Gps.Core

open System
open System.Collections.Generic

[<RequireQualifiedAccess>]
type internal Answer =
    | Met
    | Refuted
    | NotYet
    | GaveUp

[<Sealed>]
type internal OpeningSolver(opening: Opening, upper: int) =
    /// It starts again from the top after so many failures, so that what it has learnt can change its first decisions.
    static let failuresPerRun = 40

    /// Far more than any search needs that does not go round in a circle.
    static let mostChanges = 1_000_000

    let operations, lastWatched, trail =
        opening.Operations, Array.last opening.Watched, Trail()

    let starts =
        operations
        |> Array.map (fun operation -> trail.NewVariable(operation.Head, upper))

    let makespan = trail.NewVariable(0, upper)
    let precedences, nogoods = Precedences trail, Nogoods trail

    let bySide (column: EarlyOperation -> int) =
        Array.init (makespan + 2) (fun side -> if side < makespan then column operations[side / 2] else 0)

    let times, machines, reaches = bySide _.Time, bySide _.Machine, bySide _.Reach

    let rows =
        let sides = dict (Array.groupBy (Array.get machines) starts)

        Array.init (lastWatched + 1) (fun machine ->
            Row(trail, (if sides.ContainsKey machine then sides[machine] else [||])))

    let supplies =
        (opening.Watched, opening.Later)
        ||> Array.map2 (fun machine later -> machine, Supply(trail, makespan, machine, rows[machine], later, times))
        |> dict

    let explain (index: int) (least: int) (reasons: List<Atom>) =
        let raised = trail.Changes[index].Side

        match trail.Changes[index].Cause with
        | Cause.Arc(side, guard, length) -> precedences.ExplainArc(side, guard, length, least, reasons)
        | Cause.NoRoom(side, target, bound) -> precedences.ExplainNoRoom(side, target, bound, raised, reasons)
        | Cause.Nogood number -> nogoods.Explain(number, raised, reasons)
        | Cause.LateWork(machine, time, work) -> supplies[machine].Explain(index, least, time, work, reasons)
        | Cause.Decided -> invalidOp "Internal error: a decision has no reasons."

    let analysis = Analysis(trail, explain)

    // By machine: whether its supply is still to be checked, and its overlaps to be found; and the one to settle first.
    let isSupplyStale, areOverlapsStale =
        Array.create rows.Length true, Array.create rows.Length true

    let overlaps = Array.create rows.Length (struct (0.0, -1, -1))

    /// The side that each choice had last, and the one that it had when a target was last met.
    let lastTaken, lastMet = Dictionary<int, int>(), Dictionary<int, int>()
    let mutable propagated = 0
    let mutable question = struct (-1, 0)
    let mutable bound = 0
    let mutable failures = 0
    let mutable steps = 0L

    do
        for side in starts do
            if side + 2 < makespan && operations[side / 2 + 1].Job = operations[side / 2].Job then
                precedences.Add(side, side + 2, times[side])
            else
                precedences.Add(side, makespan, operations[side / 2].Tail)

        for side in 0 .. makespan + 1 do
            precedences.Propagate side |> ignore

    let propagateOne () =
        let change = trail.Changes[propagated]
        let mutable work = 20 + nogoods.Propagate &change
        propagated <- propagated + 1

        // A bound that has risen again since is followed then.
        if trail.Bounds[change.Side] = change.New then
            work <- work + precedences.Propagate change.Side

        if precedences.IsChoice change.Side then
            lastTaken[change.Side / 2] <- change.Side
        elif change.Side = makespan + 1 then
            Array.Fill(isSupplyStale, true)
        elif change.Side % 2 = 0 then
            isSupplyStale[machines[change.Side]] <- true
            areOverlapsStale[machines[change.Side]] <- true

        steps <- steps + int64 (work / 3)

    let propagate () =
        let mutable isDone = false

        while not (isDone || trail.HasFailed) && trail.Changes.Length < mostChanges do
            if propagated < trail.Changes.Length then
                propagateOne ()
            else
                for machine in opening.Watched do
                    if isSupplyStale[machine] then
                        isSupplyStale[machine] <- false
                        steps <- steps + int64 (supplies[machine].Propagate())

                isDone <- propagated = trail.Changes.Length

    let backtrack (level: int) =
        trail.Backtrack level
        propagated <- min propagated trail.Changes.Length
        Array.Fill(areOverlapsStale, true)

    /// Of the overlaps on a machine, the one whose variables have been in the latest failures, or else the earliest.
    let findOverlap (machine: int) (frontier: int) =
        let sides, bounds = rows[machine].Sorted(), trail.Bounds
        let mutable best = struct (-infinity, -1, -1)

        for place in 0 .. sides.Length - 2 do
            let one = sides[place]

            let mutable next =
                if bounds[one] + reaches[one] < frontier then
                    place + 1
                else
                    sides.Length

            while next < sides.Length && bounds[sides[next]] < bounds[one] + times[one] do
                let other, struct (highest, _, _) = sides[next], best

                if bounds[other] + reaches[other] < frontier then
                    let choice = precedences.Choice(one, other)
                    let own = if choice < 0 then 0.0 else analysis.Activity choice

                    let score =
                        own + analysis.Activity one + analysis.Activity other
                        - 1e-12 * float bounds[one]

                    best <- if score > highest then struct (score, one, other) else best

                next <- next + 1
                steps <- steps + 1L

        steps <- steps + int64 (sides.Length / 3)
        best

    /// An order that has worked before, or else first come, first served, where a short job may come a little later.
    let preferred (one: int) (other: int) =
        let choice, lateness =
            precedences.Choice(one, other), fun side -> trail.Bounds[side] + times[side] / 4

        let natural =
            if lateness one <= lateness other then
                choice
            else
                choice ^^^ 1

        lastMet.GetValueOrDefault(choice / 2, lastTaken.GetValueOrDefault(choice / 2, natural))

    /// False if nothing overlaps. On the last watched machine any order that never idles is as good as its supply.
    let decide (frontier: int) =
        let mutable best = struct (-infinity, -1, -1)

        for machine in 1 .. lastWatched - 1 do
            if areOverlapsStale[machine] then
                areOverlapsStale[machine] <- false
                overlaps[machine] <- findOverlap machine frontier

            let struct (score, _, _), struct (highest, _, _) = overlaps[machine], best
            best <- if score > highest then overlaps[machine] else best

        let struct (_, one, other) = best
        steps <- steps + int64 (10 + lastWatched / 4)

        if one >= 0 && precedences.Choice(one, other) < 0 then
            precedences.AddChoice(one, times[one], other, times[other])

        // A new choice may have been settled at once.
        if one >= 0 && propagated = trail.Changes.Length then
            trail.Decide
                {
                    Side = preferred one other
                    Least = 1
                }

        one >= 0

    /// False if the failure needs no decision.
    let learn () =
        let nogood = analysis.Learn()
        let levels = nogood |> Array.map (fun (struct (_, level)) -> level)
        failures <- failures + 1
        steps <- steps + int64 (200 + trail.Changes.Length / 8 + 20 * nogood.Length)

        if nogood.Length > 0 then
            backtrack (if nogood.Length > 1 then levels[1] else 0)
            nogoods.Learn(nogood |> Array.map (fun (struct (atom, _)) -> atom), (Array.distinct levels).Length)

        nogood.Length > 0

    let rememberOrders () =
        for change in trail.Changes do
            if precedences.IsChoice change.Side then
                lastMet[change.Side / 2] <- change.Side

    let mutable restartAt = failuresPerRun

    let advance (target: int) (frontier: int) =
        propagate ()

        if trail.HasFailed then
            if not (learn ()) then
                invalidOp $"Internal error: the opening rules out the makespan {upper} of a schedule."

            Answer.NotYet
        elif trail.Changes.Length >= mostChanges then
            Answer.GaveUp
        elif trail.Level = 0 then
            bound <- trail.Bounds[makespan]
            nogoods.Tidy()

            if bound > target then
                Answer.Refuted
            else
                trail.Decide
                    {
                        Side = makespan + 1
                        Least = 1 - target
                    }

                Answer.NotYet
        elif failures >= restartAt then
            restartAt <- failures + failuresPerRun
            backtrack 0
            Answer.NotYet
        elif decide frontier then
            Answer.NotYet
        else
            rememberOrders ()
            Answer.Met

    member _.Bound: int = bound
    member _.Failures: int = failures

    member _.Starts() : int[] =
        Array.map (Array.get trail.Bounds) starts

    member _.Ask(slice: Slice, target: int, frontier: int) : Answer =
        let mutable answer = Answer.NotYet

        if question <> struct (target, frontier) then
            question <- struct (target, frontier)
            backtrack 0

        while answer.IsNotYet && not slice.IsOver do
            answer <- advance target frontier
            slice.Spend(steps + 1L)
            steps <- 0L

        answer

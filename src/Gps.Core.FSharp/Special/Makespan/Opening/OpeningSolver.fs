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


    // On the last watched machine, any order that never idles is as good as its supply.
    let branching =
        OverlapBranching(trail, precedences, analysis, rows[.. lastWatched - 1], times, reaches)

    let isSupplyStale = Array.create rows.Length true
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

        // Latest starts follow from the makespan backwards.
        for side in makespan + 1 .. -1 .. 0 do
            precedences.Propagate side |> ignore

    let propagateOne () =
        let change = trail.Changes[propagated]
        let mutable work = 20 + nogoods.Propagate &change
        propagated <- propagated + 1

        // A bound that has risen again since is followed then.
        if trail.Bounds[change.Side] = change.New then
            work <- work + precedences.Propagate change.Side

        if precedences.IsChoice change.Side then
            branching.Taken change.Side
        elif change.Side = makespan + 1 then
            Array.Fill(isSupplyStale, true)
        elif change.Side % 2 = 0 then
            isSupplyStale[machines[change.Side]] <- true
            branching.Moved machines[change.Side]

        steps <- steps + int64 (work / 3)

    let propagate () =
        let mutable isDone = false

        while not (isDone || trail.HasFailed || trail.IsOverrun) do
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
        branching.Forget()

    /// False if the failure needs no decision.
    let learn () =
        let nogood = analysis.Learn()
        let levels = nogood |> Array.map (fun (struct (_, level)) -> level)
        failures <- failures + 1

        steps <-
            steps
            + int64 (200 + (trail.Changes.Length - trail.EndOf 0) / 8 + 20 * nogood.Length)

        if nogood.Length > 0 then
            backtrack (if nogood.Length > 1 then levels[1] else 0)
            nogoods.Learn(nogood |> Array.map (fun (struct (atom, _)) -> atom), (Array.distinct levels).Length)

        nogood.Length > 0

    let mutable restartAt = failuresPerRun

    let advance (target: int) (frontier: int) =
        propagate ()

        if trail.IsOverrun then
            Answer.GaveUp
        elif trail.HasFailed then
            if not (learn ()) then
                invalidOp $"Internal error: the opening rules out the makespan {upper} of a schedule."

            Answer.NotYet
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
        elif branching.Decide frontier then
            Answer.NotYet
        else
            branching.KeepOrders()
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
            slice.Spend(steps + branching.TakeSteps() + 1L)
            steps <- 0L

        answer

namespace Gps.Core

open System.Collections.Generic

[<Sealed>]
type internal PlanSearch(budget: Budget, goal: RatioGoal, space: PlanSpace, cuts: List<PriceCut>) =
    /// How many operations, those of the biggest jobs, have halves of their windows tested at each node.
    static let shaved = 16

    let staircase = Staircase space
    let pending = Stack [ space.Within goal.Target ]
    let mutable effort = 0L
    let mutable nodes = 0L
    let mutable realised = [||], 0L

    let spend steps =
        effort <- effort + steps
        budget.Spend steps

    let narrow windows =
        spend (3L * space.Effort)
        let horizon = goal.Target

        space.Propagate(horizon, windows)
        |> Option.filter (fun narrowed ->
            spend (staircase.Effort + 100L * int64 (cuts.Count * space.Count))

            staircase.Passes(horizon, narrowed)
            && cuts.TrueForAll(fun cut -> cut.Passes(space, horizon, narrowed)))

    let shave (windows: Windows) operation =
        if Windows.width windows operation = 0L || budget.IsSpent then
            Some windows
        else
            let early, late = Windows.halves operation windows

            match narrow early, narrow late with
            | Some _, Some _ -> Some windows
            | only, None
            | None, only -> only

    let branchOnPlan (realise: int64[] -> int64) (windows: Windows) =
        let plan, target = windows.Earliest, goal.Target

        if realised <> (plan, target) then
            realised <- plan, target
            effort <- effort + realise plan

        if goal.Target < target then
            pending.Push windows
            true
        elif (narrow (Windows.ofPlan plan)).IsSome then
            false
        else
            if plan <> windows.Latest then
                let widest = Seq.init space.Count id |> Seq.maxBy (Windows.width windows)
                let early, late = Windows.halves widest windows
                pending.Push late
                pending.Push early

            true

    /// Returns false if the node can be neither closed nor split.
    let visit realise (node: Windows) =
        nodes <- nodes + 1L

        let narrowed =
            (narrow node, seq { 0 .. min shaved space.Count - 1 })
            ||> Seq.fold (fun left operation -> left |> Option.bind (fun windows -> shave windows operation))

        match narrowed |> Option.map (fun windows -> windows, space.Clash windows) with
        | None -> true
        | Some(windows, None) -> branchOnPlan realise windows
        | Some(windows, Some(one, other)) ->
            pending.Push
                { windows with
                    Orders = (other, one) :: windows.Orders
                }

            pending.Push
                { windows with
                    Orders = (one, other) :: windows.Orders
                }

            true

    member _.Nodes: int64 = nodes

    member _.NodeEffort: int64 = 2L * int64 shaved * (3L * space.Effort + staircase.Effort)

    member _.Continue(steps: int64, realise: int64[] -> int64) : bool =
        let limit = effort + steps
        let mutable stuck = false

        while not (stuck || pending.Count = 0 || goal.IsEnough || effort > limit || budget.IsSpent) do
            let node = pending.Pop()

            if not (visit realise node) then
                pending.Push node
                stuck <- true

        if pending.Count = 0 then
            goal.Best.Prove(LowerBound.plain BoundMethod.Search (goal.Target + 1L))

        not (goal.IsEnough || stuck)

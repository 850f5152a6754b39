namespace Gps.Core

open Google.OrTools.Sat

/// The CP-SAT interval model of a `Remainder`, for values in lower..upper.
[<Sealed>]
type internal IntervalModel(instance: Instance, objective: Objective, lower: int64, upper: int64) =
    let model, shop, cost = HintedModel(), Shop instance, Objective.cost objective
    let goal = model.Model.NewIntVar(lower, upper, "")

    let windows, hours, equal =
        JobWindows(shop, cost, upper), HoursModel model, EqualMachines shop

    let operations = OperationModel(model, hours, shop, equal)

    let stepsOf (job: int) =
        shop.Offsets[job + 1] - shop.Offsets[job]

    let endOf (job: int) =
        operations.End(shop.Offsets[job + 1] - 1)

    let greatest (least: int64, most: int64) (quantities: Quantity list) =
        // Jobs without work make chains of these, so each keeps its value in the last placement.
        let known = ref None

        let valueIn (placed: Placement) =
            if
                not (
                    known.Value
                    |> Option.exists (fun (last, _) -> obj.ReferenceEquals(last, placed))
                )
            then
                known.Value <- Some(placed, quantities |> List.map (fun quantity -> quantity.In placed) |> List.max)

            snd known.Value.Value

        let result = model.NewQuantity(least, most, valueIn)
        model.Model.AddMaxEquality(result.Value, List.map _.Value quantities) |> ignore
        result

    /// Those of the jobs that have been added.
    let completions = Array.zeroCreate<Quantity> instance.JobCount

    let completionOf (job: int) =
        let soonest = Quantity.Constant(windows.Soonest job)

        match List.map (Array.get completions) (List.ofArray (shop.Awaited job)) with
        | _ when stepsOf job > 0 -> endOf job
        | [] -> soonest
        | awaited -> greatest (soonest.Least, windows.Latest job) (soonest :: awaited)

    /// A job's cost before its weight. It may exceed the true one, which only makes a solution look worse.
    let costOf (job: int) : LinearExpr =
        let origin, latest = instance.Origin(cost, job), windows.Latest job
        let over = completions[job].Plus(-(min origin instance.Horizon))

        if latest <= origin then
            LinearExpr.Constant 0L
        elif cost.IsCount then
            let isLate = model.NewLiteral(fun placed -> over.In placed > 0L)
            model.AtMost(over.Value, LinearExpr.Constant 0L, isLate.Not())
            isLate
        elif windows.Soonest job >= origin || not cost.IsSum then
            over.Value
        else
            (greatest (0L, latest - origin) [ over; Quantity.Constant 0L ]).Value

    let twins = lazy (Twins.groups shop cost)

    /// Twins can swap all that is left of their ways wherever both have arrived, so they may start in one order. They
    /// keep it up to a station at which one machine could get a job through sooner than another.
    let orderedSteps (job: int) =
        Seq.init (stepsOf job) (fun step -> operations.Choices(shop.Offsets[job] + step))
        |> Seq.takeWhile (fun choices -> choices.Length = 1)
        |> Seq.length
        |> max 1

    let orderTwins () =
        for earlier, later in Seq.collect Array.pairwise twins.Value do
            for step in 0 .. orderedSteps earlier - 1 do
                let one, other = shop.Offsets[earlier] + step, shop.Offsets[later] + step

                let ahead =
                    if shop.NextChoice one < 0 then
                        operations.End one
                    else
                        operations.Start one

                model.AtMost(ahead.Value, operations.Start(other).Value)

    member _.Model: CpModel = model.Model

    /// This gives CP-SAT a literal for the order of each pair on a machine with few operations. Without them it rules out
    /// the starts of operations with choices or pauses tick by tick.
    member _.Parameters: string =
        if instance.HasChoices || instance.HasClosedHours then
            "use_strong_propagation_in_disjunctive:true"
        else
            ""

    /// Adds all variables and constraints. Returns false, with the model unusable, if the budget ran out first.
    member _.Build(budget: Budget) : bool =
        let mutable added = 0

        while added < instance.JobCount && not budget.IsSpent do
            let job = instance.LinkOrder[added]
            operations.AddJob(job, windows.Latest job)
            completions[job] <- completionOf job
            added <- added + 1

            for other in (if stepsOf job > 0 then shop.Awaited job else [||]) do
                model.AtMost(completions[other].Value, operations.Start(shop.Offsets[job]).Value)

        if not budget.IsSpent then
            MachineModel(model, hours, shop, equal, operations).Add budget
            orderTwins ()

            if instance.HasKeptOrder then
                RankModel.keep model shop operations

            let costs = Array.init instance.JobCount costOf

            if cost.IsSum then
                model.Equal(LinearExpr.WeightedSum(costs, instance.Table.Weights), goal)
            else
                for own in costs do
                    model.AtMost(own, goal)

            model.Model.Minimize goal

        not budget.IsSpent

    /// Makes a model that is built minimise instead how many ranked operations are reordered, up to so many.
    member _.MinimiseReordered(most: int) : unit =
        let reordered = RankModel.reordered model shop operations
        model.AtMost(reordered, LinearExpr.Constant(int64 most))
        model.Model.Minimize reordered

    /// Suggests a compact schedule whose value is in range, with twins and equal machines put into the model's order.
    member _.Hint(schedule: Schedule) : unit =
        let starts = Schedule.toColumn shop schedule
        let machines = Schedule.chosen shop schedule |> Array.map (Array.get shop.Machines)

        for group in twins.Value do
            for step in 0 .. orderedSteps group[0] - 1 do
                let firsts = group |> Array.map (fun job -> shop.Offsets[job] + step)
                let count = stepsOf group[0] - step

                let ways =
                    firsts
                    |> Array.map (fun first -> Array.sub starts first count, Array.sub machines first count)
                    |> Array.sort

                for first, (times, places) in Array.zip firsts ways do
                    times.CopyTo(starts, first)
                    places.CopyTo(machines, first)

        let chosen =
            machines
            |> Array.mapi (fun operation machine ->
                shop.Choices operation
                |> Array.find (fun choice -> shop.Machines[choice] = machine))

        equal.Normalise chosen
        model.Hint { Chosen = chosen; Starts = starts }
        model.Model.AddHint(goal, Schedule.value objective schedule)

    member _.Read(valueOf: IntVar -> int64) : Schedule =
        let placed = operations.Read valueOf
        equal.HandOut placed
        Schedule.compact (Schedule.ofChosen shop placed.Chosen placed.Starts)

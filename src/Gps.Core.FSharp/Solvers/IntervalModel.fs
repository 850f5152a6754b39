namespace Gps.Core

open Google.OrTools.Sat

/// The CP-SAT interval model of a `Remainder`, for values in lower..upper.
[<Sealed>]
type internal IntervalModel(instance: Instance, objective: Objective, lower: int64, upper: int64) =
    let model = CpModel()
    let goal = model.NewIntVar(lower, upper, "")

    let cost = Objective.cost objective

    let shop = Shop instance
    let starts = Array.zeroCreate<IntVar> shop.Count

    let endOf (operation: int) =
        LinearExpr.Affine(starts[operation], 1L, shop.Times[operation])

    let soonest job = shop.Completion(job, shop.Heads)
    let least = instance.ValueOf(cost, soonest)

    /// How long a job can wait in all, in a schedule of value at most `upper`.
    let slack job =
        let unhindered, weight = soonest job, instance.WeightUnder(cost, job)
        let origin = instance.Origin(cost, job)

        let latest =
            if not cost.IsSum then
                origin + upper
            elif weight = 0L then
                instance.Horizon
            elif not cost.IsCount then
                max origin unhindered + (upper - least) / weight
            elif unhindered <= origin && weight > upper - least then
                origin
            else
                instance.Horizon

        min latest instance.Horizon - unhindered

    let onMachine =
        Array.init (instance.MachineCount + 1) (fun _ -> ResizeArray<ModelledOperation>())

    let completions = ResizeArray<LinearExpr>()

    /// The variables besides the starts, each with its value for given starts.
    let derived = ResizeArray<IntVar * (int64[] -> int64)>()

    let require (smaller: LinearExpr) (larger: LinearExpr) =
        model.Add(LinearExpr.op_LessThanOrEqual (smaller, larger))

    /// A job's cost before its weight. It may exceed the true one, which only makes a solution look worse.
    let costOf (job: int) : LinearExpr =
        let origin, unhindered = instance.Origin(cost, job), soonest job

        let over =
            if origin = 0L then
                completions[job]
            else
                completions[job] - min origin instance.Horizon

        if unhindered + slack job <= origin then
            LinearExpr.Constant 0L
        elif cost.IsCount then
            let isLate = model.NewBoolVar ""
            (require over (LinearExpr.Constant 0L)).OnlyEnforceIf(isLate.Not())
            derived.Add(isLate, fun timed -> if shop.Completion(job, timed) > origin then 1L else 0L)
            isLate
        elif unhindered >= origin || not cost.IsSum then
            over
        else
            let tardiness = model.NewIntVar(0L, unhindered + slack job - origin, "")
            model.AddMaxEquality(tardiness, [ over; LinearExpr.Constant 0L ]) |> ignore
            derived.Add(tardiness, fun timed -> max 0L (shop.Completion(job, timed) - origin))
            tardiness

    /// The time for which an operation has its machine under blocking flow.
    let holding (visit: ModelledOperation) =
        let length =
            model.NewIntVar(shop.Times[visit.Number], visit.LeavesLatest - visit.Earliest, "")

        derived.Add(length, fun timed -> shop.Leaves(visit.Number, timed) - timed[visit.Number])
        model.NewIntervalVar(visit.Start, length, visit.Leaves, "")

    let addMachine (budget: Budget) (machine: int) =
        let visits = onMachine[machine].ToArray()

        if visits.Length > 0 then
            let opens, closes =
                (Array.minBy _.Earliest visits).Earliest, (Array.maxBy _.LeavesLatest visits).LeavesLatest

            let work =
                [
                    for visit in visits -> model.NewFixedSizeIntervalVar(visit.Start, shop.Times[visit.Number], "")
                ]

            let stops =
                [
                    for from, until in MachineRules.intervals (shop.RulesOn machine) do
                        if opens < until && from < closes then
                            model.NewFixedSizeIntervalVar(LinearExpr.Constant from, until - from, "")
                ]

            // Holding may overlap downtime, so it has a constraint of its own.
            if instance.Flow.IsBlocking then
                model.AddNoOverlap(Array.map holding visits) |> ignore

            if work.Length + stops.Length > 1 then
                model.AddNoOverlap(work @ stops) |> ignore

        for literal, holds in ChangeoverModel.add budget model shop machine visits do
            derived.Add(literal, fun timed -> if holds (Array.get timed) then 1L else 0L)

    let addSameOrder (budget: Budget) =
        let visits = onMachine |> Array.map _.ToArray()
        let known = ref None

        let places (timed: int64[]) =
            if known.Value.IsNone then
                known.Value <- Option.map Sorting.inverse (shop.CommonOrder(shop.Orders timed))

            known.Value.Value

        for variable, valueIn in SameOrderModel.add budget model shop visits do
            derived.Add(variable, places >> valueIn)

    /// Jobs that differ in nothing but their ids and weights that do not count.
    let twins =
        let traits job =
            { instance.Table.Select [| job |] with
                Ids = [||]
                Machines = [||]
                Weights = [| instance.WeightUnder(cost, job) |]
            }

        lazy (Array.init instance.JobCount id |> Array.groupBy traits |> Array.map snd)

    let stepsOf (job: int) =
        shop.Offsets[job + 1] - shop.Offsets[job]

    member _.Model: CpModel = model

    member private _.AddJob(job: int) : unit =
        let own = [| shop.Offsets[job] .. shop.Offsets[job + 1] - 1 |]
        let deadline = soonest job + slack job

        let latest operation =
            if shop.IsKept operation then
                shop.Heads[operation]
            else
                deadline - shop.Tails[operation] - shop.Times[operation]

        for operation in own do
            starts[operation] <- model.NewIntVar(shop.Heads[operation], latest operation, "")

            if operation > own[0] then
                let arrival = endOf (operation - 1) + shop.Lags[operation]

                if instance.Flow.IsNoWait then
                    model.Add(LinearExpr.op_Equality (arrival, starts[operation])) |> ignore
                else
                    require arrival starts[operation] |> ignore

        for operation in own do
            let holds = shop.Holds operation

            onMachine[shop.Machines[operation]].Add
                {
                    Number = operation
                    Start = starts[operation]
                    Earliest = shop.Heads[operation]
                    Latest = latest operation
                    Leaves =
                        if holds then
                            starts[operation + 1] :> LinearExpr
                        else
                            endOf operation
                    LeavesLatest =
                        if holds then
                            latest (operation + 1)
                        else
                            latest operation + shop.Times[operation]
                }

        completions.Add(
            if own.Length > 0 then
                endOf (Array.last own)
            else
                LinearExpr.Constant(soonest job)
        )

    /// Identical jobs can swap places on any machine, so they may keep one order throughout.
    member private _.BreakSymmetry() : unit =
        for earlier, later in Seq.collect Array.pairwise twins.Value do
            for step in 0 .. stepsOf earlier - 1 do
                require (endOf (shop.Offsets[earlier] + step)) starts[shop.Offsets[later] + step]
                |> ignore

    /// Adds all variables and constraints. Returns false, with the model unusable, if the budget ran out first.
    member this.Build(budget: Budget) : bool =
        let mutable job = 0

        while job < instance.JobCount && not budget.IsSpent do
            this.AddJob job
            job <- job + 1

        if not budget.IsSpent then
            for machine in 1 .. instance.MachineCount do
                addMachine budget machine

            if instance.Flow.IsSameOrder then
                addSameOrder budget

            this.BreakSymmetry()
            let costs = Array.init instance.JobCount costOf

            if cost.IsSum then
                model.Add(LinearExpr.op_Equality (LinearExpr.WeightedSum(costs, instance.Table.Weights), goal))
                |> ignore
            else
                for own in costs do
                    require own goal |> ignore

            model.Minimize goal

        not budget.IsSpent

    /// Suggests a compact schedule whose value is in range, with identical jobs put into the model's order.
    member _.Hint(schedule: Schedule) : unit =
        let timed = Schedule.toColumn shop schedule

        for group in twins.Value do
            for step in 0 .. stepsOf group[0] - 1 do
                let operations = group |> Array.map (fun job -> shop.Offsets[job] + step)

                for operation, time in operations |> Array.map (Array.get timed) |> Array.sort |> Array.zip operations do
                    timed[operation] <- time
                    model.AddHint(starts[operation], time)

        for variable, valueIn in derived do
            model.AddHint(variable, valueIn timed)

        model.AddHint(goal, Schedule.value objective schedule)

    member _.Read(valueOf: IntVar -> int64) : Schedule =
        Schedule.compact (Schedule.ofColumn shop (Array.map valueOf starts))

namespace Gps.Core

open Google.OrTools.Sat

/// The CP-SAT interval model of a `Remainder`, for values in lower..upper.
[<Sealed>]
type internal IntervalModel(instance: Instance, objective: Objective, lower: int64, upper: int64) =
    let model = CpModel()
    let starts = Array.zeroCreate<IntVar> instance.OperationCount
    let goal = model.NewIntVar(lower, upper, "")

    let cost = Objective.cost objective

    let shop = Shop instance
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

    /// The variables besides the starts, each with its value in a schedule.
    let derived = ResizeArray<IntVar * (Schedule -> int64)>()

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
            derived.Add(isLate, fun schedule -> if schedule.Completion job > origin then 1L else 0L)
            isLate
        elif unhindered >= origin || not cost.IsSum then
            over
        else
            let tardiness = model.NewIntVar(0L, unhindered + slack job - origin, "")
            model.AddMaxEquality(tardiness, [ over; LinearExpr.Constant 0L ]) |> ignore
            derived.Add(tardiness, fun schedule -> max 0L (schedule.Completion job - origin))
            tardiness

    /// The time for which an operation has its machine under blocking flow.
    let holding (machine: int) (visit: ModelledOperation) =
        let length =
            model.NewIntVar(instance.Time(visit.Job, machine), visit.LeavesLatest - visit.Earliest, "")

        derived.Add(length, fun schedule -> schedule.HeldUntil(visit.Job, machine) - schedule.Start(visit.Job, machine))
        model.NewIntervalVar(visit.Start, length, visit.Leaves, "")

    let addMachine (budget: Budget) (machine: int) =
        let visits = onMachine[machine].ToArray()

        if visits.Length > 0 then
            let opens, closes =
                (Array.minBy _.Earliest visits).Earliest, (Array.maxBy _.LeavesLatest visits).LeavesLatest

            let work =
                [
                    for visit in visits ->
                        model.NewFixedSizeIntervalVar(visit.Start, instance.Time(visit.Job, machine), "")
                ]

            let stops =
                [
                    for from, until in instance.Downtime machine do
                        if opens < until && from < closes then
                            model.NewFixedSizeIntervalVar(LinearExpr.Constant from, until - from, "")
                ]

            // Holding may overlap downtime, so it has a constraint of its own.
            if instance.Flow.IsBlocking then
                model.AddNoOverlap(Array.map (holding machine) visits) |> ignore

            if work.Length + stops.Length > 1 then
                model.AddNoOverlap(work @ stops) |> ignore

        for literal, holds in ChangeoverModel.add budget model instance machine visits do
            derived.Add(
                literal,
                fun schedule ->
                    if holds (fun job -> schedule.Start(job, machine)) then
                        1L
                    else
                        0L
            )

    let addSameOrder (budget: Budget) =
        let visits = onMachine |> Array.map _.ToArray()
        let known = ref None

        let places (schedule: Schedule) =
            if known.Value.IsNone then
                let orders = shop.Orders(Schedule.toColumn shop schedule)
                known.Value <- Option.map Sorting.inverse (shop.CommonOrder orders)

            known.Value.Value

        for variable, valueIn in SameOrderModel.add budget model instance visits do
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

    member _.Model: CpModel = model

    member _.Start(job: int, machine: int) : IntVar =
        starts[instance.Operation(job, machine)]

    member this.End(job: int, machine: int) : LinearExpr =
        LinearExpr.Affine(this.Start(job, machine), 1L, instance.Time(job, machine))

    member private this.AddJob(job: int) : unit =
        let own = [| shop.Offsets[job] .. shop.Offsets[job + 1] - 1 |]
        let deadline = soonest job + slack job

        let latest operation =
            if shop.IsKept operation then
                shop.Heads[operation]
            else
                deadline - shop.Tails[operation] - shop.Times[operation]

        let startOf operation =
            this.Start(job, shop.Machines[operation])

        let endOf operation =
            this.End(job, shop.Machines[operation])

        for operation in own do
            starts[instance.Operation(job, shop.Machines[operation])] <-
                model.NewIntVar(shop.Heads[operation], latest operation, "")

            if operation > own[0] then
                let arrival = endOf (operation - 1) + shop.Lags[operation]

                if instance.Flow.IsNoWait then
                    model.Add(LinearExpr.op_Equality (arrival, startOf operation)) |> ignore
                else
                    require arrival (startOf operation) |> ignore

        for operation in own do
            let holds = shop.Holds operation

            onMachine[shop.Machines[operation]].Add
                {
                    Job = job
                    Start = startOf operation
                    Earliest = shop.Heads[operation]
                    Latest = latest operation
                    Leaves =
                        if holds then
                            startOf (operation + 1) :> LinearExpr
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
    member private this.BreakSymmetry() : unit =
        for earlier, later in Seq.collect Array.pairwise twins.Value do
            for machine in instance.MachinesOf earlier do
                model.Add(LinearExpr.op_LessThanOrEqual (this.End(earlier, machine), this.Start(later, machine)))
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
    member this.Hint(schedule: Schedule) : unit =
        let sorted = Array.copy schedule.Starts

        for group in twins.Value do
            for machine in instance.MachinesOf group[0] do
                let times =
                    group |> Array.map (fun job -> schedule.Start(job, machine)) |> Array.sort

                for job, time in Array.zip group times do
                    sorted[instance.Operation(job, machine)] <- time
                    model.AddHint(this.Start(job, machine), time)

        let hinted =
            Schedule.ofStarts instance (fun job machine -> sorted[instance.Operation(job, machine)])

        for variable, valueIn in derived do
            model.AddHint(variable, valueIn hinted)

        model.AddHint(goal, Schedule.value objective schedule)

    member this.Read(valueOf: IntVar -> int64) : Schedule =
        Schedule.ofKeys instance (fun job machine -> valueOf (this.Start(job, machine)))

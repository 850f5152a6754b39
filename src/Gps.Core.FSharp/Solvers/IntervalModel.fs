namespace Gps.Core

open Google.OrTools.Sat

/// The CP-SAT interval model of an instance without kept work, for values in lower..upper.
[<Sealed>]
type internal IntervalModel(instance: Instance, objective: Objective, lower: int64, upper: int64) =
    let model = CpModel()
    let starts = Array.zeroCreate<IntVar> instance.OperationCount
    let goal = model.NewIntVar(lower, upper, "")

    let cost = Objective.cost objective

    let least = instance.ValueOf(cost, instance.Unhindered)

    /// How long a job can wait in all, in a schedule of value at most `upper`.
    let slack job =
        let unhindered, weight = instance.Unhindered job, instance.WeightUnder(cost, job)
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

    let intervals =
        Array.init (instance.MachineCount + 1) (fun _ -> ResizeArray<IntervalVar>())

    let completions = ResizeArray<LinearExpr>()

    /// The variables besides the starts, each with its value in a schedule.
    let derived = ResizeArray<IntVar * (Schedule -> int64)>()

    let require (smaller: LinearExpr) (larger: LinearExpr) =
        model.Add(LinearExpr.op_LessThanOrEqual (smaller, larger))

    /// A job's cost before its weight. It may exceed the true one, which only makes a solution look worse.
    let costOf (job: int) : LinearExpr =
        let origin, unhindered = instance.Origin(cost, job), instance.Unhindered job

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

    let addMachine (budget: Budget) (machine: int) =
        let visits = onMachine[machine].ToArray()

        let ends (visit: ModelledOperation) =
            visit.Latest + instance.Time(visit.Job, machine)

        if visits.Length > 0 then
            let opens, closes =
                (Array.minBy _.Earliest visits).Earliest, ends (Array.maxBy ends visits)

            for from, until in instance.Downtime machine do
                if opens < until && from < closes then
                    intervals[machine].Add(model.NewFixedSizeIntervalVar(LinearExpr.Constant from, until - from, ""))

        if intervals[machine].Count > 1 then
            model.AddNoOverlap intervals[machine] |> ignore

        for literal, holds in ChangeoverModel.add budget model instance machine visits do
            derived.Add(
                literal,
                fun schedule ->
                    if holds (fun job -> schedule.Start(job, machine)) then
                        1L
                    else
                        0L
            )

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
        let mutable head = instance.Release job
        let mutable ready = LinearExpr.Constant head

        for machine in instance.Occupied job do
            let start = model.NewIntVar(head, head + slack job, "")
            starts[instance.Operation(job, machine)] <- start

            onMachine[machine].Add
                {
                    Job = job
                    Start = start
                    Earliest = head
                    Latest = head + slack job
                }

            model.Add(LinearExpr.op_GreaterThanOrEqual (start, ready)) |> ignore
            intervals[machine].Add(model.NewFixedSizeIntervalVar(start, instance.Time(job, machine), ""))
            head <- head + instance.Time(job, machine)
            ready <- this.End(job, machine)

        completions.Add ready

    /// Identical jobs can swap places on any machine, so they may keep one order throughout.
    member private this.BreakSymmetry() : unit =
        for earlier, later in Seq.collect Array.pairwise twins.Value do
            for machine in instance.Occupied earlier do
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
            for machine in instance.Occupied group[0] do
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

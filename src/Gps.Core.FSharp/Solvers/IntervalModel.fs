namespace Gps.Core

open Google.OrTools.Sat

/// The CP-SAT interval model of an instance, for values in lower..upper.
[<Sealed>]
type internal IntervalModel(instance: Instance, objective: Objective, lower: int64, upper: int64) =
    let model = CpModel()
    let starts = Array.zeroCreate<IntVar> instance.OperationCount
    let goal = model.NewIntVar(lower, upper, "")

    let cost = Objective.cost objective

    let least =
        instance.ValueOf(cost, seq { 0 .. instance.JobCount - 1 }, instance.Unhindered)

    /// How long a job can wait in all, in a schedule of value at most `upper`.
    let slack job =
        match instance.WeightUnder(cost, job) with
        | _ when not cost.IsSum -> upper - instance.Unhindered job
        | 0L -> instance.Horizon - instance.Unhindered job
        | weight -> min (instance.Horizon - instance.Unhindered job) ((upper - least) / weight)

    let intervals =
        Array.init (instance.MachineCount + 1) (fun _ -> ResizeArray<IntervalVar>())

    let completions = ResizeArray<LinearExpr>()

    /// Jobs that differ in nothing but their ids and weights that do not count.
    let twins =
        let traits job =
            { instance.Table.Select [| job |] with
                Ids = [||]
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
            for machine in intervals do
                if machine.Count > 1 then
                    model.AddNoOverlap machine |> ignore

            this.BreakSymmetry()

            match objective with
            | Objective.Makespan ->
                for completion in completions do
                    model.Add(LinearExpr.op_LessThanOrEqual (completion, goal)) |> ignore
            | Objective.TotalCompletion ->
                let total = LinearExpr.WeightedSum(completions, instance.Table.Weights)
                model.Add(LinearExpr.op_Equality (total, goal)) |> ignore

            model.Minimize goal

        not budget.IsSpent

    /// Suggests a compact schedule whose value is in range, with identical jobs put into the model's order.
    member this.Hint(schedule: Schedule) : unit =
        for group in twins.Value do
            for machine in instance.Occupied group[0] do
                let times =
                    group |> Array.map (fun job -> schedule.Start(job, machine)) |> Array.sort

                Array.iter2 (fun job (time: int64) -> model.AddHint(this.Start(job, machine), time)) group times

        model.AddHint(goal, Schedule.value objective schedule)

    member this.Read(valueOf: IntVar -> int64) : Schedule =
        Schedule.ofKeys instance (fun job machine -> valueOf (this.Start(job, machine)))

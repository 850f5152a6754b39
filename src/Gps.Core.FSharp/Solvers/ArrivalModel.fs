module internal Gps.Core.ArrivalModel

open Google.OrTools.Sat

let bound
    (budget: Budget)
    (settings: CpSat.Settings)
    (instance: Instance)
    (arrivals: Arrivals)
    (count: int)
    (lower: int64, upper: int64)
    : int64 =
    let model, bottleneck = CpModel(), arrivals.Machine
    let makespan = model.NewIntVar(lower, upper, "")
    let timeOf job = instance.Time(job, bottleneck)
    let onMachine = Array.init bottleneck (fun _ -> ResizeArray<IntervalVar>())

    let require (smaller: LinearExpr) (larger: LinearExpr) =
        model.Add(LinearExpr.op_LessThanOrEqual (smaller, larger))

    let closes = arrivals.Heads[count]

    // A job that is not early counts as arriving when the model closes, and is in no other's way.
    let travel (job: int) =
        let isEarly = model.NewBoolVar ""

        let step (ready: LinearExpr) (machine: int) =
            let start, time = model.NewIntVar(0L, closes, ""), instance.Time(job, machine)
            require ready start |> ignore
            onMachine[machine].Add(model.NewOptionalFixedSizeIntervalVar(start, time, isEarly, ""))
            start + time

        let arrival =
            instance.MachinesOf job
            |> Array.filter (fun machine -> machine < bottleneck)
            |> Array.fold step (LinearExpr.Constant(instance.Release job))

        require arrival (LinearExpr.Constant closes) |> ignore
        (require (LinearExpr.Constant closes) arrival).OnlyEnforceIf(isEarly.Not())
        arrival

    let queue =
        [|
            for job in arrivals.Jobs[.. count - 1] -> travel job, timeOf job
            yield LinearExpr.Constant closes, Array.sumBy timeOf arrivals.Jobs[count..]
        |]

    for intervals in onMachine do
        if intervals.Count > 1 then
            model.AddNoOverlap intervals |> ignore

    // When the bottleneck can be done, going by each arrival and the work that comes after it.
    let ends =
        queue |> Array.map (fun (at, time) -> LinearExpr.NewBuilder().Add(at).Add time)

    for one in 0..count do
        for other in one + 1 .. count do
            let (at, time), (otherAt, otherTime), isFirst =
                queue[one], queue[other], model.NewBoolVar ""

            (require at otherAt).OnlyEnforceIf isFirst
            (require (otherAt + 1L) at).OnlyEnforceIf(isFirst.Not())
            ends[one].AddTerm(isFirst :> LinearExpr, otherTime) |> ignore
            ends[other].Add(time).AddTerm(isFirst :> LinearExpr, -time) |> ignore

    for finish in ends do
        require finish makespan |> ignore

    model.Minimize makespan

    // Its linear relaxation says nothing, and makes the search several times slower.
    CpSat.minimise "linearization_level:0" budget settings model upper (fun _ -> false) (fun _ -> false)

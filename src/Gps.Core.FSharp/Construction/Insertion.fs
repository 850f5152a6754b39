[<RequireQualifiedAccess>]
module Gps.Core.Insertion

let private shortestTime (instance: Instance) (job: int) : int64 =
    let positive time =
        if time > 0L then time else Limits.maxHorizon

    match instance.Table.Rows[job] with
    | null -> positive (instance.MaxTime job)
    | row ->
        row
        |> Array.fold (fun least time -> min least (positive time)) Limits.maxHorizon

let private book (order: int seq) (instance: Instance) : Schedule =
    let jobs = Rule.checkOrder instance order
    let useful = Array.scanBack (shortestTime instance >> min) jobs Limits.maxHorizon
    let starts = Array.zeroCreate instance.OperationCount
    let gaps = Array.zeroCreate<FreeTime>(instance.MachineCount + 1)

    for place in 0 .. jobs.Length - 1 do
        let job = jobs[place]
        let family = instance.FamilyOf job
        let mutable ready = instance.Release job

        for machine in instance.First job .. instance.Last job do
            let time = instance.Time(job, machine)

            if time > 0L then
                if isNull gaps[machine] then
                    gaps[machine] <- FreeTime(instance.RulesOn machine)

                let struct (gap, start) = gaps[machine].Find(ready, time, family)
                gaps[machine].Book(gap, start, time, family, useful[place + 1])
                ready <- start + time

            starts[instance.Operation(job, machine)] <- ready - time

    Schedule(instance, starts)

let inOrder (order: int seq) (instance: Instance) : Schedule =
    Covers.insertion.Require instance
    Remainder.ofInstance instance |> book order |> Schedule.afterKept instance

let internal sizeOrder (exponent: float) (instance: Instance) : int[] =
    Sorting.indicesByScore instance.JobCount (fun job ->
        let span = float (instance.Span job)

        if instance.Length job = 0L then
            0.0
        else
            float (instance.Length job) / span * span ** exponent
            / float (instance.Weight job))

let bySize (exponent: float) (instance: Instance) : Schedule =
    inOrder (sizeOrder exponent instance) instance

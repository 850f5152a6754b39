[<RequireQualifiedAccess>]
module Gps.FsCheck.Oracle

open System
open Microsoft.FSharp.Core.Operators.Checked
open Gps.Core

let private maxJobsOnMachine: int = 12

/// Orders the machines from left to right, depth first, timing each operation as early as its order allows.
type private Search(objective: Objective, instance: Instance) =
    let jobCount, machineCount = instance.JobCount, instance.MachineCount

    let tardiness job finish =
        instance.Due job |> Option.fold (fun _ due -> max 0L (finish - due)) 0L

    /// The value so far, with one more job that completes at `finish`.
    let add (value: int64) (job: int) (finish: int64) =
        match objective with
        | Objective.Makespan -> max value finish
        | Objective.TotalCompletion -> value + instance.Weight job * finish
        | Objective.TotalFlow -> value + instance.Weight job * (finish - instance.Release job)
        | Objective.TotalTardiness -> value + instance.Weight job * tardiness job finish
        | Objective.MaxTardiness -> max value (tardiness job finish)
        | Objective.LateJobs -> value + instance.Weight job * min 1L (tardiness job finish)

    // A queue on one machine bounds only the objectives that every delay raises.
    let isMakespan, isLinear =
        match objective with
        | Objective.Makespan -> true, false
        | Objective.TotalCompletion
        | Objective.TotalFlow -> false, true
        | Objective.TotalTardiness
        | Objective.MaxTardiness
        | Objective.LateJobs -> false, false

    // The rules are read as the author gave them, not from the tables that the solvers use.
    let changeover (machine: int) (before: int) (after: int) =
        let rules = instance.Machine machine

        let place family =
            List.findIndex ((=) family) rules.Families

        match (if before < 0 then None else instance.Family before), instance.Family after with
        | Some one, Some other when not rules.Families.IsEmpty -> instance.ToTicks(rules.Matrix[place one][place other])
        | Some one, Some other when one <> other -> instance.ToTicks rules.Changeover
        | _ -> 0L

    let downtime =
        Array.init (machineCount + 1) (fun machine ->
            if machine = 0 then
                []
            else
                [
                    for from, until in (instance.Machine machine).Downtime ->
                        instance.ToTicks from, instance.ToTicks until
                ]
                |> List.filter (fun (from, until) -> from < until)
                |> List.sort)

    /// The earliest start of a job after `before`, which ends at `free`; None if a kept start is not among the starts.
    let startOf (machine: int) (before: int) (free: int64) (job: int) (arrival: int64) =
        let earliest, time =
            max arrival (free + changeover machine before job), instance.Time(job, machine)

        let avoid start (from, until) =
            if start < until && from < start + time then
                until
            else
                start

        match instance.KeptStart(job, machine) with
        | Some kept -> if kept >= earliest then Some kept else None
        | None -> Some(List.fold avoid (max earliest (defaultArg instance.Now 0L)) downtime[machine])

    /// Each machine's jobs by time / weight, the order that `floor` needs.
    let users =
        Array.init (machineCount + 1) (fun machine ->
            let cross one other =
                bigint (instance.Time(one, machine)) * bigint (instance.Weight other)

            [| 0 .. jobCount - 1 |]
            |> Array.filter (fun job -> instance.Time(job, machine) > 0L)
            |> Array.sortWith (fun one other -> compare (cross one other) (cross other one)))

    let starts = Array2D.create jobCount (machineCount + 1) -1L
    let ready = Array.init jobCount instance.Release
    let workLeft = Array.init jobCount instance.Length
    let heads = Array.zeroCreate<int64> jobCount
    let mutable bestValue = Int64.MaxValue
    let mutable bestStarts = starts

    do
        if users |> Array.exists (fun jobs -> jobs.Length > maxJobsOnMachine) then
            invalidArg (nameof instance) $"The oracle takes at most {maxJobsOnMachine} jobs on one machine."

    /// The value if no job waited any more.
    let unhindered () =
        let mutable value = 0L

        for job in 0 .. jobCount - 1 do
            value <- add value job (ready[job] + workLeft[job])

        value

    /// No completion of the partial schedule is better: each machine in turn is taken as the only one with a queue.
    let floor current free =
        let least = unhindered ()
        let mutable highest = least
        ready.CopyTo(heads, 0)

        for machine in current..machineCount do
            let mutable clock = Int64.MaxValue
            let mutable shortestTail = Int64.MaxValue
            let mutable total = least

            for job in users[machine] do
                if starts[job, machine] < 0L then
                    clock <- min clock (max heads[job] (if machine = current then free else 0L))

            for job in users[machine] do
                if starts[job, machine] < 0L then
                    clock <- clock + instance.Time(job, machine)
                    heads[job] <- heads[job] + instance.Time(job, machine)
                    shortestTail <- min shortestTail (ready[job] + workLeft[job] - heads[job])

                    if isLinear then
                        total <- total + instance.Weight job * (clock - heads[job])

            if shortestTail < Int64.MaxValue then
                highest <- max highest (if isMakespan then clock + shortestTail else total)

        highest

    let handedOver = Array.init (machineCount + 1) (fun _ -> ResizeArray<int64[]>())

    /// Records when the jobs leave a machine, unless all left it at least as early in a case that is already searched.
    let isNew machine =
        let isBeaten =
            handedOver[machine].Exists(fun earlier -> Array.forall2 (<=) earlier ready)

        if not isBeaten then
            handedOver[machine].Add(Array.copy ready)

        not isBeaten

    // fsharplint:disable-next-line FL0085
    let rec extend machine before free =
        if machine > machineCount then
            bestValue <- unhindered ()
            bestStarts <- Array2D.copy starts
        else
            let mutable firstEnd = Int64.MaxValue

            for job in users[machine] do
                if starts[job, machine] < 0L then
                    firstEnd <- min firstEnd (max free ready[job] + instance.Time(job, machine))

            if firstEnd = Int64.MaxValue then
                if floor (machine + 1) 0L < bestValue && isNew machine then
                    extend (machine + 1) -1 0L
            elif floor machine free < bestValue then
                // On a machine without rules, a job need not go next if another could run wholly before it.
                let isPlain = instance.Now.IsNone && (instance.Machine machine).IsPlain

                for job in users[machine] do
                    if starts[job, machine] < 0L && (ready[job] < firstEnd || not isPlain) then
                        startOf machine before free job ready[job] |> Option.iter (place job machine)

    // fsharplint:disable-next-line FL0085
    and place job machine start =
        let arrival, time = ready[job], instance.Time(job, machine)
        starts[job, machine] <- start
        ready[job] <- starts[job, machine] + time
        workLeft[job] <- workLeft[job] - time
        extend machine job ready[job]
        workLeft[job] <- workLeft[job] + time
        ready[job] <- arrival
        starts[job, machine] <- -1L

    member _.Run() : int64 * Schedule =
        extend 1 -1 0L
        bestValue, Schedule.ofStarts instance (fun job machine -> bestStarts[job, machine])

[<CompiledName "Schedule">]
let schedule (objective: Objective) (instance: Instance) : Schedule = snd (Search(objective, instance).Run())

[<CompiledName "Optimum">]
let optimum (objective: Objective) (instance: Instance) : int64 = fst (Search(objective, instance).Run())

[<CompiledName "Makespan">]
let makespan (instance: Instance) : int64 = optimum Objective.Makespan instance

[<CompiledName "TotalCompletion">]
let totalCompletion (instance: Instance) : int64 =
    optimum Objective.TotalCompletion instance

[<RequireQualifiedAccess>]
module Gps.FsCheck.Oracle

open System
open Microsoft.FSharp.Core.Operators.Checked
open Gps.Core

let private maxJobsOnMachine: int = 12

/// Several seconds. Steps are counted, so that the same instances are refused on every computer.
let private maxSteps: int64 = 2_000_000_000L

/// Orders the machines from left to right, depth first, timing each operation as early as its order allows.
type private Search(patience: Patience, rules: Rulebook, objective: Objective, instance: Instance) =
    let jobCount, machineCount = instance.JobCount, instance.MachineCount

    // A queue on one machine bounds only the objectives that every delay raises.
    let isMakespan, isLinear =
        match objective with
        | Objective.Makespan -> true, false
        | Objective.TotalCompletion
        | Objective.TotalFlow -> false, instance.Now.IsNone
        | Objective.TotalTardiness
        | Objective.MaxTardiness
        | Objective.LateJobs -> false, false

    /// The earliest start of a job after `before`, which ends at `free`.
    let startOf (machine: int) (before: int) (free: int64) (job: int) (arrival: int64) =
        rules.Fit(job, machine, max arrival (rules.Prepared(machine, before, free, job)))

    let hasStarted job machine = Past.hasStarted job machine instance

    /// Each machine's jobs by time / weight, the order that `floor` needs.
    let users =
        Array.init (machineCount + 1) (fun machine ->
            let cross one other =
                bigint (instance.Time(one, machine)) * bigint (instance.Weight other)

            [| 0 .. jobCount - 1 |]
            |> Array.filter (fun job -> instance.Time(job, machine) > 0L && not (hasStarted job machine))
            |> Array.sortWith (fun one other -> compare (cross one other) (cross other one)))

    let starts = Array2D.create jobCount (machineCount + 1) -1L
    let ready = Array.init jobCount instance.Release
    let workLeft = Array.init jobCount instance.Length

    do
        for job in 0 .. jobCount - 1 do
            for machine in instance.MachinesOf job |> Array.filter (hasStarted job) do
                starts[job, machine] <- instance.KeptStart(job, machine).Value
                ready[job] <- instance.EndOf(job, machine, starts[job, machine])
                workLeft[job] <- workLeft[job] - instance.Time(job, machine)

    let heads = Array.zeroCreate<int64> jobCount
    let mutable bestValue = Int64.MaxValue
    let mutable bestStarts = starts

    /// The value if no job waited any more.
    let unhindered () =
        let mutable value = 0L

        for job in 0 .. jobCount - 1 do
            value <- rules.Add(value, job, ready[job] + workLeft[job])

        value

    /// No completion of the partial schedule is better: each machine in turn is taken as the only one with a queue.
    let floor current free =
        patience.Spend(jobCount + instance.OperationCount)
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
        patience.Spend(handedOver[machine].Count)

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
        elif not patience.IsOver then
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
                        place job machine (startOf machine before free job ready[job])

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

    member _.Run() : (int64 * Schedule) option =
        extend 1 -1 0L

        if patience.IsOver then
            None
        else
            Some(bestValue, Schedule.ofStarts instance (fun job machine -> bestStarts[job, machine]))

let private tryFind (patience: Patience) (objective: Objective) (instance: Instance) : (int64 * Schedule) option =
    let rules = Rulebook(objective, instance)

    if
        rules.IsLine
        && instance.Flow.IsFree
        && seq { 1 .. instance.MachineCount }
           |> Seq.forall (fun machine -> (Past.keptOrder machine instance).IsEmpty)
        && not (instance.HasReverseJobs || instance.HasLags || instance.HasEarliestTimes)
    then
        Search(patience, rules, objective, instance).Run()
    else
        LinkedSearch(patience, rules, instance).Run()

let internal searchFor (steps: int64) (objective: Objective) (instance: Instance) : int64 * Schedule =
    let usersOf machine =
        Seq.init instance.JobCount id
        |> Seq.filter (fun job -> instance.Time(job, machine) > 0L)
        |> Seq.length

    let refuse (reason: string) =
        Refused.add instance
        invalidArg (nameof instance) $"{reason} Use Scale.Small, or give Oracle.scheduleWithin a budget."

    if
        seq { 1 .. instance.MachineCount }
        |> Seq.exists (fun machine -> usersOf machine > maxJobsOnMachine)
    then
        refuse $"The oracle takes at most {maxJobsOnMachine} jobs on one machine."
    else
        tryFind (Patience(Budget.unlimited, steps)) objective instance
        |> Option.defaultWith (fun () ->
            refuse $"The oracle gave up on {instance.JobCount} jobs and {instance.MachineCount} machines.")

let private search (objective: Objective) (instance: Instance) : int64 * Schedule =
    searchFor maxSteps objective instance

[<CompiledName "ScheduleWithin">]
let scheduleWithin (budget: Budget) (objective: Objective) (instance: Instance) : Schedule option =
    tryFind (Patience(budget, Int64.MaxValue)) objective instance |> Option.map snd

[<CompiledName "Schedule">]
let schedule (objective: Objective) (instance: Instance) : Schedule = snd (search objective instance)

[<CompiledName "Optimum">]
let optimum (objective: Objective) (instance: Instance) : int64 = fst (search objective instance)

[<CompiledName "Makespan">]
let makespan (instance: Instance) : int64 = optimum Objective.Makespan instance

[<CompiledName "TotalCompletion">]
let totalCompletion (instance: Instance) : int64 =
    optimum Objective.TotalCompletion instance

[<CompiledName "OptimumInInputUnit">]
let optimumInInputUnit (objective: Objective) (instance: Instance) : decimal =
    instance.ToValue(objective, optimum objective instance)

/// Plans again while part of an old plan is under way. Jobs are matched by id, so the instance may have new jobs, lack
/// some that have not started, and differ in anything that lies ahead.
[<RequireQualifiedAccess>]
module Gps.Core.Replanning

open System.Collections.Generic

/// The operations that the instance has too, by its own numbers. Of two copies, the later one counts.
let private matched (old: TimedOperation seq) (instance: Instance) : Dictionary<int * int, TimedOperation> =
    let jobs =
        Seq.init instance.JobCount (fun job -> instance.Id job, job) |> readOnlyDict

    let found = Dictionary()

    for operation in old do
        match jobs.TryGetValue(if isNull operation.JobId then "" else operation.JobId) with
        | true, job when instance.Time(job, operation.Machine) > 0L -> found[(job, operation.Machine)] <- operation
        | _ -> ()

    found

let private contradictions (now: decimal) (started: TimedOperation[]) (instance: Instance) : Problem list =
    let problem id machine (detail: string) =
        Problem(
            None,
            Option.ofObj id,
            Field.Keep,
            Some machine,
            $"its kept work on machine {machine} contradicts the instance: {detail}"
        )

    let kept = matched started instance

    [
        for violation in Verifier.checkOperations instance started do
            if violation.Kind <> ViolationKind.Missing then
                problem violation.JobId violation.Machine violation.Detail
        for job in 0 .. instance.JobCount - 1 do
            for earlier, later in Array.pairwise (instance.Occupied job) do
                if kept.ContainsKey((job, later)) && not (kept.ContainsKey((job, earlier))) then
                    problem (instance.Id job) later $"it had not started on machine {earlier} by {Ticks.show now}"
    ]

let private withKept (now: decimal) (started: TimedOperation[]) (instance: Instance) : Instance =
    let kept = matched started instance

    // Each job's steps up to its last kept one; a machine that it passes has no start of its own.
    let startsOf job =
        let start machine =
            match kept.TryGetValue((job, machine)) with
            | true, operation -> Some(instance.ToTicks operation.Start)
            | _ -> None

        let starts = Array.map start [| instance.First job .. instance.Last job |]

        let count =
            starts
            |> Array.tryFindIndexBack Option.isSome
            |> Option.fold (fun _ last -> last + 1) 0

        Array.take count starts |> Array.map (Option.defaultValue 0L)

    let table =
        { instance.Table with
            Kept = Array.init instance.JobCount startsOf
            Now = Some(instance.ToTicks now)
        }

    Instance(instance.MachineCount, table, instance.Labels)

/// The instance in which the old operations that start before `now` keep their times, and all others start at `now`
/// or later; or the kept work that contradicts the instance. Its ticks are finer if the old times need that.
let keep (now: decimal) (old: TimedOperation seq) (instance: Instance) : Result<Instance, Problem list> =
    let started =
        old |> Seq.filter (fun operation -> operation.Start < now) |> Array.ofSeq

    let moments = now :: [ for operation in started -> operation.Start ]

    let machines, jobs =
        Array.ofList (Instance.machines instance), Array.init instance.JobCount instance.Job

    if now < 0m then
        Error
            [
                Problem.general Field.Now $"the time of replanning, {Ticks.show now}, is before the plan's start"
            ]
    else
        Validation.validate instance.MachineCount machines moments jobs
        |> Result.bind (fun fresh ->
            match contradictions now started fresh with
            | [] -> Ok(withKept now started fresh)
            | problems -> Error problems)

/// A feasible schedule that follows the old plan's order on each machine, as a warm start. An operation that the old
/// plan lacks joins the order at the earliest time that its job could reach the machine.
let follow (old: TimedOperation seq) (instance: Instance) : Schedule =
    let planned = matched old instance
    let keys = Array.zeroCreate<int64> instance.OperationCount

    for job in 0 .. instance.JobCount - 1 do
        let mutable ready = instance.Release job

        for machine in instance.Occupied job do
            let key =
                match planned.TryGetValue((job, machine)) with
                | true, operation -> instance.ToTicks operation.Start
                | _ -> max ready (defaultArg instance.Now 0L)

            keys[instance.Operation(job, machine)] <- key
            ready <- key + instance.Time(job, machine)

    Schedule.ofKeys instance (fun job machine -> keys[instance.Operation(job, machine)])

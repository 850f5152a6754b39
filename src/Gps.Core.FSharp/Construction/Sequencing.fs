[<RequireQualifiedAccess>]
module Gps.Core.Sequencing

open System
open System.Collections.Generic

let private onRemainder (build: Instance -> Schedule) (instance: Instance) : Schedule =
    Schedule.afterKept instance (build (Remainder.ofInstance instance))

let greedy (rule: Rule) (instance: Instance) : Schedule =
    if Covers.dispatching.Has instance then
        Dispatch.greedy rule instance
    elif instance.HasKeptOrder then
        onRemainder (KeptOrder.filled (Rule.order rule instance)) instance
    elif instance.Flow.IsFree then
        onRemainder (fun rest -> Batching(Shop rest, Objective.Makespan).Follow(rule.Score instance)) instance
    else
        Insertion.inOrder (Rule.order rule instance) instance

let private byKeys
    (key: int -> int -> int64)
    (assigned: Instance)
    (instance: Instance)
    : Result<Schedule, Problem list> =
    match Schedule.tryOfKeys assigned key with
    | Some timed -> Ok(Schedule(instance, assigned, timed.Starts))
    | None ->
        let rules =
            [
                if not instance.Flow.IsFree then
                    $"{Flow.name instance.Flow} flow"
                if instance.HasReverseJobs then
                    "the jobs' directions"
                if instance.HasLinks then
                    "the jobs that others follow"
                if instance.Now.IsSome then
                    "what replanning keeps"
            ]

        Error
            [
                Problem.general
                    Field.Operations
                    $"""no schedule has these machine orders, given {String.concat " and " rules}; give one order of all jobs instead"""
            ]

/// By keys, on the machines of a schedule and behind what is settled in it.
let private reordered (key: int -> int -> int64) (schedule: Schedule) : Result<Schedule, Problem list> =
    let assigned = schedule.Assigned

    let settledFirst job machine =
        if assigned.RankOf(job, machine) > 0 || assigned.KeptStart(job, machine).IsSome then
            Int64.MinValue + max 0L (schedule.Start(job, machine))
        else
            key job machine

    byKeys settledFirst assigned schedule.Instance

let strict (rule: Rule) (instance: Instance) : Result<Schedule, Problem list> =
    if Covers.dispatching.Has instance then
        Ok(Dispatch.strict rule instance)
    elif not rule.IsFixed then
        greedy rule instance
        |> reordered (fun job machine -> Sorting.keyOf (rule.Score instance job machine))
    elif instance.HasKeptOrder then
        let filled = greedy rule instance

        let places =
            Sorting.inverse (Topology.pullForward instance.Table.After (Rule.order rule instance))

        // The flow may not let all that is settled go first.
        Ok(reordered (fun job _ -> int64 places[job]) filled |> Result.defaultValue filled)
    else
        Ok(Insertion.appending (Rule.order rule instance) instance)

/// The jobs with these ids, each once. `name` says whose order they are.
let private find (problems: ResizeArray<Problem>) (name: string) (ids: string seq) (instance: Instance) : int[] =
    let seen = HashSet<int>()

    // One id more than there are jobs is sure to be refused, and a sequence may never end.
    [|
        for id in Seq.truncate (instance.JobCount + 1) ids do
            match instance.FindJob id with
            | Some job when seen.Add job -> job
            | Some job -> problems.Add(Problem.ofJob job id Field.Order $"{name} has it twice")
            | None ->
                problems.Add(
                    Problem(None, Option.ofObj id, Field.Order, None, $"{name} has it, but there is no such job")
                )
    |]

let ofOrder (ids: string seq) (instance: Instance) : Result<Schedule, Problem list> =
    let problems, places = ResizeArray(), Array.create instance.JobCount -1

    find problems "the order" ids instance
    |> Array.iteri (fun place job -> places[job] <- place)

    for job in 0 .. instance.JobCount - 1 do
        let isOpen machine = not (instance.IsPast(job, machine))

        if places[job] < 0 && Array.exists isOpen (instance.MachinesOf job) then
            problems.Add(Problem.ofJob job (instance.Id job) Field.Order "the order lacks it")

    if problems.Count = 0 then
        strict (Rule.byJob (fun _ job -> float places[job])) instance
    else
        Error(List.ofSeq problems)

let ofOrders (orders: string seq seq) (instance: Instance) : Result<Schedule, Problem list> =
    let problems, places = ResizeArray(), Array.create instance.OperationCount -1L
    let lists = Array.ofSeq (Seq.truncate (instance.MachineCount + 1) orders)

    let name (machine: int) =
        instance.Labels.Say $"machine {Term.Machine machine}"

    let isListed job machine =
        places[instance.Operation(job, machine)] >= 0L || instance.IsPast(job, machine)

    if lists.Length <> instance.MachineCount then
        problems.Add(
            Problem.general
                Field.Order
                $"the line has {instance.MachineCount} machines; give one order for each, in line order"
        )
    else
        for machine in 1 .. instance.MachineCount do
            for place, job in Array.indexed (find problems $"the order of {name machine}" lists[machine - 1] instance) do
                if instance.Time(job, machine) > 0L then
                    places[instance.Operation(job, machine)] <- int64 place

        for job in 0 .. instance.JobCount - 1 do
            for machines in instance.Visits job do
                let refuse (message: string) =
                    problems.Add(Problem(Some job, Some(instance.Id job), Field.Order, Some machines[0], message))

                match Array.filter (isListed job) machines with
                | [||] -> refuse $"""the order of {String.concat " or " (Array.map name machines)} must have it"""
                | [| _ |] -> ()
                | several ->
                    refuse
                        $"""it visits their station once, but {String.concat " and " (Array.map name several)} have it"""

    if problems.Count = 0 then
        let assigned =
            if instance.HasChoices then
                instance.Assign isListed
            else
                instance

        byKeys (fun job machine -> places[instance.Operation(job, machine)]) assigned instance
    else
        Error(List.ofSeq problems)

/// What an instance that is replanned knows of the time before now, and what it keeps of the old plan. Times are in ticks.
[<RequireQualifiedAccess>]
module Gps.Core.Past

let private onMachine (machine: int) (instance: Instance) : MachinePast option =
    instance.Table.History
    |> Option.bind (fun history -> Array.tryItem machine history.Machines)

/// What replanning has settled about an operation.
let stateOf (job: int) (machine: int) (instance: Instance) : OperationState =
    match instance.KeptStart(job, machine), instance.Table.History with
    | Some _, Some history when instance.IsPast(job, machine) ->
        history.States[job][instance.Operation(job, machine) - instance.Offsets[job]]
    | Some _, _ -> OperationState.Kept
    | None, _ when instance.RankOf(job, machine) <= 0 -> OperationState.Open
    | None, _ when instance.Table.IsFrozen -> OperationState.Frozen
    | None, _ -> OperationState.InOrder

/// Whether an operation had started by now. It is then a fact, and need not obey any rule.
let hasStarted (job: int) (machine: int) (instance: Instance) : bool =
    instance.Table.History.IsSome && instance.IsPast(job, machine)

/// When a machine can take its next operation, changeover aside: now, or at the end of the one that it runs.
let freeAt (machine: int) (instance: Instance) : int64 =
    onMachine machine instance |> Option.fold (fun _ past -> past.Free) 0L

/// The family from which a machine's next changeover starts: the one that it ran last, or else is set up for.
let lastFamily (machine: int) (instance: Instance) : string option =
    match onMachine machine instance |> Option.bind _.Memory with
    | Some memory -> memory.Family
    | None -> (instance.Machine machine).SetUpFor

/// The family that a machine has begun to change over to, and the open time that this change has had.
let begunChangeover (machine: int) (instance: Instance) : (string * int64) option =
    onMachine machine instance
    |> Option.bind (fun past ->
        past.Memory
        |> Option.bind _.Begun
        |> Option.map (fun (family, _) -> family, past.Credit))

/// The jobs whose past work on a machine binds what follows. Under same-order flow they are those that it has run, in
/// order, and they go before any that it runs from now on. Under blocking flow it is the one that still holds it.
let binding (machine: int) (instance: Instance) : int list =
    onMachine machine instance
    |> Option.fold (fun _ past -> List.ofArray past.Binding) []

/// The jobs that a machine must run in this order: those whose operations there are `InOrder` or `Frozen`.
let keptOrder (machine: int) (instance: Instance) : int list =
    List.init (if instance.HasKeptOrder then instance.JobCount else 0) id
    |> List.filter (fun job -> instance.RankOf(job, machine) > 0)
    |> List.sortBy (fun job -> instance.RankOf(job, machine))

/// A machine's whole changeover to a job, if it runs that next.
let internal whole (job: int) (machine: int) (instance: Instance) : int64 =
    match lastFamily machine instance, instance.FamilyOn(job, machine) with
    | Some before, Some after -> instance.ToTicks((instance.Machine machine).Changeovers.Time(before, after))
    | _ -> 0L

/// By family, what is left of a machine's next changeover. It is empty if it needs none.
let internal opening (machine: int) (instance: Instance) : int64[] =
    let families, given =
        instance.Labels.FamilyNames, (instance.Machine machine).Changeovers

    let row =
        ChangeoverTicks.opening instance.ToTicks families (lastFamily machine instance) given

    match begunChangeover machine instance with
    | Some(family, credit) ->
        row
        |> Array.mapi (fun index time ->
            if families[index] = family then
                max 0L (time - credit)
            else
                time)
    | None -> row

let internal notes (instance: Instance) : string list =
    instance.Table.History |> Option.fold (fun _ history -> history.Notes) []

/// The instance as it was before replanning.
let internal without (instance: Instance) : Instance = instance.Before

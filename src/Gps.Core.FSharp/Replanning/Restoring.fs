/// Builds the instance that a plan's record describes. Its entries give the operations that have started or cannot move,
/// and for the others the machines and times of an old plan.
module internal Gps.Core.Restoring

open System.Linq

let private ticksIn (instance: Instance) (time: decimal) : int64 =
    Ticks.ofDecimal instance.TimeDecimals time

/// Without the operations that a job has passed unreported, and the other machines of a station where it is kept.
let private narrowed (kept: int -> int -> PlanEntry option) (instance: Instance) : Instance =
    let isLeft = Array.create instance.OperationCount true
    let mutable isSame = true

    for job in 0 .. instance.JobCount - 1 do
        let visits = instance.Visits job

        let reached =
            visits
            |> Array.tryFindIndexBack (Array.exists (kept job >> Option.isSome))
            |> Option.defaultValue -1

        for machine in Seq.concat visits[..reached] do
            if (kept job machine).IsNone then
                isLeft[instance.Operation(job, machine)] <- false
                isSame <- false

    if isSame then
        instance
    else
        instance.Assign(fun job machine -> isLeft[instance.Operation(job, machine)])

/// For each machine, the jobs whose past work there binds what follows, as `MachinePast.Binding` has them.
let private binding
    (plan: PlanRecord)
    (lists: (int * PlanEntry)[][])
    (isLatest: int -> int -> bool)
    (instance: Instance)
    : int[][] =
    let memories = plan.Machines.ToLookup(fun memory -> memory.Machine)

    let holds (machine: int) (job: int, entry: PlanEntry) =
        isLatest job machine
        && Array.last (instance.MachinesOf job) <> machine
        && memories[machine].All(fun memory -> memory.JobId = Some entry.Timed.JobId)

    lists
    |> Array.mapi (fun machine list ->
        match instance.Flow with
        | Flow.SameOrder ->
            list
            |> Array.map fst
            |> Array.filter (fun job -> not plan.HasPassing || isLatest job machine)
        | Flow.Blocking ->
            let isRunning (_, entry: PlanEntry) = entry.Timed.End > plan.Now.Value

            let last =
                list
                |> Array.tryFindBack isRunning
                |> Option.orElse (list |> Seq.sortBy (fun (_, entry) -> entry.Timed.End) |> Seq.tryLast)

            last |> Option.filter (holds machine) |> Option.map fst |> Option.toArray
        | Flow.Free
        | Flow.NoWait -> [||])

/// The instance with the record's past and kept work. It must be able to hold that, as `Refinement` sees to.
let withHistory (plan: PlanRecord) (notes: string list) (plain: Instance) : Instance =
    let now, places = plan.Now.Value, PlanRecord.placesIn plain plan.Entries

    let entryWhere (isWanted: PlanEntry -> bool) (job: int) (machine: int) =
        Array.tryItem places[plain.Operation(job, machine)] plan.Entries
        |> Option.filter isWanted

    let past = entryWhere (fun entry -> entry.IsPast now)

    let kept =
        entryWhere (fun entry -> entry.IsReported || entry.State = OperationState.Kept)

    let instance = narrowed kept plain
    let ticks = ticksIn instance

    /// Each job's steps up to its last one with such an entry.
    let column (entryOn: int -> int -> PlanEntry option) (read: PlanEntry -> 'T) : 'T[][] =
        instance.Column entryOn
        |> Array.map (fun row ->
            row[.. defaultArg (Array.tryFindIndexBack Option.isSome row) -1]
            |> Array.map (Option.fold (fun _ -> read) Unchecked.defaultof<'T>))

    let started =
        Array.init instance.JobCount (fun job ->
            instance.MachinesOf job |> Array.choose (fun machine -> past job machine))

    let lists =
        let onMachines =
            (Seq.indexed started
             |> Seq.collect (fun (job, entries) -> Seq.map (fun entry -> job, entry) entries))
                .ToLookup(fun (_, entry: PlanEntry) -> entry.Timed.Machine)

        Array.init (instance.MachineCount + 1) (fun machine ->
            // In working time overtime takes no time, and then only the record's own order tells it apart.
            onMachines[machine]
            |> Seq.sortBy (fun (job, entry) -> Memories.lateness now entry, places[plain.Operation(job, machine)])
            |> Array.ofSeq)

    let bound =
        binding plan lists (fun job machine -> (Array.last started[job]).Timed.Machine = machine) instance

    let memories = plan.Machines.ToLookup(fun memory -> memory.Machine)

    let machinePast (machine: int) : MachinePast =
        let memory = Seq.tryHead memories[machine] |> Option.filter (fun _ -> machine > 0)

        {
            Memory = memory
            Free =
                lists[machine]
                |> Array.fold (fun latest (_, entry) -> max latest (ticks entry.Timed.End)) (ticks now)
            Credit =
                memory
                |> Option.bind _.Begun
                |> Option.fold
                    (fun _ (_, since) -> instance.ToTicks(WorkTime.forChangeover instance machine since now))
                    0L
            Binding = bound[machine]
        }

    // A job that has started has been released, whatever the instance says.
    let release (job: int) (given: int64) =
        started[job]
        |> Array.fold (fun least entry -> min least (max 0L (ticks entry.Timed.Start))) given

    instance.WithTable
        { instance.Table with
            Releases = Array.mapi release instance.Table.Releases
            Kept = column kept (fun entry -> ticks entry.Timed.Start)
            OldMachines =
                if instance.HasChoices && not instance.Flow.IsFree then
                    Array.init instance.JobCount (fun job ->
                        Following.usualMachines instance places job
                        |> Array.map (fun machine -> machine - instance.First job))
                else
                    [||]
            Now = Some(ticks now)
            History =
                Some
                    {
                        Before = plain.Table
                        Ends = column past (fun entry -> ticks entry.Timed.End)
                        States = column past _.State
                        Machines = Array.init (instance.MachineCount + 1) machinePast
                        HasPassing = plan.HasPassing
                        Notes = notes
                    }
        }

/// The problem if no one order of all jobs agrees with the past, where each goes on by the machines that the old plan has
/// for it.
let passed (entries: PlanEntry[]) (instance: Instance) : Problem option =
    let places, pairs = PlanRecord.placesIn instance entries, ResizeArray()
    let binding = instance.Table.History.Value.Machines |> Array.map _.Binding

    for earlier, later in Seq.collect Array.pairwise binding do
        pairs.Add(struct (earlier, later))

    for job in 0 .. instance.JobCount - 1 do
        for machine in Following.usualMachines instance places job do
            if binding[machine].Length > 0 && not (instance.IsPast(job, machine)) then
                pairs.Add(struct (Array.last binding[machine], job))

    let isSorted = Array.zeroCreate<bool> instance.JobCount

    Topology.sorted instance.JobCount pairs
    |> Array.iter (fun job -> isSorted[job] <- true)

    binding
    |> Seq.indexed
    |> Seq.tryPick (fun (machine, jobs) ->
        jobs
        |> Array.tryFind (Array.get isSorted >> not)
        |> Option.map (fun job -> job, machine))
    |> Option.map (fun (job, machine) ->
        Facts.contradiction
            instance
            (instance.Id job)
            machine
            (Message.ofText "a job that follows another on one machine has passed it on the next"))

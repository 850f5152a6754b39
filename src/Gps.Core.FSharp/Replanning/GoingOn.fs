/// Under no-wait flow, settles how the jobs that are under way go on: at once if they can, and else as soon as they can.
module internal Gps.Core.GoingOn

let private entryAt (instance: Instance) (job: int) (machine: int) (start: int64) : PlanEntry =
    let timed =
        {
            JobId = instance.Id job
            Machine = machine
            Start = instance.ToTime start
            End = instance.ToTime(instance.EndOf(job, machine, start))
        }

    PlanEntry.Of(timed, OperationState.Kept)

/// When a job has ended its last operation that has started, if it has one.
let private reached (instance: Instance) (job: int) : int64 option =
    instance.MachinesOf job
    |> Array.tryFindBack (fun machine -> instance.IsPast(job, machine))
    |> Option.map (fun machine -> instance.EndOf(job, machine, 0L))

/// The rest of each job that is under way, if it never waits, on the machines that the old plan has for it.
let atOnce (old: PlanEntry[]) (instance: Instance) : PlanEntry[] =
    let places = PlanRecord.placesIn instance old

    [|
        for job in 0 .. instance.JobCount - 1 do
            for ended in Option.toList (reached instance job) do
                let left = ref ended

                for machine in Following.usualMachines instance places job do
                    if not (instance.IsPast(job, machine)) then
                        let start = left.Value + instance.Lag(job, machine)
                        left.Value <- start + instance.Time(job, machine)
                        entryAt instance job machine start
    |]

/// The same if a job may wait before its next operation. Those that need not wait go first, and otherwise those that
/// started first.
let asSoonAsPossible (instance: Instance) : PlanEntry[] =
    let shop = Shop(Remainder.ofInstance instance)
    let filler = GapFiller(shop, System.Int32.MaxValue)
    let trial, entries = filler.Twin(), ResizeArray<PlanEntry>()

    let book (job: int) =
        filler.Book(job, 1L) |> ignore

        for operation in shop.Offsets[job] .. shop.Offsets[job + 1] - 1 do
            entries.Add(entryAt instance job shop.Machines[filler.Chosen[operation]] filler.Starts[operation])

    let mustWait (job: int) =
        let first = shop.Offsets[job]
        trial.CopyFrom filler
        trial.Book(job, 1L) |> ignore

        trial.Starts[first] >
            (reached instance job).Value
            + instance.Lag(job, shop.Machines[trial.Chosen[first]])

    let waiting = ResizeArray<int>()

    Array.init instance.JobCount id
    |> Array.filter (fun job -> filler.IsMovable job && (reached instance job).IsSome)
    |> Sorting.byKey (fun job -> instance.KeptStart(job, instance.MachinesOf(job).[0]).Value)
    |> Array.iter (fun job -> if mustWait job then waiting.Add job else book job)

    Seq.iter book waiting
    entries.ToArray()

/// What keeps the kept work that lies ahead from running, with no other job in sight but bridges.
let deadEnds (instance: Instance) : Problem list =
    let shop = Shop(Remainder.ofInstance instance)
    let filler = GapFiller(shop, 1)

    let entries =
        [|
            for job in 0 .. instance.JobCount - 1 do
                for machine in instance.MachinesOf job do
                    if instance.IsPast(job, machine) then
                        { entryAt instance job machine (instance.KeptStart(job, machine).Value) with
                            State = OperationState.Done
                        }

                if not (filler.IsMovable job) then
                    for operation in shop.Offsets[job] .. shop.Offsets[job + 1] - 1 do
                        entryAt instance job shop.Machines[filler.Chosen[operation]] filler.Starts[operation]
        |]

    Facts.violations (fun _ -> true) (entries |> Seq.map _.Timed) instance
    @ Facts.premature entries instance

/// The instance with bridges, if its kept jobs need some: the old jobs that run between kept operations, or else all.
let bridged (old: PlanEntry[]) (instance: Instance) : Result<Instance, Problem list> =
    let places = PlanRecord.placesIn instance old
    let shop = lazy (Shop(Remainder.ofInstance (Following.usually places instance)))

    let withBridges (isWanted: int64 -> int64 -> bool) =
        let shop = shop.Value

        let lastKept =
            shop.OnMachines
            |> Array.map (
                Array.filter shop.IsKept
                >> Array.map (Array.get shop.Heads)
                >> Array.fold max 0L
            )

        let row job =
            [|
                for operation in shop.Offsets[job] .. shop.Offsets[job + 1] - 1 do
                    for entry in
                        Option.toList (Array.tryItem places[instance.Operation(job, shop.Machines[operation])] old) do
                        let start = instance.ToTicks entry.Timed.Start

                        if not (shop.IsKept operation) && isWanted start lastKept[shop.Machines[operation]] then
                            start + shop.Times[operation] + shop.Tails[operation]
            |]
            |> Array.truncate 1

        instance.WithTable
            { instance.Table with
                Bridges = Array.init instance.JobCount row
            }

    match deadEnds instance with
    | [] -> Ok instance
    | problems ->
        seq {
            withBridges (<)
            withBridges (fun start _ -> start < instance.Horizon)
        }
        |> Seq.tryFind (deadEnds >> List.isEmpty)
        |> Option.fold (fun _ -> Ok) (Error problems)

/// Under same-order and blocking flow, past work binds what follows by its order, or by holding a machine. Searches
/// know that only of operations that obey every rule, which real ones need not. So the work that binds is replayed, in
/// its order, as kept operations that take a moment each and end by now. If there is no room for them after time 0,
/// all times are delayed.
module internal Gps.Core.Replay

open System.Collections.Generic

/// For each operation that is replayed, the length of the longest chain of such operations that ends with it.
let private depths (instance: Instance) (history: History) : int[] =
    let binding = history.Machines |> Array.map _.Binding

    let pairs, previous, depths =
        ResizeArray(), Dictionary<int, int>(), Array.zeroCreate<int> instance.OperationCount

    for machine, jobs in Array.indexed binding do
        for job in jobs do
            depths[instance.Operation(job, machine)] <- 1

        for earlier, later in Array.pairwise jobs do
            pairs.Add(struct (earlier, later))
            previous[instance.Operation(later, machine)] <- instance.Operation(earlier, machine)

    for job in Topology.sorted instance.JobCount pairs do
        let mutable reached = 0

        for operation in instance.Offsets[job] .. instance.Offsets[job + 1] - 1 do
            if depths[operation] > 0 then
                reached <-
                    1
                    + max
                        reached
                        (if previous.ContainsKey operation then
                             depths[previous[operation]]
                         else
                             0)

                depths[operation] <- reached

    depths

/// A machine that is open and up until it is free. Its first changeover counts from the end of its last replayed
/// operation, and so is longer by `pad`.
let private replaying
    (calendar: Calendar -> int64 -> Calendar)
    (delay: int64)
    (free: int64)
    (pad: int64 option)
    (rules: MachineRules)
    : MachineRules =
    let down =
        MachineRules.intervals rules
        |> List.map (fun (from, until) -> max (if pad.IsSome then free else 0L) (from + delay), until + delay)

    { MachineRules.withDown down rules with
        Hours =
            if isNull rules.Hours then
                null
            else
                calendar rules.Hours (if pad.IsSome then free else delay)
        Opening =
            rules.Opening
            |> Array.map (fun time -> if time > 0L then time + defaultArg pad 0L else 0L)
        LastEnd = if pad.IsSome then 0L else rules.LastEnd + delay
    }

/// `rest` is the instance without its past work.
let add (instance: Instance) (rest: Instance) : Instance =
    let history, table = instance.Table.History.Value, rest.Table
    let depths = depths instance history

    let depth, unit =
        Array.fold max 0 depths, { table with Now = instance.Now }.CommonUnit

    let delay = max 0L (int64 depth * unit - instance.Now.Value)
    let now = instance.Now.Value + delay

    let isReplayed job machine =
        depths[instance.Operation(job, machine)] > 0

    let startOf job machine =
        now - int64 (depth + 1 - depths[instance.Operation(job, machine)]) * unit

    // One that is still running has its true end.
    let endOf job machine =
        match instance.EndOf(job, machine, 0L) + delay with
        | finish when finish > now -> finish
        | _ -> startOf job machine + unit

    let lastReplayed =
        Array.init instance.JobCount (fun job -> instance.MachinesOf job |> Array.tryFindBack (isReplayed job))

    let isOver job =
        lastReplayed[job].IsSome && rest.Length job = 0L

    let rows =
        Array.init instance.JobCount (fun job ->
            [|
                for machine in instance.First job .. instance.Last job ->
                    if isReplayed job machine then
                        endOf job machine - startOf job machine
                    else
                        rest.Time(job, machine)
            |])

    // A job that is over completes with its replay, and is as late there as it really was.
    let due job (date: int64) =
        if date = Due.Never then
            date
        elif isOver job then
            date - rest.Release job + endOf job lastReplayed[job].Value
        else
            date + delay

    let release job =
        if lastReplayed[job].IsSome then
            0L
        else
            table.After
            |> Array.tryItem job
            |> Option.defaultValue [||]
            |> Array.filter isOver
            |> Array.fold (fun latest other -> max latest (rest.Release other)) (rest.Release job)
            |> (+) delay

    let earliest job machine =
        if rest.Time(job, machine) = 0L then
            0L
        elif lastReplayed[job].IsSome then
            max (rest.Earliest(job, machine)) (rest.Release job) + delay
        elif rest.Earliest(job, machine) > 0L then
            rest.Earliest(job, machine) + delay
        else
            0L

    let family job machine =
        if not (isReplayed job machine) then
            rest.FamilyOf(job, machine)
        elif Array.last history.Machines[machine].Binding = job then
            Family.Opening
        else
            Family.Absent

    let calendars = Dictionary<struct (Calendar * int64), Calendar>()

    let calendar (hours: Calendar) (from: int64) =
        if not (calendars.ContainsKey(struct (hours, from))) then
            calendars[struct (hours, from)] <- hours.OpenUntil(from, delay, unit)

        calendars[struct (hours, from)]

    let rules machine (own: MachineRules) =
        let past = history.Machines[machine]

        let pad =
            Array.tryLast past.Binding
            |> Option.map (fun job ->
                if instance.Flow.IsBlocking then
                    0L
                else
                    past.Free + delay - endOf job machine)

        replaying calendar delay (past.Free + delay) pad own

    let kept job (last: int) =
        Array.init (last - instance.First job + 1) (fun step ->
            let machine = instance.First job + step
            if isReplayed job machine then startOf job machine else 0L)

    if depth = 0 || rest.LongestLength = 0L then
        rest
    else
        rest.WithTable
            { table with
                Rows = rows
                Times = Array.map Array.max rows
                Releases = Array.init instance.JobCount release
                Dues = Array.mapi due table.Dues
                Families =
                    if table.Families.Length = 0 then
                        [||]
                    else
                        instance.Column family
                After = table.After |> Array.map (Array.filter (isOver >> not))
                Earliest = instance.Column earliest
                Kept = lastReplayed |> Array.mapi (fun job -> Option.fold (fun _ -> kept job) [||])
                Now = Some now
                Machines = Array.mapi rules table.Machines
            }

/// What is left to plan once replanning has kept some work, which is all that algorithms see. It has the same jobs and
/// paths: an operation that has started takes no time, and a job is released when it can go on. Under no-wait flow the
/// rest of such a job stays kept, and under same-order and blocking flow the past has a `Replay`.
module internal Gps.Core.Remainder

let private pastMachines (instance: Instance) (job: int) : int[] =
    if instance.Table.Kept[job].Length = 0 then
        [||]
    else
        instance.MachinesOf job
        |> Array.filter (fun machine -> instance.IsPast(job, machine))

let private endOf (instance: Instance) (job: int) (machine: int) : int64 =
    instance.EndOf(job, machine, instance.KeptStart(job, machine).Value)

let private machinesLeft (instance: Instance) (now: int64) (past: int[][]) : MachineRules[] =
    let isReplay = instance.Table.History.IsNone

    let frees =
        Array.init (instance.MachineCount + 1) (fun machine ->
            max (instance.RulesOn machine).LastEnd (Past.freeAt machine instance))

    for job in 0 .. (if isReplay then instance.JobCount - 1 else -1) do
        for machine in past[job] do
            frees[machine] <- max frees[machine] (endOf instance job machine)

    // An operation that is still running is as good as downtime. Machines that shared theirs mostly still do.
    let stoppingFrom =
        Memo.ofObject (fun (down: int64[]) ->
            let ahead =
                MachineRules.intervals { MachineRules.none with Down = down }
                |> List.filter (fun (_, until) -> until > now)

            Memo.ofKey (fun free -> MachineRules.withDown ((now, free) :: ahead) MachineRules.none))

    frees
    |> Array.mapi (fun machine free ->
        let rules = instance.RulesOn machine

        let stopping = stoppingFrom rules.Down (max now free)

        let opening =
            if isReplay || machine = 0 then
                rules.Opening
            else
                Past.opening machine instance

        { rules with
            Down = stopping.Down
            NextLonger = stopping.NextLonger
            Opening = opening
            LastEnd = if opening.Length > 0 then free else 0L
        })

let private withoutPast (instance: Instance) : JobTable =
    let table, now = instance.Table, instance.Now.Value
    let past = Array.init instance.JobCount (pastMachines instance)

    let rowLeft job =
        let timeLeft machine =
            if instance.IsPast(job, machine) then
                0L
            else
                instance.Time(job, machine)

        if past[job].Length = 0 then
            table.Rows[job]
        else
            Array.map timeLeft [| instance.First job .. instance.Last job |]

    let rows = Array.init instance.JobCount rowLeft

    let times =
        (rows, table.Times)
        ||> Array.map2 (fun row time -> if isNull row then time else Array.max row)

    let nextVisits =
        Array.init instance.JobCount (fun job ->
            instance.Visits job
            |> Array.tryFind (fun machines -> not (instance.IsPast(job, machines[0])))
            |> Option.defaultValue [||])

    let reached job =
        past[job] |> Array.fold (fun _ -> endOf instance job) (instance.Release job)

    let arrival job machine =
        max now (instance.Arrival(job, machine, reached job))

    // A job with nothing left to do completes at its release.
    let releases =
        nextVisits
        |> Array.mapi (fun job machines ->
            if machines.Length = 0 then
                max 0L (reached job)
            else
                machines |> Array.map (arrival job) |> Array.min)

    // One that ended before the plan's start is no later for ending then.
    let due job (date: int64) =
        if date < Due.Never && nextVisits[job].Length = 0 then
            date + releases[job] - reached job
        else
            date

    let stepOf job machine =
        instance.Operation(job, machine) - instance.Offsets[job]

    // The next operation's lag and earliest time go into the release.
    let afterNext job (row: int64[]) =
        let passed =
            if nextVisits[job].Length = 0 then
                row.Length
            else
                stepOf job (Array.last nextVisits[job])

        row |> Array.mapi (fun step time -> if step <= passed then 0L else time)

    // Where they differ between a station's machines, the later ones stay as earliest times.
    let earliest job =
        let own =
            Array.tryItem job table.Earliest |> Option.defaultValue [||] |> afterNext job

        let later =
            nextVisits[job]
            |> Array.filter (fun machine -> arrival job machine > releases[job])

        let row =
            if own.Length = 0 && later.Length > 0 then
                Array.zeroCreate (instance.Span job)
            else
                own

        for machine in later do
            row[stepOf job machine] <- arrival job machine

        row

    let kept =
        table.Kept
        |> Array.mapi (fun job row ->
            if nextVisits[job].Length > 0 && stepOf job (nextVisits[job][0]) < row.Length then
                row
                |> Array.mapi (fun step start -> if step < stepOf job (nextVisits[job][0]) then 0L else start)
            else
                [||])

    let isAnyKept = kept |> Array.exists (Array.isEmpty >> not)

    { table with
        Rows = rows
        Times = times
        Releases = releases
        Dues = Array.mapi due table.Dues
        After =
            table.After
            |> Array.mapi (fun job links -> if past[job].Length > 0 then [||] else links)
        Lags = Array.mapi afterNext table.Lags
        Earliest =
            if instance.HasChoices then
                Array.init instance.JobCount earliest
            else
                Array.mapi afterNext table.Earliest
        Kept = if isAnyKept then kept else [||]
        Now = if isAnyKept then table.Now else None
        History = None
        Machines = machinesLeft instance now past
    }

let private withOrder (rest: Instance) : Instance =
    if rest.HasKeptOrder then ImpliedStarts.add rest else rest

let ofInstance (instance: Instance) : Instance =
    if instance.Table.History.IsNone then
        instance
    else
        let rest = withOrder (instance.WithTable(withoutPast instance))

        if instance.Flow.IsSameOrder || instance.Flow.IsBlocking then
            Replay.add instance rest
        else
            rest

/// By how much a remainder's times are later than those of the instance.
let delay (instance: Instance) (rest: Instance) : int64 =
    Option.map2 (-) rest.Now instance.Now |> Option.defaultValue 0L

/// The remainder under free flow, without delay. It has all the instance's schedules and more, so its bounds hold for
/// the instance.
let freed (instance: Instance) : Instance =
    if instance.Flow.IsFree then
        ofInstance instance
    else
        instance.WithTable
            { (if instance.Now.IsSome then
                   withoutPast instance
               else
                   instance.Table) with
                Flow = Flow.Free
                Bridges = [||]
                OldMachines = [||]
                Kept = [||]
                Now = None
            }
